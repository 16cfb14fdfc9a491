#ifndef _WIN32

#include "../gnu_readline.h"

#include <fcntl.h>
#include <unistd.h>

#include <cstdlib>
#include <cstring>
#include <utility>

#include "../io.h"
#include "readline_keyboard.h"
#include "readline_library.h"
#include "readline_output.h"
#include "utf8_scope.h"

namespace pyinput::gnu_readline {
namespace {

// Readline's callbacks take no context, so the line being edited is described here.
const Library* library = nullptr;
Keyboard* keyboard = nullptr;
Output* output = nullptr;
const Completer* completer = nullptr;
int output_fd = -1;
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

void OnLine(char* line) {
  answer = Answer{line ? std::optional<std::string>(line) : std::nullopt, 0};
  free(line);
  keyboard->EndLine();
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

}  // namespace

bool Load() {
  if (library) return true;
  library = Library::Open();
  if (!library) return false;
  keyboard = new Keyboard(*library);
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
  *library->rl_getc_function = [](FILE*) { return keyboard->NextKey(); };
  *library->rl_input_available_hook = []() -> int { return keyboard->HasKeys(); };
  *library->rl_attempted_completion_function = OnComplete;
  library->using_history();
  // Python's defaults, set before ~/.inputrc is read so that it can change them.
  library->rl_bind_key('\t', library->rl_insert);
  library->rl_bind_keyseq("\\e\\t", library->rl_complete);
  library->rl_bind_keyseq("\\e\\e", library->rl_complete);
  // Refused a key in the middle of a bracketed paste, Readline inserts uninitialized memory. The
  // caller takes such pastes itself, but the first mark gets here if its Escape comes alone.
  library->rl_bind_keyseq("\\e[200~", [](int, int) { return 0; });
  library->rl_initialize();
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
  keyboard->StartLine();
  // Readline asks this stream's descriptor for the screen size, and never reads it.
  const int input_fd = options.input_fd;
  FILE* const input = input_fd == 0 ? nullptr : fdopen(fcntl(input_fd, F_DUPFD_CLOEXEC, 3), "r");
  *library->rl_instream = input ? input : stdin;
  // When this is on, a search reads a bracketed paste by itself.
  library->rl_variable_bind("enable-bracketed-paste", "off");
  library->rl_tty_set_echoing(options.echoes);
  library->rl_reset_screen_size();
  library->rl_callback_handler_install(options.prompt.c_str(), OnLine);
  return output->Take();
}

std::optional<Answer> Feed(const std::string& keys, const Completer& new_completer) {
  const Call call;
  completer = &new_completer;
  const size_t unused = keyboard->Type(keys);
  if (answer) answer->bytes_used = keys.size() - unused;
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
