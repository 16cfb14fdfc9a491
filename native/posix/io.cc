#ifndef _WIN32

#include "../io.h"

#include <fcntl.h>
#include <sched.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <climits>
#include <optional>

#include "../line_ends.h"
#include "../signals.h"
#include "look_ahead.h"
#include "portable_poll.h"
#include "terminal_reader.h"

namespace pyinput::io {
namespace {

using Clock = std::chrono::steady_clock;

std::ptrdiff_t ReadOnce(int fd, char* data, std::size_t size) {
  const ssize_t count = read(fd, data, size);
  if (count >= 0) return count;
  return errno == EINTR ? -EAGAIN : -errno;
}

// Where the system cannot look ahead, this reads one byte at a time to stop at a line's end.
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

// Another program often answers sooner than a sleeping thread can be woken, so this function polls
// for a moment before the wait sleeps. After a miss, the next few waits skip that step.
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
  const int from = terminal::ReaderOf(fd);
  if (until == Until::kFull) return ReadOnce(from, data, size);
  struct stat info = {};
  fstat(fd, &info);
  if (S_ISREG(info.st_mode)) return ReadLineAndSeekBack(fd, data, size);
  const std::ptrdiff_t count = S_ISCHR(info.st_mode) ? 0 : ReadWaitingLine(fd, data, size);
  return count > 0 ? count : ReadByteByByte(from, data, size, until);
}

std::ptrdiff_t ReadWaitingLine(int fd, char* data, std::size_t size) {
  const std::ptrdiff_t length =
      MeasureLine(data, size, [&](std::size_t count) { return LookAhead(fd, data, count); });
  return length > 0 ? ReadOnce(fd, data, length) : -EAGAIN;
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

std::ptrdiff_t WriteSome(int fd, const char* data, std::size_t size) {
  const ssize_t count = write(fd, data, size);
  if (count >= 0) return count;
  return errno == EAGAIN || errno == EINTR ? 0 : -errno;
}

bool WaitForRoom(int fd, const Waker& waker) {
  pollfd fds[] = {{fd, POLLOUT, 0}, {static_cast<int>(waker.handles_[0]), POLLIN, 0}};
  return Poll(fds, 2, -1) > 0 && fds[1].revents == 0;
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
    // If the program has closed stdin, the pipe must not be mistaken for it.
    const int end = fcntl(ends[i], F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    if (end < 0) error_ = -errno;
    if (end >= 0) fcntl(end, F_SETFL, O_NONBLOCK);
    close(ends[i]);
    handles_[i] = end;
  }
}

Waker::~Waker() {
  for (const std::intptr_t end : handles_) {
    if (end >= 0) close(static_cast<int>(end));
  }
}

void Waker::Wake() const {
  // The write may fail, because a full pipe already holds a wake-up.
  [[maybe_unused]] const ssize_t ignored = write(static_cast<int>(handles_[1]), "", 1);
}

bool Wait(int fd, int timeout_ms, const Waker* waker) {
  const int wake_fd = waker ? static_cast<int>(waker->handles_[0]) : -1;
  pollfd fds[] = {{fd, POLLIN, 0}, {wake_fd, POLLIN, 0}};
  const bool may_spin = timeout_ms != 0 && fd >= 0;
  const bool is_ready = (may_spin && IsReadyAtOnce(fds, 2)) || Poll(fds, 2, timeout_ms) > 0;
  if (!is_ready) return false;
  if (fds[1].revents == 0) return true;
  char wake_ups[64];
  while (read(wake_fd, wake_ups, sizeof wake_ups) > 0) continue;
  return false;
}

}  // namespace pyinput::io

#endif
