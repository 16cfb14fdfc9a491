// Looks at the input that waits in a pipe or a socket, and leaves it there for any reader.
#pragma once

#include <fcntl.h>
#include <sys/socket.h>
#include <unistd.h>

#include <cerrno>
#include <cstddef>

namespace pyinput::io {

#ifdef __linux__
// Linux can copy what a pipe holds into a second pipe, from which the copy is then read.
class PipeCopier {
 public:
  ~PipeCopier() { Close(); }

  std::ptrdiff_t Copy(int fd, char* data, std::size_t size) {
    if (ends_[0] < 0 && !Open()) return -1;
    const ssize_t count = tee(fd, ends_[1], size, SPLICE_F_NONBLOCK);
    if (count <= 0 || read(ends_[0], data, count) == count) return count;
    // What is left in the second pipe would be taken for the start of the next copy.
    Close();
    return -1;
  }

 private:
  bool Open() {
    if (pipe2(ends_, O_CLOEXEC | O_NONBLOCK) != 0) return false;
    // If the program has closed a standard stream, this pipe must not take its place.
    if (ends_[0] <= STDERR_FILENO) Close();
    return ends_[0] >= 0;
  }

  void Close() {
    for (int& end : ends_) {
      if (end >= 0) close(end);
      end = -1;
    }
  }

  int ends_[2] = {-1, -1};
};
#endif

// Never waits. Returns the count of bytes that were copied to `data`. It is not above 0 if nothing
// waits, or if the system cannot look ahead on this kind of descriptor.
inline std::ptrdiff_t LookAhead(int fd, char* data, std::size_t size) {
#ifdef __linux__
  thread_local PipeCopier copier;
  const std::ptrdiff_t count = copier.Copy(fd, data, size);
  if (count >= 0 || errno == EAGAIN) return count;
#endif
  return recv(fd, data, size, MSG_PEEK | MSG_DONTWAIT);
}

}  // namespace pyinput::io
