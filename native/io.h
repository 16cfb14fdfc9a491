// These functions read, write and wait on Node's file descriptors. They report a failure as a
// negative errno value.
#pragma once

#include <cstddef>
#include <cstdint>

namespace pyinput::io {

enum class Kind { kClosed, kTerminal, kPipe, kFile, kNull, kDevice };

Kind Describe(int fd);

// Returns what C's isatty() says. On Windows, that is true of any character device, even NUL.
bool IsATty(int fd);

bool IsNonBlocking(int fd);

// Says where a read must stop, so that it leaves the bytes after that to another process.
enum class Until {
  kFull,
  kNewline,  // No byte past "\n" is taken.
  kEnter,    // No byte is taken past a key that ends a line in raw mode: "\r", "\n" or Ctrl-D.
};

// Takes what is there once Wait() has reported the descriptor ready. Returns the count, 0 at the
// end of input, or -EAGAIN if there was nothing after all. A Windows console is read as UTF-8.
std::ptrdiff_t Read(int fd, char* data, std::size_t size, Until until);

// Like Read() up to a newline, for a pipe or a socket that no Wait() has looked at. It returns
// -EAGAIN unless it can see input waiting. Only POSIX has this function.
std::ptrdiff_t ReadWaitingLine(int fd, char* data, std::size_t size);

// Writes everything, waiting for room even on a non-blocking descriptor.
int Write(int fd, const char* data, std::size_t size);

// Writes what a non-blocking descriptor has room for, and returns the count. Only POSIX has this
// function.
std::ptrdiff_t WriteSome(int fd, const char* data, std::size_t size);

enum class From { kStart, kCurrent, kEnd };

// Moves a file's position and returns the new one.
std::int64_t Seek(int fd, std::int64_t distance, From from = From::kCurrent);

// A Waker ends a Wait() early, from another thread or a signal handler. A wake-up is kept until a
// wait has seen it.
class Waker {
 public:
  Waker();
  ~Waker();
  Waker(const Waker&) = delete;
  Waker& operator=(const Waker&) = delete;

  void Wake() const;
  // Returns 0, or the negative errno with which the system refused to make this waker.
  int error() const { return error_; }

 private:
  friend bool Wait(int fd, int timeout_ms, const Waker* waker);
  friend bool WaitForRoom(int fd, const Waker& waker);
  std::intptr_t handles_[2] = {-1, -1};
  int error_ = 0;
};

// Returns true once Read() would not block, and false on a timeout (-1 for none), a wake-up or a
// signal. An `fd` of -1 is never ready, which makes this a sleep that a wake-up can end.
bool Wait(int fd, int timeout_ms, const Waker* waker);

// Returns true once WriteSome() can write or would fail, and false on a wake-up or a signal. Only
// POSIX has this function.
bool WaitForRoom(int fd, const Waker& waker);

}  // namespace pyinput::io
