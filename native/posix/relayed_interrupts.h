// This filter makes one Ctrl-C one SIGINT. The terminal sends the signal to the whole job, and a
// parent such as nodemon or `node --watch` then passes its own on, perhaps when the question is
// over.
#pragma once

#include <signal.h>
#include <time.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>

namespace pyinput::relayed_interrupts {

// The slowest relay is nodemon's, which comes twice, each time after nodemon has run `ps`.
constexpr long kLongestRelayMs = 2000;

inline std::atomic<long long> relays_end{0};
inline std::atomic<bool> is_asking{false};
// Filter() sets this when it passes on a SIGINT that came during a promised question.
inline std::atomic<bool> has_passed_one{false};
// Filter() passes each SIGINT that it does not drop to this handler.
inline struct sigaction behind_filter;

inline long long NowMs() {
  timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

inline bool AreExpected() { return relays_end != 0 && NowMs() < relays_end; }

// Defining PYINPUT_SENDERS_AS_ON_MACOS lets Linux test the rule for macOS.
#if defined(__linux__) && !defined(PYINPUT_SENDERS_AS_ON_MACOS)

inline bool IsFromTerminal(const siginfo_t& info) { return info.si_code == SI_KERNEL; }

#else

// macOS names the process that wrote Ctrl-C to the terminal, such as Terminal, tmux or sshd, as if
// it had called kill(). That process is outside the terminal's session, and one that relays is
// inside. A sender that has exited already was a `kill` command, which is how nodemon relays.
inline bool IsFromTerminal(const siginfo_t& info) {
  if (info.si_pid == 0) return true;
  const int saved_errno = errno;
  const pid_t session = getsid(info.si_pid);
  errno = saved_errno;
  return session >= 0 && session != getsid(0);
}

#endif

// Returns whether another process is repeating a Ctrl-C that a question has had. A Ctrl-C that is
// for a question, or is held for the next one, starts the time in which such repeats are expected.
inline bool IsRelay(const siginfo_t& info, bool is_for_question) {
  if (!IsFromTerminal(info)) return info.si_pid != getpid() && AreExpected();
  if (is_for_question) relays_end = NowMs() + kLongestRelayMs;
  return false;
}

inline void Filter(int number, siginfo_t* info, void*) {
  if (IsRelay(*info, is_asking) || behind_filter.sa_handler == SIG_IGN) return;
  if (is_asking) has_passed_one = true;
  // libuv's handler can simply be called. Any other expects to be the one installed.
  if (behind_filter.sa_handler != SIG_DFL &&
      !(behind_filter.sa_flags & (SA_RESETHAND | SA_SIGINFO))) {
    return behind_filter.sa_handler(number);
  }
  sigaction(number, &behind_filter, nullptr);
  raise(number);
}

inline const struct sigaction& WithoutFilter(const struct sigaction& action) {
  return action.sa_sigaction == Filter ? behind_filter : action;
}

// Returns the handler to install so that SIGINT goes to `action`. The filter stands in front of it
// only while a question is being asked or a relay is expected.
inline struct sigaction WithFilter(const struct sigaction& action) {
  if (!is_asking && !AreExpected()) return action;
  behind_filter = action;
  struct sigaction filter = {};
  filter.sa_sigaction = Filter;
  filter.sa_flags = SA_SIGINFO | SA_RESTART;
  sigfillset(&filter.sa_mask);
  return filter;
}

}  // namespace pyinput::relayed_interrupts
