// Binds gnu_readline.h. Text crosses as buffers, since a line need not be valid UTF-8.
#include "bindings.h"

#ifdef _WIN32

void pyinput::ExportReadline(Napi::Object exports) {
  Export(exports, "loadReadline", [](Arguments) {});
}

#else

#include "../gnu_readline.h"

namespace pyinput {
namespace {

namespace gnu = gnu_readline;

std::string Bytes(Napi::Value value) {
  const auto buffer = value.As<Napi::Buffer<char> >();
  return buffer.Length() == 0 ? std::string() : std::string(buffer.Data(), buffer.Length());
}

Napi::Value ToBuffer(Napi::Env env, const std::string& bytes) {
  return Napi::Buffer<char>::Copy(env, bytes.data(), bytes.size());
}

std::vector<std::string> Complete(Napi::Function completer, int begin, int end) {
  const Napi::Env env = completer.Env();
  std::vector<std::string> matches;
  if (env.IsExceptionPending()) return matches;
  const Napi::Value result =
      completer.Call({Napi::Number::New(env, begin), Napi::Number::New(env, end)});
  if (result.IsEmpty()) return matches;
  const auto list = result.As<Napi::Array>();
  for (uint32_t i = 0; i < list.Length(); i++) matches.push_back(Bytes(list.Get(i)));
  return matches;
}

Napi::Value Start(Arguments args) {
  return ToBuffer(args.Env(),
                  gnu::Start({Int(args[0]), Int(args[1]), Bytes(args[2]), args[3].ToBoolean()}));
}

Napi::Value Feed(Arguments args) {
  const Napi::Env env = args.Env();
  const auto answer = gnu::Feed(Bytes(args[0]), [&](int begin, int end) {
    return Complete(args[1].As<Napi::Function>(), begin, end);
  });
  if (!answer || env.IsExceptionPending()) return env.Undefined();
  Napi::Object result = Napi::Object::New(env);
  result.Set("line", answer->line ? ToBuffer(env, *answer->line) : env.Null());
  result.Set("bytesUsed", static_cast<double>(answer->bytes_used));
  return result;
}

Napi::Value ReadInitFile(Arguments args) {
  return Napi::Number::New(args.Env(), gnu::ReadInitFile(Bytes(args[0])));
}

Napi::Value Load(Arguments load_args) {
  if (!gnu::Load()) return load_args.Env().Undefined();
  Napi::Object api = Napi::Object::New(load_args.Env());
  Export(api, "start", Start);
  Export(api, "feed", Feed);
  Export(api, "stop", [](Arguments) { gnu::Stop(); });
  Export(api, "redisplay", [](Arguments) { gnu::Redisplay(); });
  Export(api, "redrawOnNewLine", [](Arguments) { gnu::RedrawOnNewLine(); });
  Export(api, "resize", [](Arguments) { gnu::Resize(); });
  Export(api, "lineBuffer", [](Arguments args) { return ToBuffer(args.Env(), gnu::LineBuffer()); });
  Export(api, "insertText", [](Arguments args) { gnu::InsertText(Bytes(args[0])); });
  Export(api, "parseAndBind", [](Arguments args) { gnu::ParseAndBind(Bytes(args[0])); });
  Export(api, "readInitFile", ReadInitFile);
  Export(api, "setWordBreaks", [](Arguments args) { gnu::SetWordBreaks(Bytes(args[0])); });
  Export(api, "addHistory", [](Arguments args) { gnu::AddHistory(Bytes(args[0])); });
  Export(api, "clearHistory", [](Arguments) { gnu::ClearHistory(); });
  return api;
}

}  // namespace

void ExportReadline(Napi::Object exports) { Export(exports, "loadReadline", Load); }

}  // namespace pyinput

#endif
