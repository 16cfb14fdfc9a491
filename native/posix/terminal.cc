#ifndef _WIN32

#include "../terminal.h"

#include <fcntl.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include <cerrno>
#include <map>

#include "terminal_reader.h"

namespace pyinput::terminal {
namespace {

struct Found {
  termios modes;
  bool changed;
  int reader;
};

thread_local std::map<int, Found> found;

void Apply(int fd, const termios& modes) {
  if (JobStateOn(fd) == JobState::kBackground) return;
  // TCSAFLUSH would drop type-ahead, and TCSADRAIN would wait on a terminal that nobody reads.
  while (tcsetattr(fd, TCSANOW, &modes) != 0 && errno == EINTR) continue;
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

termios WithLineMode(termios modes) {
  modes.c_iflag |= ICRNL;
  modes.c_lflag |= ICANON | ISIG | IEXTEN | ECHO | ECHOE | ECHOK;
  modes.c_oflag |= OPOST | ONLCR;
  return modes;
}

termios WithRawMode(termios modes) {
  modes.c_iflag &= ~(ICRNL | INLCR | ISTRIP);
  // Without IEXTEN, macOS passes Ctrl-O, Ctrl-V and Ctrl-Y on instead of acting on them.
  modes.c_lflag &= ~(ICANON | IEXTEN | ECHO | ECHONL);
  modes.c_lflag |= ISIG;
  modes.c_oflag |= OPOST | ONLCR;
  modes.c_cc[VMIN] = 1;
  modes.c_cc[VTIME] = 0;
  return modes;
}

}  // namespace

JobState JobStateOn(int fd) {
  const pid_t foreground = tcgetpgrp(fd);
  if (foreground < 0) return JobState::kNotControlling;
  // 0 stands for a group outside this PID namespace, and so may be our own.
  return foreground == getpgrp() || foreground == 0 ? JobState::kForeground : JobState::kBackground;
}

bool Enter(int fd, Mode mode) {
  if (JobStateOn(fd) == JobState::kBackground) return true;
  if (found.count(fd) == 0) {
    termios modes;
    if (tcgetattr(fd, &modes) != 0) return true;
    found[fd] = {modes, false, OpenReader(fd)};
  }
  Found& original = found[fd];
  const bool was_line_mode = original.modes.c_lflag & ICANON;
  if (mode == Mode::kRaw || !was_line_mode) {
    Apply(fd, mode == Mode::kRaw ? WithRawMode(original.modes) : WithLineMode(original.modes));
    original.changed = true;
  } else if (original.changed) {
    Apply(fd, original.modes);
  }
  return !was_line_mode || (original.modes.c_lflag & ECHO);
}

void Restore(int fd) {
  const auto entry = found.find(fd);
  if (entry == found.end()) return;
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

int Columns(int fd) {
  winsize size;
  return ioctl(fd, TIOCGWINSZ, &size) == 0 ? size.ws_col : 0;
}

}  // namespace pyinput::terminal

#endif
