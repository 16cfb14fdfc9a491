// The line index finds all the newlines in a block at once. For short lines, memchr takes three
// times as long.
#pragma once

#include <cstddef>
#include <cstdint>

#ifdef _MSC_VER
#include <intrin.h>
#endif

namespace pyinput::line_index {

// A group has one byte for each bit of a 64-bit mask.
constexpr std::size_t kGroupSize = 64;

inline int LowestBit(std::uint64_t mask) {
#ifdef _MSC_VER
  // The mask is scanned in halves, because a 32-bit target has no _BitScanForward64.
  unsigned long bit;
  if (_BitScanForward(&bit, static_cast<std::uint32_t>(mask))) return static_cast<int>(bit);
  _BitScanForward(&bit, static_cast<std::uint32_t>(mask >> 32));
  return static_cast<int>(bit) + 32;
#else
  return __builtin_ctzll(mask);
#endif
}

// Bit n is set if byte n of the eight is a newline. All eight must be ASCII.
inline std::uint64_t NewlinesInWord(const unsigned char* ascii) {
  constexpr std::uint64_t kEachByte = 0x0101010101010101;
  constexpr std::uint64_t kGathersIntoTopByte = 0x0002040810204081;
  // Compilers make one load of this, whatever the byte order.
  const auto byte = [ascii](int at) { return std::uint64_t{ascii[at]} << 8 * at; };
  const std::uint64_t word =
      byte(0) | byte(1) | byte(2) | byte(3) | byte(4) | byte(5) | byte(6) | byte(7);
  // Adding 0x7f sets the top bit of every byte but a zero.
  const std::uint64_t others = (word ^ '\n' * kEachByte) + 0x7f * kEachByte;
  return (~others & 0x80 * kEachByte) * kGathersIntoTopByte >> 56;
}

// Stores the positions of the first newlines and returns their count. It stops short of the end
// if the room may run out, or if less than a group is left.
inline std::size_t Build(const unsigned char* ascii, std::size_t size, std::int32_t* positions,
                         std::size_t room) {
  std::size_t count = 0;
  for (std::size_t at = 0; at + kGroupSize <= size && count + kGroupSize <= room;
       at += kGroupSize) {
    std::uint64_t mask = 0;
    for (std::size_t offset = 0; offset < kGroupSize; offset += 8) {
      mask |= NewlinesInWord(ascii + at + offset) << offset;
    }
    for (; mask != 0; mask &= mask - 1) {
      positions[count++] = static_cast<std::int32_t>(at + LowestBit(mask));
    }
  }
  return count;
}

}  // namespace pyinput::line_index
