// Binds pty.h.
#include "bindings.h"

#ifdef _WIN32

void pyinput::ExportPty(Napi::Object) {}

#else

#include "../pty.h"

namespace pyinput {
namespace {

Napi::Value EndsOrError(Napi::Env env, int error, const pty::Ends& ends) {
  if (error != 0) return Napi::Number::New(env, error);
  Napi::Object result = Napi::Object::New(env);
  result.Set("ours", ends.ours);
  result.Set("theirs", ends.theirs);
  return result;
}

Napi::Value OpenTerminal(Arguments args) {
  pty::Ends ends;
  return EndsOrError(args.Env(), pty::OpenTerminal(ends), ends);
}

Napi::Value OpenPipe(Arguments args) {
  pty::Ends ends;
  return EndsOrError(args.Env(), pty::OpenPipe(args[0].ToBoolean(), ends), ends);
}

Napi::Value Offer(Arguments args) {
  const auto bytes = args[1].As<Napi::Buffer<char> >();
  return Napi::Number::New(args.Env(), pty::Offer(Int(args[0]), bytes.Data(), bytes.Length()));
}

std::vector<std::string> Strings(Napi::Value value) {
  const auto list = value.As<Napi::Array>();
  std::vector<std::string> strings;
  for (uint32_t i = 0; i < list.Length(); i++) strings.push_back(list.Get(i).As<Napi::String>());
  return strings;
}

Napi::Value Spawn(Arguments args) {
  const pty::Program program = {Strings(args[0]),
                                Strings(args[1]),
                                args[2].As<Napi::String>(),
                                {Int(args[4]), Int(args[5]), Int(args[6])},
                                Int(args[3])};
  return Napi::Number::New(args.Env(), pty::Spawn(program));
}

}  // namespace

void ExportPty(Napi::Object exports) {
  Napi::Object api = Napi::Object::New(exports.Env());
  Export(api, "openTerminal", OpenTerminal);
  Export(api, "openPipe", OpenPipe);
  Export(api, "resize",
         [](Arguments args) { pty::Resize(Int(args[0]), Int(args[1]), Int(args[2])); });
  Export(api, "offer", Offer);
  Export(api, "close", [](Arguments args) { pty::Close(Int(args[0])); });
  Export(api, "isInLineMode", [](Arguments args) {
    return Napi::Boolean::New(args.Env(), pty::IsInLineMode(Int(args[0])));
  });
  Export(api, "echoes",
         [](Arguments args) { return Napi::Boolean::New(args.Env(), pty::Echoes(Int(args[0]))); });
  Export(api, "countUnread",
         [](Arguments args) { return Number(args, pty::CountUnread(Int(args[0]))); });
  Export(api, "spawn", Spawn);
  Export(api, "sessionLeaderOf",
         [](Arguments args) { return Number(args, pty::SessionLeaderOf(Int(args[0]))); });
  Export(api, "hasEnded", [](Arguments args) {
    return Napi::Boolean::New(args.Env(), pty::HasEnded(Int(args[0])));
  });
  Export(api, "isSessionInUse", [](Arguments args) {
    return Napi::Boolean::New(args.Env(), pty::IsSessionInUse(Int(args[0])));
  });
  Export(api, "killSession", [](Arguments args) { pty::KillSession(Int(args[0]), Int(args[1])); });
  Export(api, "reap", [](Arguments args) { return Number(args, pty::Reap(Int(args[0]))); });
  exports.Set("pty", api);
}

}  // namespace pyinput

#endif
