#ifdef _WIN32

#include "../signals.h"

#include <condition_variable>
#include <cstdlib>
#include <mutex>

#include "system.h"

namespace pyinput::signals {
namespace {

// libuv gives the console's events these signal numbers.
constexpr int kHangUp = 1, kInterrupt = 2, kBreak = 21;

struct State {
  std::mutex mutex;
  std::condition_variable changed;
  std::uint64_t trapped = 0;
  std::uint64_t caught = 0;
  bool is_holding = false;
  io::Waker waker;
};

// The state is never destroyed, because an event may arrive while the process exits.
State& state = *new State;

constexpr std::uint64_t Bit(int number) { return std::uint64_t{1} << number; }

// Windows runs this handler on a thread of its own. Returning FALSE is the only way to reach the
// handlers behind this one, so it stays until it knows whether the main thread took the event.
BOOL WINAPI OnEvent(DWORD event) {
  if (event > CTRL_CLOSE_EVENT) return FALSE;
  const std::uint64_t bit = Bit(event == CTRL_C_EVENT       ? kInterrupt
                                : event == CTRL_BREAK_EVENT ? kBreak
                                                            : kHangUp);
  std::unique_lock lock(state.mutex);
  if (!(state.trapped & bit)) return FALSE;
  state.caught |= bit;
  state.waker.Wake();
  const auto is_settled = [bit] { return !(state.caught & state.trapped & bit); };
  while (!state.changed.wait_for(lock, kPatience, is_settled) && state.is_holding) continue;
  const bool was_taken = !(state.caught & bit);
  state.caught &= ~bit;
  lock.unlock();
  // Windows ends the process as soon as this returns, and the listeners have yet to run.
  if (was_taken && event == CTRL_CLOSE_EVENT) Sleep(INFINITE);
  return was_taken;
}

}  // namespace

const io::Waker& waker() { return state.waker; }

void Trap(std::uint64_t mask, Purpose purpose) {
  // The newest handler is asked first, so this one comes before libuv's. It is never removed,
  // because that would wait for a running OnEvent(), which waits for this thread.
  [[maybe_unused]] static const bool is_installed = SetConsoleCtrlHandler(OnEvent, TRUE);
  const std::lock_guard lock(state.mutex);
  state.trapped = mask;
  state.is_holding = purpose == Purpose::kHold;
  state.changed.notify_all();
}

int Take() {
  const std::lock_guard lock(state.mutex);
  for (const int number : {kHangUp, kInterrupt, kBreak}) {
    if (!(state.caught & state.trapped & Bit(number))) continue;
    state.caught &= ~Bit(number);
    state.changed.notify_all();
    return number;
  }
  return 0;
}

// On Windows, Node has no handler of its own that a listener could replace.
void SaveHandler(int) {}
void RestoreHandler(int) {}

// On Windows, a parent's kill('SIGINT') terminates the child, so there is no relay to filter.
bool FilterRelayedInterrupts(bool) { return false; }

void ExitByInterrupt() {
  // A process that Ctrl-C ended has this status, which makes cmd.exe offer to stop a batch file.
  std::atexit([] { TerminateProcess(GetCurrentProcess(), CONTROL_C_EXIT); });
}

}  // namespace pyinput::signals

#endif
