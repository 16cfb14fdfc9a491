#ifndef _WIN32

#include "../gnu_readline.h"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <string_view>

#include "../io.h"
#include "readline_library.h"
#include "readline_output.h"
#include "utf8_scope.h"

namespace pyinput::gnu_readline {
namespace {

// Readline's callbacks take no context, so the line being edited is described here.
const Library* library = nullptr;
Output* output = nullptr;
const Completer* completer = nullptr;
int output_fd = -1;
std::string_view keys;
// Set while a command is being refused a key: the bell style to go back to.
const char* silenced_bell = nullptr;
std::string unfinished_command;
std::optional<Answer> answer;
std::vector<std::string> matches;
std::string word_breaks;

void Flush() {
  const std::string bytes = output->Take();
  if (output_fd >= 0) io::Write(output_fd, bytes.data(), bytes.size());
}

// Surrounds each call into Readline that handles text.
struct Call : Utf8Scope {
  ~Call() { Flush(); }
};

int NextKey(FILE*) {
  if (keys.empty()) {
    if (!silenced_bell) silenced_bell = library->rl_variable_value("bell-style");
    library->rl_variable_bind("bell-style", "none");
    return EOF;
  }
  const unsigned char key = keys.front();
  keys.remove_prefix(1);
  return key;
}

void OnLine(char* line) {
  answer = Answer{line ? std::optional<std::string>(line) : std::nullopt, 0};
  free(line);
  // Otherwise Readline would show the prompt again.
  library->rl_callback_handler_remove();
}

char* NextMatch(const char*, int index) {
  return static_cast<size_t>(index) < matches.size() ? strdup(matches[index].c_str()) : nullptr;
}

char** OnComplete(const char* text, int begin, int end) {
  // As in Python: no fallback to file names, and no space after a match.
  *library->rl_attempted_completion_over = 1;
  *library->rl_completion_append_character = '\0';
  Flush();
  matches = (*completer)(begin, end);
  return library->rl_completion_matches(text, NextMatch);
}

// A few commands, such as vi's marks, ask for their next key without returning to us. Waiting for
// it there would stop timeouts and the event loop, so they are refused it and later run again.
void RunCommand() {
  const std::string_view command = keys;
  const int length = *library->rl_end;
  library->rl_callback_read_char();
  if (!silenced_bell) return;
  library->rl_variable_bind("bell-style", std::exchange(silenced_bell, nullptr));
  if (length == *library->rl_end) unfinished_command = command;
}

// Readline redraws the whole line after each key, which makes a long paste quadratic.
void RunPastedText() {
  constexpr std::ptrdiff_t kShortestPaste = 256;
  const auto is_command = [](unsigned char key) {
    return key != '\t' && (key < ' ' || key == 0x7f);
  };
  const auto text_end = std::find_if(keys.begin(), keys.end(), is_command);
  if (text_end - keys.begin() < kShortestPaste) return;
  // Given more, Readline would run on through Enter with nothing drawn.
  const std::string_view rest = keys.substr(text_end - keys.begin());
  keys.remove_suffix(rest.size());
  *library->rl_redisplay_function = [] {};
  while (!keys.empty() && !answer) RunCommand();
  keys = {rest.data() - keys.size(), keys.size() + rest.size()};
  *library->rl_redisplay_function = library->rl_redisplay;
  if (!answer) library->rl_redisplay();
}

}  // namespace

bool Load() {
  if (library) return true;
  library = Library::Open();
  if (!library) return false;
  output = new Output;
  const Call call;
  *library->rl_readline_name = "pyinput";
  *library->rl_catch_signals = 0;
  *library->rl_catch_sigwinch = 0;
  *library->rl_change_environment = 0;
  *library->rl_prep_term_function = nullptr;
  *library->rl_deprep_term_function = nullptr;
  *library->rl_instream = stdin;
  *library->rl_outstream = output->stream();
  *library->rl_getc_function = NextKey;
  *library->rl_input_available_hook = []() -> int { return !keys.empty(); };
  *library->rl_attempted_completion_function = OnComplete;
  library->using_history();
  // Python's defaults, set before ~/.inputrc is read so that it can change them.
  library->rl_bind_key('\t', library->rl_insert);
  library->rl_bind_keyseq("\\e\\t", library->rl_complete);
  library->rl_bind_keyseq("\\e\\e", library->rl_complete);
  library->rl_initialize();
  library->rl_variable_bind("enable-bracketed-paste", "off");
  // In the C locale, Readline would take the bytes of UTF-8 for Alt keys.
  library->rl_variable_bind("convert-meta", "off");
  library->rl_variable_bind("input-meta", "on");
  library->rl_variable_bind("output-meta", "on");
  return true;
}

std::string Start(const Options& options) {
  const Call call;
  output_fd = options.output_fd;
  answer.reset();
  unfinished_command.clear();
  // Readline asks this stream's descriptor for the screen size, and never reads it.
  const int input_fd = options.input_fd;
  FILE* const input = input_fd == 0 ? nullptr : fdopen(fcntl(input_fd, F_DUPFD_CLOEXEC, 3), "r");
  *library->rl_instream = input ? input : stdin;
  library->rl_tty_set_echoing(options.echoes);
  library->rl_reset_screen_size();
  library->rl_callback_handler_install(options.prompt.c_str(), OnLine);
  return output->Take();
}

std::optional<Answer> Feed(const std::string& new_keys, const Completer& new_completer) {
  const Call call;
  const std::string all_keys = std::exchange(unfinished_command, {}) + new_keys;
  completer = &new_completer;
  keys = all_keys;
  while (!keys.empty() && !answer) {
    RunPastedText();
    if (!keys.empty() && !answer) RunCommand();
  }
  if (answer) answer->bytes_used = new_keys.size() - std::min(keys.size(), new_keys.size());
  keys = {};
  return answer;
}

void Stop() {
  if (!answer) {
    const Call call;
    library->rl_callback_sigcleanup();
    library->rl_free_line_state();
    library->rl_clear_pending_input();
    if (std::exchange(*library->rl_point, *library->rl_end) != *library->rl_end) Redisplay();
    library->rl_callback_handler_remove();
  }
  if (*library->rl_instream != stdin) fclose(*library->rl_instream);
  *library->rl_instream = stdin;
  output_fd = -1;
}

void Redisplay() {
  const Call call;
  library->rl_redisplay();
}

void RedrawOnNewLine() {
  const Call call;
  // A stopped process hears of no resize.
  library->rl_reset_screen_size();
  library->rl_forced_update_display();
}

void Resize() {
  const Call call;
  library->rl_resize_terminal();
}

std::string LineBuffer() { return std::string(*library->rl_line_buffer, *library->rl_end); }

void InsertText(const std::string& text) { library->rl_insert_text(text.c_str()); }

void ParseAndBind(std::string line) {
  const Call call;
  library->rl_parse_and_bind(line.data());
}

int ReadInitFile(const std::string& path) {
  const Call call;
  return -library->rl_read_init_file(path.empty() ? nullptr : path.c_str());
}

void SetWordBreaks(const std::string& characters) {
  word_breaks = characters;
  *library->rl_completer_word_break_characters = word_breaks.c_str();
}

void AddHistory(const std::string& line) {
  library->add_history(line.c_str());
  // Up must find it even if a line is being edited already.
  library->using_history();
}

void ClearHistory() { library->rl_clear_history(); }

}  // namespace pyinput::gnu_readline

#endif
