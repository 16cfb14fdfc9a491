#ifndef _WIN32

#include "../signals.h"

#include <signal.h>

#include <atomic>
#include <cerrno>
#include <cstdlib>

#include "relayed_interrupts.h"

namespace pyinput::signals {
namespace {

constexpr int kSignalLimit = 64;

std::atomic<std::uint64_t> caught{0};
// Only the main thread traps; in any other thread this stays empty.
thread_local std::uint64_t trapped = 0;
std::atomic<bool> is_holding{false};
struct sigaction previous[kSignalLimit];
struct sigaction saved[kSignalLimit];

constexpr std::uint64_t Bit(int number) { return std::uint64_t{1} << number; }
constexpr std::uint64_t kQuitRequests = Bit(SIGINT) | Bit(SIGTERM);

void OnSignal(int number, siginfo_t* info, void*) {
  if (number == SIGINT && relayed_interrupts::IsRelay(*info, true)) return;
  const int saved_errno = errno;
  caught |= Bit(number);
  waker().Wake();
  errno = saved_errno;
}

// Installs a handler that is not ours, and returns the one that it replaces.
struct sigaction HandOver(int number, const struct sigaction& action) {
  const struct sigaction next = number == SIGINT ? relayed_interrupts::WithFilter(action) : action;
  struct sigaction found = {};
  sigaction(number, &next, &found);
  return found;
}

struct sigaction HandlerOf(int number) {
  struct sigaction found = {};
  sigaction(number, nullptr, &found);
  return relayed_interrupts::WithoutFilter(found);
}

void Install(int number) {
  struct sigaction ours = {};
  ours.sa_sigaction = OnSignal;
  ours.sa_flags = SA_SIGINFO | (is_holding ? SA_RESTART : 0);
  sigfillset(&ours.sa_mask);
  struct sigaction found;
  if (sigaction(number, &ours, &found) == 0 && found.sa_sigaction != OnSignal) {
    previous[number] = relayed_interrupts::WithoutFilter(found);
  }
}

void Uninstall(int number) {
  const struct sigaction found = HandOver(number, previous[number]);
  // Adding or removing a listener makes libuv replace our handler, and its choice must stand.
  if (found.sa_sigaction != OnSignal) sigaction(number, &found, nullptr);
  if (caught.fetch_and(~Bit(number)) & Bit(number)) raise(number);
}

void RaiseInterrupt() {
  // Node's own handler, if it is still there, resets the standard streams before dying.
  raise(SIGINT);
  signal(SIGINT, SIG_DFL);
  raise(SIGINT);
}

}  // namespace

const io::Waker& waker() {
  // The waker is never destroyed, because a signal may arrive while the process exits.
  static const io::Waker* const instance = new io::Waker;
  return *instance;
}

void Trap(std::uint64_t mask, Purpose purpose) {
  is_holding = purpose == Purpose::kHold;
  waker();  // The waker must exist before a handler can run.
  for (std::uint64_t left = mask | trapped; left != 0; left &= left - 1) {
    const int number = __builtin_ctzll(left);
    (mask & Bit(number) ? Install : Uninstall)(number);
  }
  trapped = mask;
}

int Take() {
  const std::uint64_t pending = caught & trapped;
  if (pending == 0) return 0;
  const int number = __builtin_ctzll(pending);
  caught &= ~Bit(number);
  return number;
}

bool HasQuitRequest() { return !is_holding && (caught & trapped & kQuitRequests) != 0; }

void ForwardQuitRequest() {
  const std::uint64_t mask = trapped;
  Trap(mask & ~kQuitRequests, Purpose::kCall);
  Trap(mask, Purpose::kCall);
}

void SaveHandler(int number) { saved[number] = HandlerOf(number); }

void RestoreHandler(int number) { HandOver(number, saved[number]); }

bool FilterRelayedInterrupts(bool is_asking) {
  relayed_interrupts::is_asking = is_asking;
  if (!(trapped & Bit(SIGINT))) HandOver(SIGINT, HandlerOf(SIGINT));
  return !is_asking && relayed_interrupts::has_passed_one.exchange(false);
}

void ExitByInterrupt() {
  std::atexit(RaiseInterrupt);
#ifdef __linux__
  // On Linux, Bun ends with quick_exit(), which skips the handlers of atexit().
  at_quick_exit(RaiseInterrupt);
#endif
}

}  // namespace pyinput::signals

#endif
