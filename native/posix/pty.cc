#ifndef _WIN32

#include "../pty.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <set>

#ifdef __APPLE__
#include <crt_externs.h>
#include <libproc.h>
#define environ (*_NSGetEnviron())
#else
#include <dirent.h>
extern char** environ;
#endif
#ifdef __linux__
#include <sched.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#endif

namespace pyinput::pty {
namespace {

int PrivatePipe(int ends[2]) {
#ifdef __APPLE__
  if (pipe(ends) != 0) return -errno;
  for (int i = 0; i < 2; i++) fcntl(ends[i], F_SETFD, FD_CLOEXEC);
  return 0;
#else
  return pipe2(ends, O_CLOEXEC) == 0 ? 0 : -errno;
#endif
}

std::vector<char*> Pointers(const std::vector<std::string>& strings) {
  std::vector<char*> pointers;
  for (const std::string& text : strings) pointers.push_back(const_cast<char*>(text.c_str()));
  pointers.push_back(nullptr);
  return pointers;
}

#ifdef __linux__
// A test run that is killed gets no chance to clean up.
void DieWithParent() { prctl(PR_SET_PDEATHSIG, SIGKILL); }

// A program should not lead its session. When a leader ends, the terminal hangs up on the whole
// job, and a `tee` that the program writes through dies with the last output. A leader without a
// terminal also takes the first one that it opens. So this process stays behind as a stopped shell,
// and the call returns in a new one. That is our parent's child, so that the parent still gets its
// exit status. If the system cannot make such a process, the call returns in this one.
void LeaveLeaderBehind(int terminal) {
  constexpr const char* kShell = "/bin/sh";
  if (access(kShell, X_OK) != 0) return;
  const long pid = syscall(SYS_clone, CLONE_PARENT | SIGCHLD, 0, 0, 0, 0);
  if (pid < 0) return;
  if (pid > 0) {
    execl(kShell, "sh", "-c", "kill -STOP $$", nullptr);
    _exit(127);
  }
  DieWithParent();
  setpgid(0, 0);
  if (terminal >= 0) tcsetpgrp(terminal, getpid());
}

// An orphan stays a zombie for good in a container whose first process reaps nothing.
bool IsZombie(pid_t pid) {
  const int fd = open(("/proc/" + std::to_string(pid) + "/stat").c_str(), O_RDONLY | O_CLOEXEC);
  if (fd < 0) return true;
  char line[128] = {};
  [[maybe_unused]] const ssize_t ignored = read(fd, line, sizeof line - 1);
  close(fd);
  const char* const end_of_name = std::strrchr(line, ')');
  return end_of_name == nullptr || end_of_name[2] == 'Z';
}
#else
void DieWithParent() {}
void LeaveLeaderBehind(int) {}
// macOS gives a zombie no session.
bool IsZombie(pid_t) { return false; }
#endif

// These two run between fork and exec, where nothing may allocate.
bool StartSession(int terminal) {
  DieWithParent();
  if (setsid() < 0) return false;
  if (terminal >= 0 && ioctl(terminal, TIOCSCTTY, 0) != 0) return false;
  LeaveLeaderBehind(terminal);
  return true;
}

// Returns only on failure.
void ExecInChild(const Program& program, char** argv, char** environment) {
  for (int fd = 0; fd < 3; fd++) {
    if (dup2(program.stdio[fd], fd) < 0) return;
  }
  if (chdir(program.directory.c_str()) != 0) return;
  // Node ignores SIGPIPE, and an ignored signal would stay so across exec.
  for (int number = 1; number < NSIG; number++) signal(number, SIG_DFL);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  environ = environment;
  execvp(argv[0], argv);
}

std::vector<pid_t> AllProcesses() {
#ifdef __APPLE__
  std::vector<pid_t> pids(proc_listallpids(nullptr, 0) + 64);
  const int count = proc_listallpids(pids.data(), static_cast<int>(pids.size() * sizeof(pid_t)));
  pids.resize(count > 0 ? count : 0);
#else
  std::vector<pid_t> pids;
  if (DIR* const proc = opendir("/proc")) {
    while (const dirent* entry = readdir(proc)) pids.push_back(std::atoi(entry->d_name));
    closedir(proc);
  }
#endif
  return pids;
}

void WriteNumber(int fd, int number) {
  [[maybe_unused]] const ssize_t ignored = write(fd, &number, sizeof number);
}

// Returns 0 at the end of the pipe.
int ReadNumber(int fd) {
  int number = 0;
  return read(fd, &number, sizeof number) > 0 ? number : 0;
}

bool HasLocalMode(int fd, tcflag_t mode) {
  termios modes;
  return tcgetattr(fd, &modes) == 0 && (modes.c_lflag & mode) != 0;
}

}  // namespace

int OpenTerminal(Ends& ends) {
  constexpr int kFlags = O_RDWR | O_NOCTTY | O_CLOEXEC;
  ends.ours = open("/dev/ptmx", kFlags);
  if (ends.ours < 0) return -errno;
  char name[128];
  if (grantpt(ends.ours) != 0 || unlockpt(ends.ours) != 0 ||
      ptsname_r(ends.ours, name, sizeof name) != 0 || (ends.theirs = open(name, kFlags)) < 0) {
    const int error = -errno;
    close(ends.ours);
    return error;
  }
  fcntl(ends.ours, F_SETFL, O_NONBLOCK);
  // As in a terminal emulator, Backspace removes a whole character.
  termios modes;
  tcgetattr(ends.theirs, &modes);
  modes.c_iflag |= IUTF8;
  tcsetattr(ends.theirs, TCSANOW, &modes);
  return 0;
}

int OpenPipe(bool we_write, Ends& ends) {
  int fds[2];
  if (const int error = PrivatePipe(fds)) return error;
  ends = {fds[we_write ? 1 : 0], fds[we_write ? 0 : 1]};
  fcntl(ends.ours, F_SETFL, O_NONBLOCK);
  return 0;
}

std::ptrdiff_t Offer(int fd, const char* data, std::size_t size) {
  const ssize_t count = write(fd, data, size);
  if (count >= 0) return count;
  return errno == EAGAIN || errno == EINTR ? 0 : -errno;
}

void Close(int fd) { close(fd); }

bool IsInLineMode(int fd) { return HasLocalMode(fd, ICANON); }

bool Echoes(int fd) { return HasLocalMode(fd, ECHO); }

int CountUnread(int fd) {
  // Linux hands keys to a terminal in the background, and poll() waits for that to finish.
  pollfd request = {fd, POLLIN, 0};
  poll(&request, 1, 0);
  int count = 0;
  return ioctl(fd, FIONREAD, &count) == 0 ? count : -errno;
}

void Resize(int fd, int columns, int rows) {
  winsize size = {};
  size.ws_col = columns;
  size.ws_row = rows;
  ioctl(fd, TIOCSWINSZ, &size);
}

int Spawn(const Program& program) {
  std::vector<char*> argv = Pointers(program.argv);
  std::vector<char*> environment = Pointers(program.environment);
  // The program sends its id here. A successful exec closes the pipe; a failed one sends its errno.
  int report[2];
  if (const int error = PrivatePipe(report)) return error;

  // Node's signal handlers must not run in the child.
  sigset_t all, previous;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &previous);
  const pid_t leader = fork();
  if (leader == 0) {
    const bool has_session = StartSession(program.controlling_terminal);
    WriteNumber(report[1], getpid());
    if (has_session) ExecInChild(program, argv.data(), environment.data());
    WriteNumber(report[1], errno);
    _exit(127);
  }
  const int fork_error = errno;
  close(report[1]);
  const pid_t pid = ReadNumber(report[0]);
  const int error = leader < 0 ? fork_error : pid == 0 ? ESRCH : ReadNumber(report[0]);
  close(report[0]);
  if (leader > 0 && error != 0) {
    if (pid != 0 && pid != leader) Reap(pid);
    kill(leader, SIGKILL);
    Reap(leader);
  }
  pthread_sigmask(SIG_SETMASK, &previous, nullptr);
  return error != 0 ? -error : pid;
}

