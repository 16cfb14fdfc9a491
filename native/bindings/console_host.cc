// Binds win/console_host.h.
#include "bindings.h"

#ifndef _WIN32

void pyinput::ExportConsoleHost(Napi::Object) {}

#else

#include "../win/console_host.h"

namespace pyinput {
namespace {

Napi::Value OpenScreen(Arguments args) {
  const int fd = console_host::OpenScreen(Int(args[0]), Int(args[1]), args[2].ToBoolean());
  return Napi::Number::New(args.Env(), fd);
}

Napi::Value ReadRows(Arguments args) {
  Napi::Array rows = Napi::Array::New(args.Env());
  for (const std::wstring& row : console_host::ReadRows(Int(args[0]), Int(args[1]))) {
    rows.Set(rows.Length(), Napi::String::New(args.Env(), std::u16string(row.begin(), row.end())));
  }
  return rows;
}

void Type(Arguments args) {
  const std::u16string keys = args[0].As<Napi::String>();
  console_host::Type(std::wstring(keys.begin(), keys.end()));
}

}  // namespace

void ExportConsoleHost(Napi::Object exports) {
  Napi::Object api = Napi::Object::New(exports.Env());
  Export(api, "adoptDescendants", [](Arguments) { console_host::AdoptDescendants(); });
  Export(api, "openKeyboard", [](Arguments args) {
    return Napi::Number::New(args.Env(), console_host::OpenKeyboard());
  });
  Export(api, "openScreen", OpenScreen);
  Export(api, "readRows", ReadRows);
  Export(api, "type", Type);
  exports.Set("consoleHost", api);
}

}  // namespace pyinput

#endif
