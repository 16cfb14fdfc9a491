#ifdef _WIN32

#include "console_host.h"

#include <vector>

#include "console.h"
#include "keys.h"
#include "system.h"

namespace pyinput::console_host {

void AdoptDescendants() {
  JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {};
  limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE;
  // Its only handle closes when this process ends.
  const HANDLE job = CreateJobObjectW(nullptr, nullptr);
  SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits);
  AssignProcessToJobObject(job, GetCurrentProcess());
  SetConsoleCtrlHandler(nullptr, FALSE);
}

int OpenKeyboard() { return win::DescriptorFor(win::OpenConsole(L"CONIN$")); }

int OpenScreen(int columns, int rows, bool is_active) {
  const HANDLE screen =
      CreateConsoleScreenBuffer(GENERIC_READ | GENERIC_WRITE, FILE_SHARE_READ | FILE_SHARE_WRITE,
                                nullptr, CONSOLE_TEXTMODE_BUFFER, nullptr);
  if (screen == INVALID_HANDLE_VALUE) return win::LastErrno();
  // A buffer may never be smaller than its window, so the window shrinks first.
  SMALL_RECT window = {0, 0, 1, 1};
  SetConsoleWindowInfo(screen, TRUE, &window);
  if (!SetConsoleScreenBufferSize(screen, {static_cast<SHORT>(columns), kScreenHeight})) {
    return win::LastErrno();
  }
  window = {0, 0, static_cast<SHORT>(columns - 1), static_cast<SHORT>(rows - 1)};
  SetConsoleWindowInfo(screen, TRUE, &window);
  DWORD filled;
  FillConsoleOutputCharacterW(screen, kUnwritten, columns * kScreenHeight, {0, 0}, &filled);
  if (is_active) SetConsoleActiveScreenBuffer(screen);
  return win::DescriptorFor(screen);
}

Position PositionOf(int fd) {
  CONSOLE_SCREEN_BUFFER_INFO info = {};
  GetConsoleScreenBufferInfo(win::HandleOf(fd), &info);
  return {info.dwCursorPosition.X, info.dwCursorPosition.Y, info.srWindow.Top};
}

std::wstring ReadCells(int fd, int row, int count) {
  std::wstring cells(count, L' ');
  DWORD length = 0;
  const COORD start = {0, static_cast<SHORT>(row)};
  if (count > 0)
    ReadConsoleOutputCharacterW(win::HandleOf(fd), cells.data(), count, start, &length);
  cells.resize(length);
  return cells;
}

KeyboardState StateOfKeyboard() {
  DWORD mode = 0;
  DWORD unread = 0;
  GetConsoleMode(console::Keyboard(), &mode);
  GetNumberOfConsoleInputEvents(console::Keyboard(), &unread);
  const bool is_in_line_mode = mode & ENABLE_LINE_INPUT;
  return {unread > 0, is_in_line_mode, is_in_line_mode && (mode & ENABLE_ECHO_INPUT)};
}

void Type(std::wstring_view keys) {
  DWORD mode = 0;
  GetConsoleMode(console::Keyboard(), &mode);
  // The console makes a signal only of a Ctrl-C that comes from a real keyboard.
  if (keys == L"\x03" && (mode & ENABLE_PROCESSED_INPUT)) {
    GenerateConsoleCtrlEvent(CTRL_C_EVENT, 0);
    return;
  }
  std::vector<INPUT_RECORD> events;
  while (!keys.empty()) events.push_back(win::TakeKey(keys));
  DWORD written;
  WriteConsoleInputW(console::Keyboard(), events.data(), static_cast<DWORD>(events.size()),
                     &written);
}

}  // namespace pyinput::console_host

#endif
