// Reading, writing and waiting on Node's file descriptors. Failures are negative errno values.
#pragma once

#include <cstddef>
#include <cstdint>

namespace pyinput::io {

enum class Kind { kClosed, kTerminal, kPipe, kFile, kNull, kDevice };

Kind Describe(int fd);

// What C's isatty() says. On Windows that is true of any character device, even NUL.
bool IsATty(int fd);

bool IsNonBlocking(int fd);

// How far a read may go.
enum class Until {
  kFull,
  kNewline,  // No byte past "\n" is taken.
  kEnter,    // No byte past a key that can end a line in raw mode: "\r", "\n" or Ctrl-D.
};

// Takes what is there once Wait() has reported the descriptor ready. Returns the count, 0 at the
// end of input, or -EAGAIN if there was nothing after all. A Windows console is read as UTF-8.
std::ptrdiff_t Read(int fd, char* data, std::size_t size, Until until);

// Writes everything, waiting for room even on a non-blocking descriptor.
int Write(int fd, const char* data, std::size_t size);

// Writes what a non-blocking descriptor has room for, and returns the count. POSIX only.
std::ptrdiff_t WriteSome(int fd, const char* data, std::size_t size);

enum class From { kStart, kCurrent, kEnd };

// Moves a file's position and returns the new one.
std::int64_t Seek(int fd, std::int64_t distance, From from = From::kCurrent);

// Ends a Wait() early, from another thread or a signal handler. A wake-up is kept until seen.
class Waker {
 public:
  Waker();
  ~Waker();
  Waker(const Waker&) = delete;
  Waker& operator=(const Waker&) = delete;

  void Wake() const;
  // 0, or why the system could not provide one.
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

// True once WriteSome() can write, or would fail. False on a wake-up or a signal. POSIX only.
bool WaitForRoom(int fd, const Waker& waker);

}  // namespace pyinput::io
