#ifdef _WIN32

#include "keys.h"

namespace pyinput::win {
namespace {

constexpr wchar_t kEscape = L'\x1b';
constexpr wchar_t kDelete = L'\x7f';

// xterm sends these keys as "ESC [ number ; modifiers final".
struct SpecialKey {
  WORD code;
  int number;
  wchar_t final;
};

constexpr SpecialKey kSpecialKeys[] = {
    {VK_UP, 1, L'A'},    {VK_DOWN, 1, L'B'}, {VK_RIGHT, 1, L'C'},  {VK_LEFT, 1, L'D'},
    {VK_HOME, 1, L'H'},  {VK_END, 1, L'F'},  {VK_INSERT, 2, L'~'}, {VK_DELETE, 3, L'~'},
    {VK_PRIOR, 5, L'~'}, {VK_NEXT, 6, L'~'}, {VK_F1, 11, L'~'},    {VK_F2, 12, L'~'},
    {VK_F3, 13, L'~'},   {VK_F4, 14, L'~'},  {VK_F5, 15, L'~'},    {VK_F6, 17, L'~'},
    {VK_F7, 18, L'~'},   {VK_F8, 19, L'~'},  {VK_F9, 20, L'~'},    {VK_F10, 21, L'~'},
    {VK_F11, 23, L'~'},  {VK_F12, 24, L'~'},
};

std::wstring SequenceOf(WORD code, int modifiers) {
  for (const SpecialKey& key : kSpecialKeys) {
    if (key.code != code) continue;
    std::wstring sequence = {kEscape, L'['};
    if (key.number > 1 || modifiers > 0) sequence += std::to_wstring(key.number);
    if (modifiers > 0) sequence += L';' + std::to_wstring(modifiers + 1);
    return sequence + key.final;
  }
  return {};
}

std::wstring TextOfOnePress(const KEY_EVENT_RECORD& key) {
  const bool shift = key.dwControlKeyState & SHIFT_PRESSED;
  const bool alt = key.dwControlKeyState & (LEFT_ALT_PRESSED | RIGHT_ALT_PRESSED);
  const bool ctrl = key.dwControlKeyState & (LEFT_CTRL_PRESSED | RIGHT_CTRL_PRESSED);
  const WORD code = key.wVirtualKeyCode;
  wchar_t character = key.uChar.UnicodeChar;

  // Alt and digits on the keypad spell a character, which arrives when Alt goes up.
  if (!key.bKeyDown) return code == VK_MENU && character ? std::wstring{character} : L"";
  const bool is_keypad = code < VK_F1 && !(key.dwControlKeyState & ENHANCED_KEY);
  if (!character) return alt && is_keypad ? L"" : SequenceOf(code, shift + 2 * alt + 4 * ctrl);

  if (code == VK_TAB && shift) return {kEscape, L'[', L'Z'};
  if (code == VK_BACK) character = ctrl ? L'\b' : kDelete;
  // AltGr is reported as Ctrl with Alt, and types a plain character.
  return alt && !ctrl ? std::wstring{kEscape, character} : std::wstring{character};
}

}  // namespace

std::wstring TextOf(const INPUT_RECORD& event) {
  if (event.EventType != KEY_EVENT) return {};
  const std::wstring once = TextOfOnePress(event.Event.KeyEvent);
  std::wstring text = once;
  for (WORD count = 1; count < event.Event.KeyEvent.wRepeatCount; count++) text += once;
  return text;
}

INPUT_RECORD TakeKey(std::wstring_view& keys) {
  const auto press = [&keys](std::size_t length, WORD code, wchar_t character) {
    keys.remove_prefix(length);
    INPUT_RECORD event = {};
    event.EventType = KEY_EVENT;
    event.Event.KeyEvent = {TRUE, 1, code, 0, {character}, 0};
    return event;
  };
  switch (keys.front()) {
    case L'\r':
    case L'\n':
      return press(keys.substr(0, 2) == L"\r\n" ? 2 : 1, VK_RETURN, L'\r');
    case kDelete:
      return press(1, VK_BACK, L'\b');
    case kEscape:
      for (const SpecialKey& key : kSpecialKeys) {
        const std::wstring sequence = SequenceOf(key.code, 0);
        if (keys.substr(0, sequence.size()) == sequence) return press(sequence.size(), key.code, 0);
      }
      return press(1, VK_ESCAPE, kEscape);
    default:
      return press(1, 0, keys.front());
  }
}

}  // namespace pyinput::win

#endif
