#ifdef _WIN32

#include "console.h"

#include <algorithm>
#include <cerrno>
#include <memory>
#include <mutex>
#include <string>

#include "../line_ends.h"
#include "keys.h"
#include "line_read.h"
#include "pipe.h"

namespace pyinput::console {
namespace {

struct State {
  std::mutex mutex;
  std::shared_ptr<LineRead> line_read;
  std::string unread;
  // The first half of a surrogate pair is a key event of its own, and waits here for the second.
  std::wstring held;
  Descriptors descriptors;
};

// The state is never destroyed, because at exit the thread of an unfinished read is gone and cannot
// be waited for.
State& state = *new State;

bool IsInLineMode() {
  DWORD mode;
  return !GetConsoleMode(Keyboard(), &mode) || (mode & ENABLE_LINE_INPUT);
}

// Drops events that type nothing, and gives the text of the next, which stays in the console.
std::wstring PeekKey() {
  INPUT_RECORD event;
  DWORD count;
  while (PeekConsoleInputW(Keyboard(), &event, 1, &count) && count == 1) {
    std::wstring text = win::TextOf(event);
    if (!text.empty()) return text;
    ReadConsoleInputW(Keyboard(), &event, 1, &count);
  }
  return {};
}

// Takes no more keys than were asked for: the rest may be meant for a read in line mode.
void TakeKeys(std::size_t size, io::Until until) {
  while (state.unread.size() < size) {
    const std::wstring text = PeekKey();
    INPUT_RECORD event;
    DWORD count;
    if (text.empty() || !ReadConsoleInputW(Keyboard(), &event, 1, &count)) return;
    state.held += text;
    if (IS_HIGH_SURROGATE(text.back())) continue;
    state.unread += win::ToUtf8(state.held);
    state.held.clear();
    if (io::Ends(state.unread.back(), until)) return;
  }
}

// A Cygwin terminal without ConPTY gives its programs a console that nobody can see or type at.
bool IsHidden() {
  DWORD mode;
  for (const int fd : {0, 1, 2}) {
    const HANDLE handle = win::HandleOf(fd);
    if (GetFileType(handle) == FILE_TYPE_CHAR && GetConsoleMode(handle, &mode)) return false;
  }
  // Stdin is not asked for its name: that would block while anyone waits to read it.
  return win::IsCygwinTerminal(win::HandleOf(2)) || win::IsCygwinTerminal(win::HandleOf(1));
}

// The console adds no "\r" itself once some program has left DISABLE_NEWLINE_AUTO_RETURN set.
std::wstring WithCarriageReturns(std::wstring_view text) {
  std::wstring result;
  for (const wchar_t unit : text) {
    if (unit == L'\n' && (result.empty() || result.back() != L'\r')) result += L'\r';
    result += unit;
  }
  return result;
}

}  // namespace

HANDLE Keyboard() {
  static const HANDLE keyboard = win::OpenConsole(L"CONIN$");
  return keyboard;
}

int Open(Descriptors* result) {
  if (IsHidden()) return -ENOTTY;
  const std::lock_guard lock(state.mutex);
  auto& [input, output] = state.descriptors;
  if (input < 0) input = win::DescriptorFor(win::OpenConsole(L"CONIN$"));
  if (output < 0) output = win::DescriptorFor(win::OpenConsole(L"CONOUT$"));
  *result = state.descriptors;
  return std::min({input, output, 0});
}

bool Wait(DWORD timeout_ms, HANDLE wake) {
  std::unique_lock lock(state.mutex);
  if (!state.unread.empty()) return true;
  if (!state.line_read && IsInLineMode()) state.line_read = std::make_shared<LineRead>(Keyboard());
  const std::shared_ptr<LineRead> line_read = state.line_read;
  lock.unlock();
  if (line_read) return win::WaitUnlessWoken(line_read->finished(), wake, timeout_ms);

  const ULONGLONG start = GetTickCount64();
  for (DWORD left = timeout_ms; win::WaitUnlessWoken(Keyboard(), wake, left);) {
    // A console that has gone stays signalled, and Read() reports it.
    if (!PeekKey().empty() || IsInLineMode()) return true;
    left = win::TimeLeft(timeout_ms, start);
  }
  return false;
}

std::ptrdiff_t Read(char* data, std::size_t size, io::Until until) {
  const std::lock_guard lock(state.mutex);
  if (state.line_read && WaitForSingleObject(state.line_read->finished(), 0) == WAIT_OBJECT_0) {
    const std::shared_ptr<LineRead> finished = std::move(state.line_read);
    if (finished->error() != 0 || finished->is_end_of_input()) return finished->error();
    state.unread += win::ToUtf8(finished->line());
  } else if (state.unread.empty() && !IsInLineMode()) {
    TakeKeys(size, until);
  }
  if (state.unread.empty()) return -EAGAIN;
  const std::size_t count = state.unread.copy(data, size);
  state.unread.erase(0, count);
  return count;
}

int Write(HANDLE screen, std::string_view text) {
  // Escape sequences are turned on and left on, as Node does for process.stdout, so that colours
  // look the same.
  constexpr DWORD kEscapes = ENABLE_PROCESSED_OUTPUT | ENABLE_VIRTUAL_TERMINAL_PROCESSING;
  DWORD mode;
  if (GetConsoleMode(screen, &mode) && (mode & kEscapes) != kEscapes) {
    SetConsoleMode(screen, mode | kEscapes);
  }
  // A write has to fit the console's heap.
  constexpr std::size_t kLongestWrite = 8192;
  const std::wstring wide = WithCarriageReturns(win::ToUtf16(text));
  for (std::wstring_view rest = wide; !rest.empty();) {
    DWORD count = static_cast<DWORD>(std::min(rest.size(), kLongestWrite));
    if (IS_HIGH_SURROGATE(rest[count - 1])) count++;
    if (!WriteConsoleW(screen, rest.data(), count, &count, nullptr)) return win::LastErrno();
    rest.remove_prefix(count);
  }
  return 0;
}

void StopReading() {
  const std::lock_guard lock(state.mutex);
  if (state.line_read && WaitForSingleObject(state.line_read->finished(), 0) == WAIT_TIMEOUT) {
    state.line_read.reset();
  }
}

void Discard() {
  const std::lock_guard lock(state.mutex);
  state.line_read.reset();
  state.unread.clear();
  state.held.clear();
  FlushConsoleInputBuffer(Keyboard());
}

}  // namespace pyinput::console

#endif