int SessionLeaderOf(int pid) {
  const pid_t leader = getsid(pid);
  return leader > 0 ? leader : pid;
}

bool HasEnded(int pid) {
  siginfo_t info = {};
  if (waitid(P_PID, pid, &info, WEXITED | WNOHANG | WNOWAIT) != 0) return true;
  // macOS also reports a child that is only stopped, though it was not asked to.
  return info.si_pid != 0 && info.si_code != CLD_STOPPED;
}

bool IsSessionInUse(int leader) {
  for (const pid_t pid : AllProcesses()) {
    if (pid > 0 && pid != leader && getsid(pid) == leader && !IsZombie(pid)) return true;
  }
  return false;
}

// A shell gives each job a process group of its own, so the program's group is not enough.
void KillSession(int pid, int leader) {
  kill(-pid, SIGKILL);
  std::set<pid_t> killed = {leader};
  for (std::size_t known = 0; known < killed.size();) {
    known = killed.size();
    for (const pid_t other : AllProcesses()) {
      if (other > 0 && getsid(other) == leader && killed.insert(other).second) kill(other, SIGKILL);
    }
  }
  // The leader comes last, or the others would get a hang-up first.
  kill(leader, SIGKILL);
}

int Reap(int pid) {
  int status = 0;
  while (waitpid(pid, &status, 0) < 0) {
    if (errno != EINTR) return -SIGKILL;
  }
  return WIFSIGNALED(status) ? -WTERMSIG(status) : WEXITSTATUS(status);
}

}  // namespace pyinput::pty

#endif
