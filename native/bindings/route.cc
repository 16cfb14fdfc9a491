// Binds route.h and stdio_readline.h.
#include "../route.h"

#include "../stdio_readline.h"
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
  return NameOf(args.Env(), kRoutes, route::Choose(Int(args[0]), stdout_fd, args[2].ToBoolean()));
}

void WriteStdioPrompt(Arguments args) {
  const auto prompt = args[0].As<Napi::Buffer<char>>();
  const int fd = args[1].IsUndefined() ? stdio_readline::kPromptDescriptor : Int(args[1]);
  stdio_readline::WritePrompt({prompt.Data(), prompt.Length()}, fd);
}

}  // namespace

void ExportRoute(Napi::Object exports) {
  Export(exports, "chooseRoute", ChooseRoute);
  Export(exports, "writeStdioPrompt", WriteStdioPrompt);
}

}  // namespace pyinput
