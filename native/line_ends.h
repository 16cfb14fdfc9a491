// These helpers keep each platform's io::Read() from taking more than a line.
#pragma once

#include <algorithm>
#include <cstddef>

#include "io.h"

namespace pyinput::io {

// A read that must stop at a line's end looks at this many bytes first.
constexpr std::size_t kTypicalLine = 512;

inline bool Ends(char byte, Until until) {
  if (until == Until::kFull) return false;
  return byte == '\n' || (until == Until::kEnter && (byte == '\r' || byte == '\x04'));
}

// Returns the length of the first line in `data`, with its newline.
inline std::ptrdiff_t LineLength(const char* data, std::ptrdiff_t count) {
  return std::min(std::find(data, data + count, '\n') - data + 1, count);
}

// Returns how many bytes a read may take without passing a newline, or what `peek` returned if that
// is not above 0. `peek(count)` copies up to `count` bytes to `data`, and leaves them unread.
template <typename Peek>
std::ptrdiff_t MeasureLine(const char* data, std::size_t size, Peek peek) {
  const std::size_t first_look = std::min(size, kTypicalLine);
  std::ptrdiff_t count = peek(first_look);
  const bool is_cut_short = count == static_cast<std::ptrdiff_t>(first_look) && first_look < size;
  if (is_cut_short && std::find(data, data + count, '\n') == data + count) count = peek(size);
  return count > 0 ? LineLength(data, count) : count;
}

inline std::ptrdiff_t ReadLineAndSeekBack(int fd, char* data, std::size_t size) {
  std::ptrdiff_t ahead = 0;
  const std::ptrdiff_t used = MeasureLine(data, size, [&](std::size_t count) {
    const std::ptrdiff_t more = Read(fd, data + ahead, count - ahead, Until::kFull);
    return more < 0 && ahead == 0 ? more : ahead += std::max<std::ptrdiff_t>(more, 0);
  });
  if (used > 0 && used < ahead) Seek(fd, used - ahead);
  return used;
}

}  // namespace pyinput::io
