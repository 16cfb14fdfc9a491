// Pseudo-terminals and the programs that run on them, for launch(). POSIX only.
// Failures are negative errno values.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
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

// Starts the program as the leader of a new session and returns its process id.
int Spawn(const Program& program);

void KillSession(int leader);

// Once the leader has ended, kills what is left of its session and returns the leader's exit code,
// or its signal negated.
std::optional<int> Reap(int leader);

}  // namespace pyinput::pty
