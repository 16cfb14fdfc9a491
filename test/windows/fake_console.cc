// What Windows does and Wine does not, played by a fake ReadConsoleW and by made-up key events.
#include <cerrno>
#include <cstdio>
#include <deque>
#include <string>

#include "../../native/win/console.h"
#include "../../native/win/keys.h"

namespace {

using namespace pyinput;

struct Outcome {
  std::wstring text;
  DWORD error = ERROR_SUCCESS;
  BOOL succeeds = TRUE;
};

const Outcome kCtrlC = {L"", ERROR_OPERATION_ABORTED};
std::deque<Outcome> script;
int failures = 0;

BOOL WINAPI FakeReadConsole(HANDLE, void* buffer, DWORD, DWORD* count, void*) {
  const Outcome outcome = script.at(0);
  script.pop_front();
  *count = outcome.text.copy(static_cast<wchar_t*>(buffer), outcome.text.size());
  SetLastError(outcome.error);
  return outcome.succeeds;
}

// Each read's text, or "<result>" for the end of input or an error, until the script runs out.
std::string Play(std::deque<Outcome> outcomes) {
  script = std::move(outcomes);
  std::string seen;
  while (!script.empty()) {
    char data[64];
    console::Wait(INFINITE, nullptr);
    const std::ptrdiff_t count = console::Read(data, sizeof data, io::Until::kFull);
    if (count > 0) seen.append(data, count);
    if (count <= 0) seen += count == 0 ? "<end>" : count == -EAGAIN ? "<again>" : "<error>";
  }
  return seen;
}

std::string Press(WORD code, wchar_t character, DWORD state, BOOL is_down = TRUE, WORD times = 1) {
  INPUT_RECORD event = {KEY_EVENT, {}};
  event.Event.KeyEvent = {is_down, times, code, 0, {character}, state};
  return win::ToUtf8(win::TextOf(event));
}

void Expect(const char* promise, const std::string& actual, const std::string& expected) {
  failures += actual != expected;
  std::printf("%s %s\n", actual == expected ? "  ok    " : "  FAILED", promise);
}

}  // namespace

// The addon's calls go through this pointer, which the linker would otherwise take from kernel32.
extern "C" {
auto* __imp_ReadConsoleW = FakeReadConsole;
}

int main() {
  Expect("reads on after Ctrl-C aborts the read", Play({kCtrlC, {L"def\r\n"}}), "<again>def\r\n");
  Expect("drops the start of a long line on Ctrl-C", Play({{L"abc"}, kCtrlC, {L"def\r\n"}}),
         "<again>def\r\n");
  Expect("joins a surrogate pair that two reads split",
         Play({{L"a\xd83d"}, {L"\xde00\r"}, {L"\n"}}), "a\xf0\x9f\x98\x80\r\n");
  Expect("takes Ctrl-Z for the end only at the start of a line",
         Play({{L"a"}, {L"\x1a\r\n"}, {L"\x1ax"}, {L"y\r\n"}}), "a\x1a\r\n<end>");
  Expect("reports a console that has gone", Play({{L"", ERROR_INVALID_HANDLE, FALSE}}), "<error>");

  Expect("types a plain character with AltGr",
         Press('Q', L'@', RIGHT_ALT_PRESSED | LEFT_CTRL_PRESSED), "@");
  Expect("sends Alt as Escape", Press('F', L'f', LEFT_ALT_PRESSED), "\033f");
  Expect("types only the character that Alt and the keypad spell",
         Press(VK_END, 0, LEFT_ALT_PRESSED) + Press(VK_MENU, L'\xe9', 0, FALSE), "\xc3\xa9");
  Expect("sends modifiers as xterm does",
         Press(VK_LEFT, 0, LEFT_CTRL_PRESSED | ENHANCED_KEY) + Press(VK_TAB, L'\t', SHIFT_PRESSED),
         "\x1b[1;5D\x1b[Z");
  Expect("repeats a held key, and ignores its release and Shift",
         Press('A', L'a', 0, TRUE, 3) + Press('A', L'a', 0, FALSE) + Press(VK_SHIFT, 0, 0), "aaa");
  return failures;
}
