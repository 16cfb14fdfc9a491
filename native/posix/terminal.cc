#ifndef _WIN32

#include "../terminal.h"

#include <fcntl.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <map>

#include "../io.h"
#include "terminal_reader.h"

namespace pyinput::terminal {
namespace {

struct Found {
  termios modes;
  bool changed;
  int reader;
  // Where bracketed paste was turned on, or -1.
  int paste_output = -1;
};

thread_local std::map<int, Found> found;

void Apply(int fd, const termios& modes) {
  if (JobStateOn(fd) == JobState::kBackground) return;
  // TCSAFLUSH would drop type-ahead, and TCSADRAIN would wait on a terminal that nobody reads.
  while (tcsetattr(fd, TCSANOW, &modes) != 0 && errno == EINTR) continue;
}

void Send(int fd, int output_fd, std::string_view request) {
  if (JobStateOn(fd) == JobState::kBackground) return;
  io::Write(output_fd, request.data(), request.size());
}

// A non-blocking descriptor if `fd` reads the controlling terminal, and otherwise `fd` itself.
int OpenReader(int fd) {
  // JobStateOn() will not do: on Linux, the master side of any pty passes it.
  const pid_t session = tcgetsid(fd);
  if (session < 0 || session != getsid(0)) return fd;
  if ((fcntl(fd, F_GETFL) & O_ACCMODE) == O_WRONLY) return fd;
  const int reader = open("/dev/tty", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
  if (reader < 0) return fd;
  // In a chroot, that path may be an ordinary file.
  if (isatty(reader)) return reader;
  close(reader);
  return fd;
}

termios WithLineMode(termios modes, bool is_utf8) {
  // Otherwise Enter would never end the line.
  modes.c_iflag = (modes.c_iflag | ICRNL) & ~(IGNCR | INLCR);
  if (is_utf8) modes.c_iflag |= IUTF8;
  if (modes.c_lflag & ICANON) return modes;
  // Another library has left the terminal raw.
  modes.c_lflag |= ICANON | ISIG | IEXTEN | ECHO | ECHOE | ECHOK;
  modes.c_oflag |= OPOST | ONLCR;
  return modes;
}

termios WithRawMode(termios modes) {
  modes.c_iflag &= ~(ICRNL | IGNCR | INLCR | ISTRIP);
  // Without IEXTEN, macOS passes Ctrl-O, Ctrl-V and Ctrl-Y on instead of acting on them.
  modes.c_lflag &= ~(ICANON | IEXTEN | ECHO | ECHONL);
  modes.c_lflag |= ISIG;
  modes.c_oflag |= OPOST | ONLCR;
  modes.c_cc[VMIN] = 1;
  modes.c_cc[VTIME] = 0;
  return modes;
}

termios WithMode(termios modes, Mode mode, bool is_utf8) {
  if (mode == Mode::kLine) return WithLineMode(modes, is_utf8);
  modes = WithRawMode(modes);
  if (mode == Mode::kUnedited) modes.c_iflag |= ICRNL;
  if (mode == Mode::kVerbatim) {
    modes.c_iflag &= ~IXON;
    modes.c_lflag &= ~ISIG;
  }
  return modes;
}

bool AreSame(const termios& one, const termios& other) {
  return one.c_iflag == other.c_iflag && one.c_oflag == other.c_oflag &&
         one.c_lflag == other.c_lflag && std::memcmp(one.c_cc, other.c_cc, sizeof one.c_cc) == 0;
}

void AppendWaitingInput(int fd, std::string& typed) {
  // A program that types without end must not keep us here.
  constexpr std::size_t kMost = 1 << 20;
  char block[4096];
  while (typed.size() < kMost && io::Wait(fd, 0, nullptr)) {
    const std::ptrdiff_t count = io::Read(fd, block, sizeof block, io::Until::kFull);
    if (count <= 0) return;
    typed.append(block, count);
  }
}

}  // namespace

JobState JobStateOn(int fd) {
  const pid_t foreground = tcgetpgrp(fd);
  if (foreground < 0) return JobState::kNotControlling;
  // 0 stands for a group outside this PID namespace, and so may be our own.
  return foreground == getpgrp() || foreground == 0 ? JobState::kForeground : JobState::kBackground;
}

bool Enter(int fd, Mode mode, bool is_utf8) {
  termios current = {};
  if (JobStateOn(fd) == JobState::kBackground || tcgetattr(fd, &current) != 0) return true;
  if (found.count(fd) == 0) found[fd] = {current, false, OpenReader(fd)};
  Found& original = found[fd];
  const termios wanted = WithMode(original.modes, mode, is_utf8);
  if (!AreSame(current, wanted)) {
    Apply(fd, wanted);
    original.changed = true;
  }
  return !(original.modes.c_lflag & ICANON) || (original.modes.c_lflag & ECHO);
}

void BracketPastes(int fd, int output_fd) {
  const auto entry = found.find(fd);
  if (entry == found.end()) return;
  entry->second.paste_output = output_fd;
  Send(fd, output_fd, kBracketedPasteOn);
}

void Restore(int fd) {
  const auto entry = found.find(fd);
  if (entry == found.end()) return;
  if (entry->second.paste_output >= 0) Send(fd, entry->second.paste_output, kBracketedPasteOff);
  if (entry->second.changed) Apply(fd, entry->second.modes);
  if (entry->second.reader != fd) close(entry->second.reader);
  found.erase(entry);
}

int ReaderOf(int fd) {
  const auto entry = found.find(fd);
  return entry == found.end() ? fd : entry->second.reader;
}

void RestoreAll() {
  while (!found.empty()) Restore(found.begin()->first);
}

void DiscardInput(int fd) {
  if (JobStateOn(fd) != JobState::kBackground) tcflush(fd, TCIFLUSH);
}

std::string TakeInput(int fd) {
  std::string typed;
  termios modes;
  if (JobStateOn(fd) == JobState::kBackground || tcgetattr(fd, &modes) != 0) return typed;
  AppendWaitingInput(fd, typed);
  if (!(modes.c_lflag & ICANON)) return typed;
  // Line mode holds an unfinished line back. A flush could take a line that is finished just then.
  termios by_keys = modes;
  by_keys.c_lflag &= ~ICANON;
  by_keys.c_cc[VMIN] = 1;
  by_keys.c_cc[VTIME] = 0;
  Apply(fd, by_keys);
  AppendWaitingInput(fd, typed);
  Apply(fd, modes);
  return typed;
}

int Columns(int fd) {
  winsize size;
  return ioctl(fd, TIOCGWINSZ, &size) == 0 ? size.ws_col : 0;
}

}  // namespace pyinput::terminal

#endif
