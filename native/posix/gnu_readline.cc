#ifndef _WIN32

#include "../gnu_readline.h"

#include <fcntl.h>
#include <langinfo.h>
#include <unistd.h>

#include <algorithm>
#include <clocale>
#include <cstdlib>
#include <cstring>

#include "../io.h"
#include "../signals.h"
#include "readline_library.h"

namespace pyinput::gnu_readline {
namespace {

// Readline's callbacks take no context, so the line being edited is described here.
const Library* library = nullptr;
Hooks* hooks = nullptr;
int input_fd = -1;
int output_fd = -1;
std::string_view keys;
std::optional<Answer> answer;
std::vector<std::string> matches;
std::string word_breaks;

template <typename Size>
Size WriteOutput(void*, const char* data, Size size) {
  if (output_fd >= 0) io::Write(output_fd, data, size);
  return size;
}

// C's own stdout loses text when the descriptor is non-blocking, and is tied to descriptor 1.
FILE* OpenOutput() {
#ifdef __APPLE__
  return funopen(nullptr, nullptr, WriteOutput<int>, nullptr, nullptr);
#else
  cookie_io_functions_t functions = {};
  functions.write = [](void* cookie, const char* data, size_t size) -> ssize_t {
    return WriteOutput(cookie, data, size);
  };
  return fopencookie(nullptr, "w", functions);
#endif
}

void Flush() { fflush(*library->rl_outstream); }

void UseUtf8Locale() {
  for (const char* name : {"", "C.UTF-8", "en_US.UTF-8"}) {
    if (setlocale(LC_CTYPE, name) && strcmp(nl_langinfo(CODESET), "UTF-8") == 0) return;
  }
}

int NextKey(FILE*) {
  char key;
  if (!keys.empty()) {
    key = keys.front();
    keys.remove_prefix(1);
    return static_cast<unsigned char>(key);
  }
  // A few commands, such as vi's marks, ask for their next key without returning to us.
  Flush();
  const bool has_key = io::Wait(input_fd, -1, &signals::waker()) &&
                       io::Read(input_fd, &key, 1, io::Until::kFull) > 0;
  return has_key ? static_cast<unsigned char>(key) : EOF;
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
  matches = hooks->Complete(begin, end);
  return library->rl_completion_matches(text, NextMatch);
}

template <void (Hooks::*hook)()>
int RunHook() {
  Flush();
  (hooks->*hook)();
  return 0;
}

// Readline redraws the whole line after each key, which makes a long paste quadratic.
void FeedPastedText() {
  constexpr std::ptrdiff_t kShortestPaste = 256;
  const auto is_control = [](unsigned char key) { return key < ' ' || key == 0x7f; };
  const auto text_end = std::find_if(keys.begin(), keys.end(), is_control);
  if (text_end - keys.begin() < kShortestPaste) return;
  const size_t left_over = keys.end() - text_end;
  *library->rl_redisplay_function = [] {};
  while (keys.size() > left_over && !answer) library->rl_callback_read_char();
  *library->rl_redisplay_function = library->rl_redisplay;
  if (!answer) library->rl_redisplay();
}

}  // namespace

bool Load() {
  if (library) return true;
  library = Library::Open();
  if (!library) return false;
  UseUtf8Locale();
  *library->rl_readline_name = "pyinput";
  *library->rl_catch_signals = 0;
  *library->rl_catch_sigwinch = 0;
  *library->rl_change_environment = 0;
  *library->rl_prep_term_function = nullptr;
  *library->rl_deprep_term_function = nullptr;
  *library->rl_instream = stdin;
  *library->rl_outstream = OpenOutput();
  *library->rl_getc_function = NextKey;
  *library->rl_input_available_hook = []() -> int { return !keys.empty(); };
  *library->rl_attempted_completion_function = OnComplete;
  *library->rl_startup_hook = RunHook<&Hooks::OnStartup>;
  *library->rl_pre_input_hook = RunHook<&Hooks::OnPreInput>;
  library->using_history();
  // Python's defaults, set before ~/.inputrc is read so that it can change them.
  library->rl_bind_key('\t', library->rl_insert);
  library->rl_bind_keyseq("\\e\\t", library->rl_complete);
  library->rl_bind_keyseq("\\e\\e", library->rl_complete);
  library->rl_initialize();
  library->rl_variable_bind("enable-bracketed-paste", "off");
  Flush();
  return true;
}

void Start(const Options& options, Hooks& start_hooks) {
  hooks = &start_hooks;
  input_fd = options.input_fd;
  output_fd = options.output_fd;
  answer.reset();
  // Readline asks this stream's descriptor for the screen size, and never reads it.
  FILE* const input = input_fd == 0 ? nullptr : fdopen(fcntl(input_fd, F_DUPFD_CLOEXEC, 3), "r");
  *library->rl_instream = input ? input : stdin;
  *library->rl_already_prompted = options.prompt_is_shown;
  library->rl_tty_set_echoing(options.echoes);
  library->rl_reset_screen_size();
  library->rl_callback_handler_install(options.prompt.c_str(), OnLine);
  Flush();
}

std::optional<Answer> Feed(std::string_view new_keys, Hooks& feed_hooks) {
  hooks = &feed_hooks;
  keys = new_keys;
  while (!keys.empty() && !answer) {
    FeedPastedText();
    if (!keys.empty() && !answer) library->rl_callback_read_char();
  }
  Flush();
  if (answer) answer->bytes_used = new_keys.size() - keys.size();
  keys = {};
  return answer;
}

void Stop() {
  if (!answer) {
    library->rl_free_line_state();
    library->rl_callback_sigcleanup();
    library->rl_clear_pending_input();
    library->rl_callback_handler_remove();
  }
  Flush();
  if (*library->rl_instream != stdin) fclose(*library->rl_instream);
  *library->rl_instream = stdin;
  output_fd = -1;
}

void Redisplay() { library->rl_redisplay(); }

void RedrawOnNewLine() { library->rl_forced_update_display(); }

void Resize() {
  library->rl_resize_terminal();
  Flush();
}

std::string LineBuffer() { return std::string(*library->rl_line_buffer, *library->rl_end); }

void InsertText(const std::string& text) { library->rl_insert_text(text.c_str()); }

void ParseAndBind(std::string line) { library->rl_parse_and_bind(line.data()); }

int ReadInitFile(const std::string& path) {
  return -library->rl_read_init_file(path.empty() ? nullptr : path.c_str());
}

void SetWordBreaks(const std::string& characters) {
  word_breaks = characters;
  *library->rl_completer_word_break_characters = word_breaks.c_str();
}

void AddHistory(const std::string& line) { library->add_history(line.c_str()); }

void ClearHistory() { library->rl_clear_history(); }

}  // namespace pyinput::gnu_readline

#endif
