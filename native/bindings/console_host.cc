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

Napi::Value Position(Arguments args) {
  const console_host::Position position = console_host::PositionOf(Int(args[0]));
  Napi::Object result = Napi::Object::New(args.Env());
  result.Set("column", position.column);
  result.Set("row", position.row);
  result.Set("top", position.top);
  return result;
}

Napi::Value ReadCells(Arguments args) {
  const std::wstring cells = console_host::ReadCells(Int(args[0]), Int(args[1]), Int(args[2]));
  return Napi::String::New(args.Env(), std::u16string(cells.begin(), cells.end()));
}

Napi::Value KeyboardState(Arguments args) {
  const console_host::KeyboardState state = console_host::StateOfKeyboard();
  Napi::Object result = Napi::Object::New(args.Env());
  result.Set("hasUnreadInput", state.has_unread_input);
  result.Set("isInLineMode", state.is_in_line_mode);
  result.Set("echoes", state.echoes);
  return result;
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
  Export(api, "position", Position);
  Export(api, "readCells", ReadCells);
  Export(api, "keyboardState", KeyboardState);
  Export(api, "type", Type);
  exports.Set("consoleHost", api);
}

}  // namespace pyinput

#endif
