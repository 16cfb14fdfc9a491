// Keeps the controlling terminal to one thread at a time. Two would each take the other's modes for
// the ones to restore, and one could turn echo on under the other's password.
#pragma once

#include <atomic>
#include <utility>

namespace pyinput::terminal_turn {

inline std::atomic<bool> is_taken{false};
inline thread_local bool is_ours = false;

// False if another thread has the turn.
inline bool Take() {
  if (!is_ours) is_ours = !is_taken.exchange(true);
  return is_ours;
}

// Does nothing unless this thread has the turn.
inline void GiveUp() {
  if (std::exchange(is_ours, false)) is_taken = false;
}

}  // namespace pyinput::terminal_turn
