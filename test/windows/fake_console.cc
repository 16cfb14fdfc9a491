// What Windows does and Wine does not, played by fakes of its functions and by made-up key events.
#include <atomic>
#include <cerrno>
#include <cstdio>
#include <deque>
#include <string>
#include <thread>

#include "../../native/win/console.h"
#include "../../native/win/keys.h"
#include "../../native/win/pipe.h"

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

// Only a test that fails waits this long.
constexpr DWORD kPatienceMs = 10000;

HANDLE NewEvent() { return CreateEventW(nullptr, FALSE, FALSE, nullptr); }
bool Await(HANDLE object) { return WaitForSingleObject(object, kPatienceMs) == WAIT_OBJECT_0; }

// The console's editor while nobody types. A popup ignores every key but Escape.
struct {
  const HANDLE has_begun = NewEvent();
  const HANDLE has_ended = NewEvent();
  int popups = 0;
  std::atomic<bool> was_woken{false};
  bool was_wiped = false;
} editor;

BOOL WINAPI FakeWriteConsoleInput(HANDLE, const INPUT_RECORD* event, DWORD, DWORD*) {
  if (event->Event.KeyEvent.wVirtualKeyCode == VK_ESCAPE) {
    editor.was_wiped |= editor.popups == 0;
    if (editor.popups > 0) editor.popups--;
  } else if (editor.popups == 0 && !editor.was_woken.exchange(true)) {
    SetEvent(editor.has_ended);
  }
  return TRUE;
}

BOOL WINAPI FakeReadConsole(HANDLE, void* buffer, DWORD, DWORD* count, void*) {
  if (script.empty()) {
    SetEvent(editor.has_begun);
    return Await(editor.has_ended);
  }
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

// How a read ends that is abandoned with so many popups open.
std::string Abandon(int popups) {
  editor.popups = popups;
  editor.was_woken = editor.was_wiped = false;
  console::Wait(0, nullptr);
  Await(editor.has_begun);
  console::StopReading();
  return !editor.was_woken ? "hung" : editor.was_wiped ? "wiped" : "woken";
}

std::wstring screen;

BOOL WINAPI FakeWriteConsole(HANDLE, const void* text, DWORD size, DWORD* count, void*) {
  screen.append(static_cast<const wchar_t*>(text), *count = size);
  return TRUE;
}

std::string Written(std::string_view text) {
  screen.clear();
  console::Write(nullptr, text);
  return win::ToUtf8(screen);
}

// Windows locks a synchronous pipe for as long as a read of it waits.
const HANDLE pipe_lock = CreateMutexW(nullptr, FALSE, nullptr);
const HANDLE pipe_was_locked = NewEvent();

BOOL WINAPI LockingReadFile(HANDLE file, void* data, DWORD size, DWORD* count, OVERLAPPED* at) {
  const auto read = win::Find<decltype(ReadFile)>(GetModuleHandleW(L"kernel32.dll"), "ReadFile");
  WaitForSingleObject(pipe_lock, INFINITE);
  SetEvent(pipe_was_locked);
  const BOOL result = read(file, data, size, count, at);
  ReleaseMutex(pipe_lock);
  return result;
}

// Uses a pipe that another thread waits on, as making process.stdin does, then ends that wait.
std::string SharePipe(bool ends_with_data) {
  HANDLE reader, writer;
  CreatePipe(&reader, &writer, nullptr, 0);
  const HANDLE wake = NewEvent();
  bool is_ready = false;
  std::thread waiter([&] { is_ready = win::WaitForPipe(reader, INFINITE, wake); });
  const bool is_free = Await(pipe_was_locked) && Await(pipe_lock) && ReleaseMutex(pipe_lock);
  DWORD count;
  ends_with_data ? WriteFile(writer, "x", 1, &count, nullptr) : SetEvent(wake);
  waiter.join();
  return std::string(is_free ? "free, " : "locked, ") + (is_ready ? "ready" : "woken");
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

// The addon's calls go through these pointers, which the linker would otherwise take from kernel32.
extern "C" {
auto* __imp_ReadConsoleW = FakeReadConsole;
auto* __imp_WriteConsoleW = FakeWriteConsole;
auto* __imp_WriteConsoleInputW = FakeWriteConsoleInput;
auto* __imp_ReadFile = LockingReadFile;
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
  Expect("abandons a read and leaves its text on the screen", Abandon(0), "woken");
  Expect("abandons a read under the F7 popup", Abandon(1), "woken");
  Expect("abandons a read under the F7 and F9 popups", Abandon(2), "woken");

  Expect("returns the carriage at each newline, once", Written("\na\n\nb\r\nc\r"),
         "\r\na\r\n\r\nb\r\nc\r");

  Expect("leaves a pipe unlocked while it waits for data", SharePipe(true), "free, ready");
  Expect("leaves a pipe unlocked until it is woken", SharePipe(false), "free, woken");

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
