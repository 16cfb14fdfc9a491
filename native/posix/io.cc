#ifndef _WIN32

#include "../io.h"

#include <fcntl.h>
#include <sched.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <climits>
#include <optional>

#include "../line_ends.h"
#include "../signals.h"
#include "portable_poll.h"

namespace pyinput::io {
namespace {

using Clock = std::chrono::steady_clock;

std::ptrdiff_t ReadOnce(int fd, char* data, std::size_t size) {
  const ssize_t count = read(fd, data, size);
  if (count >= 0) return count;
  return errno == EINTR ? -EAGAIN : -errno;
}

// A pipe or a terminal cannot take bytes back.
std::ptrdiff_t ReadByteByByte(int fd, char* data, std::size_t size, Until until) {
  int waiting = 0;
  ioctl(fd, FIONREAD, &waiting);
  const std::size_t limit = std::min<std::size_t>(size, std::max(waiting, 1));
  std::size_t count = 0;
  while (count < limit) {
    const std::ptrdiff_t result = ReadOnce(fd, data + count, 1);
    if (result <= 0 && count == 0) return result;
    if (result <= 0 || Ends(data[count++], until)) break;
  }
  return count;
}

// Ctrl-C empties the terminal's queue, perhaps just after Wait() saw input there, and a read would
// then block. The flags of `fd` are shared with other processes, so this gives a non-blocking
// descriptor of our own, or -1 if `fd` is anything else.
int ReopenControllingTerminal(int fd) {
  // terminal::JobStateOn() will not do: on Linux, the master side of any pty passes it.
  const pid_t session = tcgetsid(fd);
  if (session < 0 || session != getsid(0)) return -1;
  if ((fcntl(fd, F_GETFL) & O_ACCMODE) == O_WRONLY) return -1;
  const int terminal = open("/dev/tty", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
  // In a chroot, that path may be an ordinary file.
  if (terminal < 0 || isatty(terminal)) return terminal;
  close(terminal);
  return -1;
}

// Another program often answers sooner than a sleeping thread can be woken, so look for a moment
// before sleeping. After a miss, the next few waits go without.
bool IsReadyAtOnce(pollfd* fds, nfds_t count) {
  constexpr std::chrono::microseconds kMoment{100};
  constexpr int kWaitsAfterMiss = 8;
  thread_local int waits_to_skip = 0;
  if (waits_to_skip > 0) {
    waits_to_skip--;
    return false;
  }
  for (const auto end = Clock::now() + kMoment; Clock::now() < end; sched_yield()) {
    if (Poll(fds, count, 0) > 0) return true;
  }
  waits_to_skip = kWaitsAfterMiss;
  return false;
}

bool HasRoomBefore(int fd, Clock::time_point deadline) {
  pollfd room = {fd, POLLOUT, 0};
  for (;;) {
    const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - Clock::now()).count();
    if (left <= 0) return false;
    if (Poll(&room, 1, static_cast<int>(left)) > 0) return true;
  }
}

}  // namespace

Kind Describe(int fd) {
  struct stat info;
  if (fstat(fd, &info) != 0) return Kind::kClosed;
  if (S_ISREG(info.st_mode)) return Kind::kFile;
  if (S_ISFIFO(info.st_mode) || S_ISSOCK(info.st_mode)) return Kind::kPipe;
  if (isatty(fd)) return Kind::kTerminal;
  struct stat null;
  const bool is_null =
      S_ISCHR(info.st_mode) && stat("/dev/null", &null) == 0 && null.st_rdev == info.st_rdev;
  return is_null ? Kind::kNull : Kind::kDevice;
}

bool IsATty(int fd) { return isatty(fd); }

bool IsNonBlocking(int fd) {
  const int flags = fcntl(fd, F_GETFL);
  return flags >= 0 && (flags & O_NONBLOCK);
}

std::ptrdiff_t Read(int fd, char* data, std::size_t size, Until until) {
  if (until != Until::kFull && Describe(fd) == Kind::kFile) {
    return ReadLineAndSeekBack(fd, data, size);
  }
  const int terminal = ReopenControllingTerminal(fd);
  const int from = terminal >= 0 ? terminal : fd;
  const std::ptrdiff_t result =
      until == Until::kFull ? ReadOnce(from, data, size) : ReadByteByByte(from, data, size, until);
  if (terminal >= 0) close(terminal);
  return result;
}

int Write(int fd, const char* data, std::size_t size) {
  std::optional<Clock::time_point> deadline;
  while (size > 0) {
    std::size_t part = size;
    // A write that blocked would hold the signal up for ever, so write only what there is room for.
    if (signals::HasQuitRequest()) {
      if (!deadline) deadline = Clock::now() + signals::kPatience;
      if (!HasRoomBefore(fd, *deadline)) signals::ForwardQuitRequest();
      part = std::min<std::size_t>(size, PIPE_BUF);
    }
    const ssize_t count = write(fd, data, part);
    if (count < 0 && errno != EAGAIN && errno != EINTR) return -errno;
    const bool is_full = count < 0 && errno == EAGAIN;
    if (count > 0) {
      data += count;
      size -= count;
    }
    // The non-blocking flag is shared with other processes, so wait rather than clear it.
    pollfd room = {fd, POLLOUT, 0};
    if (is_full && !signals::HasQuitRequest()) Poll(&room, 1, -1);
  }
  return 0;
}

std::int64_t Seek(int fd, std::int64_t distance, From from) {
  const int whence = from == From::kStart ? SEEK_SET : from == From::kEnd ? SEEK_END : SEEK_CUR;
  const off_t position = lseek(fd, distance, whence);
  return position < 0 ? -errno : position;
}

Waker::Waker() {
  int ends[2];
  if (pipe(ends) != 0) {
    error_ = -errno;
    return;
  }
  for (int i = 0; i < 2; i++) {
    fcntl(ends[i], F_SETFD, FD_CLOEXEC);
    fcntl(ends[i], F_SETFL, O_NONBLOCK);
    handles_[i] = ends[i];
  }
}

Waker::~Waker() {
  if (error_ != 0) return;
  for (const std::intptr_t end : handles_) close(static_cast<int>(end));
}

void Waker::Wake() const {
  // A full pipe already holds a wake-up.
  [[maybe_unused]] const ssize_t ignored = write(static_cast<int>(handles_[1]), "", 1);
}

bool Wait(int fd, int timeout_ms, const Waker* waker) {
  const int wake_fd = waker ? static_cast<int>(waker->handles_[0]) : -1;
  pollfd fds[] = {{fd, POLLIN, 0}, {wake_fd, POLLIN, 0}};
  const bool is_ready = (timeout_ms != 0 && IsReadyAtOnce(fds, 2)) || Poll(fds, 2, timeout_ms) > 0;
  if (!is_ready) return false;
  if (fds[1].revents == 0) return true;
  char wake_ups[64];
  while (read(wake_fd, wake_ups, sizeof wake_ups) > 0) continue;
  return false;
}

}  // namespace pyinput::io

#endif
