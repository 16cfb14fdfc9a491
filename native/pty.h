// Pseudo-terminals and the programs that run on them, for launch(). POSIX only.
// Failures are negative errno values.
#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <vector>

namespace pyinput::pty {

// Both ends close on exec. Ours never blocks.
struct Ends {
  int ours = -1;
  int theirs = -1;
};

int OpenTerminal(Ends& ends);
int OpenPipe(bool we_write, Ends& ends);

// Writes what fits at once, and returns the count.
std::ptrdiff_t Offer(int fd, const char* data, std::size_t size);
void Close(int fd);

// Whether the terminal collects whole lines before the program may read them.
bool IsInLineMode(int fd);
bool Echoes(int fd);

// The bytes that a reader of this pipe, file or terminal could take now. It fails for the null
// device, and on macOS for a controlling terminal whose session has ended.
int CountUnread(int fd);

// Sends SIGWINCH to the terminal's foreground job if the size changes.
void Resize(int fd, int columns, int rows);

struct Program {
  std::vector<std::string> argv;
  std::vector<std::string> environment;
  std::string directory;
  std::array<int, 3> stdio;
  int controlling_terminal;  // -1 for none.
};

// Starts the program in a new session, as the leader of a process group, and returns its process
// id. The session's leader is the program, or else a second child of this process.
int Spawn(const Program& program);
int SessionLeaderOf(int pid);

// This leaves the process to be reaped, so that its id cannot be reused before then.
bool HasEnded(int pid);

// Whether any process but the leader is still running in the session.
bool IsSessionInUse(int leader);

void KillSession(int pid, int leader);

// Waits for a child, and returns its exit code, or its signal negated.
int Reap(int pid);

}  // namespace pyinput::pty
