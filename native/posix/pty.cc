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
#include <sys/prctl.h>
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

// Runs between fork and exec, where nothing may allocate. Returns only on failure.
void ExecInChild(const Program& program, char** argv, char** environment) {
#ifdef __linux__
  // A test run that is killed gets no chance to clean up.
  prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
  if (setsid() < 0) return;
  const int terminal = program.controlling_terminal;
  if (terminal >= 0 && ioctl(terminal, TIOCSCTTY, 0) != 0) return;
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

int WaitFor(pid_t pid) {
  int status = 0;
  while (waitpid(pid, &status, 0) < 0 && errno == EINTR) continue;
  return WIFSIGNALED(status) ? -WTERMSIG(status) : WEXITSTATUS(status);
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
  // A successful exec closes this pipe; a failed one sends its errno.
  int report[2];
  if (const int error = PrivatePipe(report)) return error;

  // Node's signal handlers must not run in the child.
  sigset_t all, previous;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &previous);
  const pid_t pid = fork();
  if (pid == 0) {
    ExecInChild(program, argv.data(), environment.data());
    [[maybe_unused]] const ssize_t ignored = write(report[1], &errno, sizeof(int));
    _exit(127);
  }
  int error = pid < 0 ? errno : 0;
  close(report[1]);
  if (pid > 0 && read(report[0], &error, sizeof error) > 0) WaitFor(pid);
  close(report[0]);
  pthread_sigmask(SIG_SETMASK, &previous, nullptr);
  return error != 0 ? -error : pid;
}

// A shell gives each job a process group of its own, so the leader's group is not enough.
void KillSession(int leader) {
  kill(-leader, SIGKILL);
  std::set<pid_t> killed = {leader};
  for (std::size_t known = 0; known < killed.size();) {
    known = killed.size();
    for (const pid_t pid : AllProcesses()) {
      if (pid > 0 && getsid(pid) == leader && killed.insert(pid).second) kill(pid, SIGKILL);
    }
  }
}

std::optional<int> Reap(int leader) {
  // WNOWAIT keeps the leader's id from being reused until its session is gone.
  siginfo_t info = {};
  if (waitid(P_PID, leader, &info, WEXITED | WNOHANG | WNOWAIT) != 0) return -SIGKILL;
  if (info.si_pid == 0) return std::nullopt;
  KillSession(leader);
  return WaitFor(leader);
}

}  // namespace pyinput::pty

#endif
