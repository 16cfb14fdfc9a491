// These functions catch signals while the main thread is blocked, where libuv's handler would only
// queue them.
#pragma once

#include <chrono>
#include <cstdint>

#include "io.h"

namespace pyinput::signals {

// A signal is caught for a blocking call, or it is held between two calls. A held signal interrupts
// no system call and is never handed on for lack of patience, since the program's own code is
// running.
enum class Purpose { kCall, kHold };

// Makes `mask` (bit n for signal n) the set that is caught. A signal that leaves the set gets its
// old handler back, and is passed to it if it was caught but never taken.
void Trap(std::uint64_t mask, Purpose purpose);

// Returns the number of a caught signal and forgets that signal. Returns 0 if there is none.
int Take();

// Returns the waker that each caught signal wakes.
const io::Waker& waker();

// A caught signal waits this long for a write to finish. After that it goes to its old handler, so
// that Ctrl-C still ends a program whose prompt is stuck behind a full pipe.
constexpr std::chrono::seconds kPatience{2};

// Returns whether SIGINT or SIGTERM has been caught and not taken. Only POSIX has this function.
bool HasQuitRequest();

// Hands a caught SIGINT or SIGTERM to its old handler. Only POSIX has this function.
void ForwardQuitRequest();

// Removing a signal's last listener leaves the default action, where there was a handler of Node's
// that resets the terminal. So a promised question saves that handler before it adds the first
// listener, and restores it after it removes the last.
void SaveHandler(int number);
void RestoreHandler(int number);

// Drops a SIGINT that a parent process relays just after the terminal's own. Trap() does that by
// itself; this is for a question that listens through libuv. Call it at its start and at its end.
// At the end, it returns whether a SIGINT was let through meanwhile.
bool FilterRelayedInterrupts(bool is_asking);

// Makes the process end as if by Ctrl-C when it exits, so that a shell loop around it stops.
void ExitByInterrupt();

}  // namespace pyinput::signals
