// The system's GNU Readline, loaded at run time. POSIX only, and for one thread only.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace pyinput::gnu_readline {

// Positions are in bytes.
struct Completer {
  // Where the word that ends at `end` begins. `type` is rl_completion_type.
  std::function<int(int end, int type)> find_word;
  // The replacements for that word.
  std::function<std::vector<std::string>()> find_matches;
  // If set, it lists matches in Readline's place. What they have in common comes first.
  std::function<void(const std::vector<std::string>& matches, int widest)> display;
};

struct Options {
  int input_fd;
  std::string prompt;
  bool echoes;
  bool binds_tab;  // Makes Tab complete on this line, if it would insert a tab.
};

struct Answer {
  std::optional<std::string> line;  // Absent at the end of input.
  std::size_t bytes_used;
};

// False if there is no GNU Readline 7 or later. Nothing below may be called then.
bool Load();

// The terminal must be in raw mode: Readline is told to leave its modes alone.
void Start(const Options& options);
// Never waits for more keys.
std::optional<Answer> Feed(const std::string& keys, const Completer& completer);
// Ends what Start() began. An unfinished line is left with the cursor at its end.
void Stop();

bool IsSearching();
bool IsInViMode();
// Whether a command or a macro is bound to the sequence in the present keymap.
bool IsBound(const std::string& sequence);

// What Readline has drawn since the last call. Writing it is left to the caller.
std::string TakeOutput();
void Redisplay();
// Draws the line as it would be with `text` at the cursor, and leaves the line itself unchanged.
void Preview(const std::string& text);
// These two act on the prompt's last line and the text.
void Erase();
void DrawAfresh();
std::string LineBuffer();
// The cursor's place in that buffer, in bytes.
int Point();
void InsertText(const std::string& text);

void ParseAndBind(std::string line);
// An empty path means the last file read. Returns 0 or a negative errno.
int ReadInitFile(const std::string& path);
// Each line is ended by a NUL.
void AddHistory(const std::string& lines);
void ClearHistory();
// The value of `set history-size`, or -1 for no limit.
int HistorySize();

}  // namespace pyinput::gnu_readline
