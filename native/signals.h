// Catches signals while the main thread is blocked, where libuv's handler would only queue them.
#pragma once

#include <chrono>
#include <cstdint>

#include "io.h"

namespace pyinput::signals {

// Makes `mask` (bit n for signal n) the set that is caught. A signal that leaves the set gets its
// old handler back, and is passed to it if it was caught but never taken.
void Trap(std::uint64_t mask);

// The number of a caught signal, once; 0 if there is none.
int Take();

// Woken by each caught signal.
const io::Waker& waker();

// How long a caught signal may wait for a write. After that it goes to its old handler, so that
// Ctrl-C still ends a program whose prompt is stuck behind a full pipe.
constexpr std::chrono::seconds kPatience{2};

// Whether SIGINT or SIGTERM has been caught and not taken. POSIX only.
bool HasQuitRequest();

// Hands those two to their old handlers. POSIX only.
void ForwardQuitRequest();

// Removing a signal's last listener leaves the default action, where there was a handler of Node's
// that resets the terminal. These two go around the time that a listener of ours is the only one.
void SaveHandler(int number);
void RestoreHandler(int number);

// Drops a SIGINT that a parent process relays just after the terminal's own. Trap() does that by
// itself; this is for a question that listens through libuv. Call it at its start and at its end.
void FilterRelayedInterrupts(bool is_asking);

// Makes the process end as if by Ctrl-C when it exits, so that a shell loop around it stops.
void ExitByInterrupt();

}  // namespace pyinput::signals
