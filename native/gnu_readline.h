// The system's GNU Readline, loaded at run time. POSIX only, and for one thread only.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace pyinput::gnu_readline {

// What Readline calls back into during Start() and Feed().
class Hooks {
 public:
  virtual void OnStartup() = 0;
  virtual void OnPreInput() = 0;
  // Replacements for the bytes of the line from `begin` to `end`.
  virtual std::vector<std::string> Complete(int begin, int end) = 0;

 protected:
  ~Hooks() = default;
};

struct Options {
  int input_fd;
  int output_fd;
  std::string prompt;
  bool prompt_is_shown;
  bool echoes;
};

struct Answer {
  std::optional<std::string> line;  // Absent at the end of input.
  std::size_t bytes_used;
};

// False if there is no GNU Readline 7 or later. Nothing below may be called then.
bool Load();

// The terminal must be in raw mode: Readline is told to leave its modes alone.
void Start(const Options& options, Hooks& hooks);
std::optional<Answer> Feed(std::string_view keys, Hooks& hooks);
// Ends what Start() began, finished or not.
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
