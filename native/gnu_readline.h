// The system's GNU Readline, loaded at run time. POSIX only, and for one thread only.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace pyinput::gnu_readline {

// Gives the replacements for the bytes of the line from `begin` to `end`.
using Completer = std::function<std::vector<std::string>(int begin, int end)>;

struct Options {
  int input_fd;
  int output_fd;
  std::string prompt;
  bool echoes;
};

struct Answer {
  std::optional<std::string> line;  // Absent at the end of input.
  std::size_t bytes_used;
};

// False if there is no GNU Readline 7 or later. Nothing below may be called then.
bool Load();

// The terminal must be in raw mode: Readline is told to leave its modes alone.
// Returns the bytes that draw the prompt, and leaves writing them to the caller.
std::string Start(const Options& options);
// Never waits for more keys.
std::optional<Answer> Feed(const std::string& keys, const Completer& completer);
// Ends what Start() began. An unfinished line is left with the cursor at its end.
void Stop();

void Redisplay();
void RedrawOnNewLine();
void Resize();
std::string LineBuffer();
void InsertText(const std::string& text);

void ParseAndBind(std::string line);
// An empty path means the last file read. Returns 0 or a negative errno.
int ReadInitFile(const std::string& path);
void SetWordBreaks(const std::string& characters);
void AddHistory(const std::string& line);
void ClearHistory();

}  // namespace pyinput::gnu_readline
