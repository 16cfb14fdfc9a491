// These helpers keep each platform's io::Read() from taking more than a line.
#pragma once

#include <algorithm>
#include <cstddef>

#include "io.h"

namespace pyinput::io {

// A read that must stop at a line's end looks at this many bytes at a time.
constexpr std::size_t kTypicalLine = 512;

inline bool Ends(char byte, Until until) {
  if (until == Until::kFull) return false;
  return byte == '\n' || (until == Until::kEnter && (byte == '\r' || byte == '\x04'));
}

// Returns the length of the first line in `data`, with its newline.
inline std::ptrdiff_t LineLength(const char* data, std::ptrdiff_t count) {
  return std::min(std::find(data, data + count, '\n') - data + 1, count);
}

inline std::ptrdiff_t ReadLineAndSeekBack(int fd, char* data, std::size_t size) {
  const std::ptrdiff_t count = Read(fd, data, std::min(size, kTypicalLine), Until::kFull);
  if (count <= 0) return count;
  const std::ptrdiff_t used = LineLength(data, count);
  if (used < count) Seek(fd, used - count);
  return used;
}

}  // namespace pyinput::io
