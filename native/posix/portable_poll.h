// Poll() does what poll() does. On macOS it calls select(), because poll() there fails at once on a
// device such as /dev/tty.
#pragma once

#include <poll.h>

// Defining PYINPUT_USE_SELECT lets another system test the macOS way.
#if defined(__APPLE__) || defined(PYINPUT_USE_SELECT)

#include <sys/select.h>

#include <algorithm>
#include <cerrno>
#include <climits>
#include <vector>

// Each entry waits for either POLLIN or POLLOUT.
inline int Poll(pollfd* fds, nfds_t count, int timeout_ms) {
  using Word = unsigned long;
  constexpr int kBits = sizeof(Word) * CHAR_BIT;
  int limit = 0;
  for (nfds_t i = 0; i < count; i++) limit = std::max(limit, fds[i].fd + 1);
  // An fd_set ends at descriptor 1023. binding.gyp asks for the select() that takes longer sets.
  std::vector<Word> reading(limit / kBits + 1), writing(reading);
  const auto word = [&](const pollfd& entry) -> Word& {
    return (entry.events == POLLIN ? reading : writing)[entry.fd / kBits];
  };
  for (nfds_t i = 0; i < count; i++) {
    if (fds[i].fd >= 0) word(fds[i]) |= Word{1} << fds[i].fd % kBits;
  }

  timeval timeout = {timeout_ms / 1000, timeout_ms % 1000 * 1000};
  const int ready = select(limit, reinterpret_cast<fd_set*>(reading.data()),
                           reinterpret_cast<fd_set*>(writing.data()), nullptr,
                           timeout_ms < 0 ? nullptr : &timeout);
  for (nfds_t i = 0; i < count; i++) {
    const bool is_set = ready > 0 && fds[i].fd >= 0 && (word(fds[i]) >> fds[i].fd % kBits & 1);
    fds[i].revents = is_set ? fds[i].events : 0;
  }
  // poll() counts a closed descriptor as ready, and leaves the error to the read or write.
  return ready < 0 && errno == EBADF ? 1 : ready;
}

#else

inline int Poll(pollfd* fds, nfds_t count, int timeout_ms) { return poll(fds, count, timeout_ms); }

#endif
