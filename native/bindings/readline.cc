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

// Empty if this call, or an earlier one, has thrown.
Napi::Value CallMethod(Napi::Object object, const char* name,
                       std::initializer_list<napi_value> args) {
  if (object.Env().IsExceptionPending()) return {};
  return object.Get(name).As<Napi::Function>().Call(object, args);
}

gnu::Completer ToCompleter(Napi::Object object) {
  const Napi::Env env = object.Env();
  const auto number = [env](int value) { return Napi::Number::New(env, value); };
  gnu::Completer completer;
  completer.find_word = [=](int end, int type) {
    const Napi::Value begin = CallMethod(object, "findWord", {number(end), number(type)});
    return begin.IsEmpty() ? end : Int(begin);
  };
  completer.find_matches = [=] {
    std::vector<std::string> matches;
    const Napi::Value result = CallMethod(object, "findMatches", {});
    if (result.IsEmpty()) return matches;
    const auto list = result.As<Napi::Array>();
    for (uint32_t i = 0; i < list.Length(); i++) matches.push_back(Bytes(list.Get(i)));
    return matches;
  };
  if (!object.Get("display").IsFunction()) return completer;
  completer.display = [=](const std::vector<std::string>& matches, int widest) {
    if (env.IsExceptionPending()) return;
    Napi::Array list = Napi::Array::New(env, matches.size());
    for (uint32_t i = 0; i < matches.size(); i++) list.Set(i, ToBuffer(env, matches[i]));
    CallMethod(object, "display", {list, number(widest)});
  };
  return completer;
}

void Start(Arguments args) {
  gnu::Start({Int(args[0]), Bytes(args[1]), args[2].ToBoolean(), args[3].ToBoolean()});
}

Napi::Value Feed(Arguments args) {
  const Napi::Env env = args.Env();
  const auto answer = gnu::Feed(Bytes(args[0]), ToCompleter(args[1].As<Napi::Object>()));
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
  Export(api, "isSearching",
         [](Arguments args) { return Napi::Boolean::New(args.Env(), gnu::IsSearching()); });
  Export(api, "isInViMode",
         [](Arguments args) { return Napi::Boolean::New(args.Env(), gnu::IsInViMode()); });
  Export(api, "isBound", [](Arguments args) {
    return Napi::Boolean::New(args.Env(), gnu::IsBound(Bytes(args[0])));
  });
  Export(api, "preview", [](Arguments args) { gnu::Preview(Bytes(args[0])); });
  Export(api, "redisplay", [](Arguments) { gnu::Redisplay(); });
  Export(api, "takeOutput", [](Arguments args) { return ToBuffer(args.Env(), gnu::TakeOutput()); });
  Export(api, "erase", [](Arguments) { gnu::Erase(); });
  Export(api, "drawAfresh", [](Arguments) { gnu::DrawAfresh(); });
  Export(api, "lineBuffer", [](Arguments args) { return ToBuffer(args.Env(), gnu::LineBuffer()); });
  Export(api, "point", [](Arguments args) { return Number(args, gnu::Point()); });
  Export(api, "insertText", [](Arguments args) { gnu::InsertText(Bytes(args[0])); });
  Export(api, "parseAndBind", [](Arguments args) { gnu::ParseAndBind(Bytes(args[0])); });
  Export(api, "readInitFile", ReadInitFile);
  Export(api, "addHistory", [](Arguments args) { gnu::AddHistory(Bytes(args[0])); });
  Export(api, "clearHistory", [](Arguments) { gnu::ClearHistory(); });
  Export(api, "historySize", [](Arguments args) { return Number(args, gnu::HistorySize()); });
  return api;
}

}  // namespace

void ExportReadline(Napi::Object exports) { Export(exports, "loadReadline", Load); }

}  // namespace pyinput

#endif
