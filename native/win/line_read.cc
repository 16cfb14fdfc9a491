#ifdef _WIN32

#include "line_read.h"

#include <memory>

#include "keys.h"

namespace pyinput::console {
namespace {

// Older consoles refuse keys once the line fills the buffer that the read was given.
constexpr DWORD kBufferLength = 1 << 18;
constexpr wchar_t kCtrlZ = L'\x1a';

// Cancelling the I/O would leave the console editing, and swallow the user's next line. So the
// read is told to end at this key too, which, unlike Enter, is not echoed and adds no history.
constexpr wchar_t kWakeKey = L'\x1e';
constexpr wchar_t kEscape = L'\x1b';
constexpr DWORD kWakeAgainMs = 200;

bool Press(HANDLE keyboard, wchar_t character) {
  std::wstring_view key(&character, 1);
  const INPUT_RECORD event = win::TakeKey(key);
  DWORD written;
  return WriteConsoleInputW(keyboard, &event, 1, &written);
}

}  // namespace

LineRead::LineRead(HANDLE keyboard)
    : keyboard_(keyboard), finished_(CreateEventW(nullptr, TRUE, FALSE, nullptr)) {
  const LPTHREAD_START_ROUTINE run = [](void* self) -> DWORD {
    static_cast<LineRead*>(self)->Run();
    return SetEvent(static_cast<LineRead*>(self)->finished_);
  };
  thread_ = CreateThread(nullptr, 0, run, this, 0, nullptr);
  if (thread_) return;
  error_ = win::LastErrno();
  SetEvent(finished_);
}

LineRead::~LineRead() {
  if (WaitForSingleObject(finished_, 0) == WAIT_TIMEOUT) {
    is_abandoned_ = true;
    // Another process that reads this console may get the key first.
    while (Press(keyboard_, kWakeKey) &&
           WaitForSingleObject(finished_, kWakeAgainMs) == WAIT_TIMEOUT) {
      // A history popup (F7, F9) may also have ignored the key. Escape closes the popup, but it is
      // not pressed first, because without a popup it wipes what was typed off the screen.
      Press(keyboard_, kEscape);
    }
    // If Enter or Ctrl-C won the race, the wake key is still in the console.
    FlushConsoleInputBuffer(keyboard_);
  }
  if (thread_) {
    WaitForSingleObject(thread_, INFINITE);
    CloseHandle(thread_);
  }
  CloseHandle(finished_);
}

void LineRead::Run() {
  const std::unique_ptr<wchar_t[]> buffer(new wchar_t[kBufferLength]);
  // The line is collected as UTF-16, since a read may end between the halves of a surrogate pair.
  std::wstring text;
  while (text.empty() || text.back() != L'\n') {
    CONSOLE_READCONSOLE_CONTROL control = {sizeof control, 0, 1u << kWakeKey, 0};
    DWORD count = 0;
    SetLastError(ERROR_SUCCESS);
    const bool succeeded = ReadConsoleW(keyboard_, buffer.get(), kBufferLength, &count, &control);
    // Ctrl-C makes the read "succeed" with nothing; the signal arrives on another thread.
    if (is_abandoned_ || (count == 0 && GetLastError() == ERROR_OPERATION_ABORTED)) return;
    if (!succeeded) {
      error_ = win::LastErrno();
      return;
    }
    if (count == 0) break;
    text.append(buffer.get(), count);
  }
  is_end_of_input_ = text.empty() || text.front() == kCtrlZ;
  if (!is_end_of_input_) line_ = std::move(text);
}

}  // namespace pyinput::console

#endif
