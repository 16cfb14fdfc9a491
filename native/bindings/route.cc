// This file makes route.h callable from JavaScript.
#include "../route.h"

#include "bindings.h"
#include "names.h"

namespace pyinput {
namespace {

constexpr Named<route::Route> kRoutes[] = {{"streams", route::Route::kStreams},
                                           {"stdio", route::Route::kStdio},
                                           {"editor", route::Route::kEditor}};

Napi::Value ChooseRoute(Arguments args) {
  const auto stdout_fd = [&args] {
    // The result is empty if the function threw, and then the caller gets that error.
    const Napi::Value fd = args[1].As<Napi::Function>().Call({});
    return fd.IsEmpty() ? -1 : Int(fd);
  };
  const route::Choice choice = route::Choose(Int(args[0]), stdout_fd, args[2].ToBoolean());
  auto result = Napi::Object::New(args.Env());
  result.Set("via", NameOf(args.Env(), kRoutes, choice.route));
  result.Set("promptFd", choice.prompt_fd);
  return result;
}

}  // namespace

void ExportRoute(Napi::Object exports) { Export(exports, "chooseRoute", ChooseRoute); }

}  // namespace pyinput
