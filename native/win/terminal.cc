#ifdef _WIN32

#include "../terminal.h"

#include <set>

#include "console.h"
#include "system.h"

namespace pyinput::terminal {
namespace {

constexpr DWORD kLineEditing = ENABLE_LINE_INPUT | ENABLE_ECHO_INPUT;

// Modes belong to the console, whichever descriptor leads there.
thread_local std::set<int> entered;
thread_local DWORD found;
// Where bracketed paste was turned on, or -1.
thread_local int paste_output = -1;

DWORD WithMode(DWORD modes, Mode mode) {
  // Keys are turned into sequences by TextOf(), on every version of Windows alike.
  modes = (modes | ENABLE_PROCESSED_INPUT) & ~ENABLE_VIRTUAL_TERMINAL_INPUT;
  if (mode == Mode::kVerbatim) return modes & ~(kLineEditing | ENABLE_PROCESSED_INPUT);
  if (mode != Mode::kLine) return modes & ~kLineEditing;
  return modes & ENABLE_LINE_INPUT ? modes : modes | kLineEditing;
}

// A console passes on the marks around a paste only in this mode. One that is too old to have the
// mode refuses it, and stays as it was.
void PassSequencesThrough() {
  DWORD modes = 0;
  if (!GetConsoleMode(console::Keyboard(), &modes)) return;
  SetConsoleMode(console::Keyboard(), modes | ENABLE_VIRTUAL_TERMINAL_INPUT);
}

}  // namespace

// A process has one console, and no job control.
JobState JobStateOn(int fd) {
  return io::Describe(fd) == io::Kind::kTerminal ? JobState::kForeground
                                                 : JobState::kNotControlling;
}

bool Enter(int fd, Mode mode, bool) {
  if (io::Describe(fd) != io::Kind::kTerminal) return true;
  if (entered.empty() && !GetConsoleMode(console::Keyboard(), &found)) return true;
  entered.insert(fd);
  if (mode != Mode::kLine) console::StopReading();
  SetConsoleMode(console::Keyboard(), WithMode(found, mode));
  if (paste_output >= 0) PassSequencesThrough();
  return (found & kLineEditing) != ENABLE_LINE_INPUT;
}

void BracketPastes(int fd, int output_fd) {
  if (entered.count(fd) == 0) return;
  paste_output = output_fd;
  PassSequencesThrough();
  io::Write(output_fd, kBracketedPasteOn.data(), kBracketedPasteOn.size());
}

void Restore(int fd) {
  if (entered.erase(fd) == 0 || !entered.empty()) return;
  if (paste_output >= 0)
    io::Write(paste_output, kBracketedPasteOff.data(), kBracketedPasteOff.size());
  paste_output = -1;
  console::StopReading();
  SetConsoleMode(console::Keyboard(), found);
}

void RestoreAll() {
  while (!entered.empty()) Restore(*entered.begin());
}

void DiscardInput(int fd) {
  if (io::Describe(fd) == io::Kind::kTerminal) console::Discard();
}

std::string TakeInput(int fd) {
  DiscardInput(fd);
  return {};
}

int Columns(int fd) {
  if (io::Describe(fd) != io::Kind::kTerminal) return 0;
  CONSOLE_SCREEN_BUFFER_INFO screen;
  if (GetConsoleScreenBufferInfo(win::HandleOf(fd), &screen)) return screen.dwSize.X;
  // A handle that is open for writing only may not ask.
  const HANDLE active = win::OpenConsole(L"CONOUT$");
  const bool is_known = GetConsoleScreenBufferInfo(active, &screen);
  CloseHandle(active);
  return is_known ? screen.dwSize.X : 0;
}

}  // namespace pyinput::terminal

#endif
