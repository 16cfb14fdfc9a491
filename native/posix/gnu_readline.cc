#ifndef _WIN32

#include "../gnu_readline.h"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <utility>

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
std::optional<Answer> answer;
std::vector<std::string> matches;
bool is_started = false;
// The keymap in which Tab has been bound for this line alone.
Library::Keymap keymap_with_tab = nullptr;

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

// Readline's own search for the word stops at any delimiter. It skips that search if this hook has
// moved the cursor, and then only steps over the character there if it is a delimiter.
char* OnFindWord() {
  static char delimiter[2];
  const int found = completer->find_word(*library->rl_point, *library->rl_completion_type);
  const int begin = std::clamp(found, 0, *library->rl_end);
  *library->rl_point = std::max(begin - 1, 0);
  delimiter[0] = begin > 0 ? (*library->rl_line_buffer)[begin - 1] : '\0';
  return delimiter;
}

char** OnComplete(const char* text, int, int end) {
  // As in Python: no fallback to file names, and no space after a match.
  *library->rl_attempted_completion_over = 1;
  *library->rl_completion_append_character = '\0';
  // At the start of the line, Readline has not looked for a word.
  if (end == 0) completer->find_word(0, *library->rl_completion_type);
  matches = completer->find_matches();
  return library->rl_completion_matches(text, NextMatch);
}

void OnDisplayMatches(char** list, int count, int widest) {
  completer->display({list, list + count + 1}, widest);
}

// Other copies of this addon may share the library. So each puts its stream and callbacks in place
// only while it uses the library: one call swaps them in, and the next swaps them out.
void SwapCallbacks() {
  static FILE* stream = output->stream();
  static int (*next_key)(FILE*) = [](FILE*) { return keyboard->NextKey(); };
  static Library::Hook* has_keys = []() -> int { return keyboard->HasKeys(); };
  static auto* find_word = OnFindWord;
  static auto* complete = OnComplete;
  // Runs after Readline has reset the locale, and before it draws the prompt.
  static Library::Hook* start_line = [] {
    Utf8Scope::SetProcessLocale();
    return 0;
  };
  std::swap(*library->rl_outstream, stream);
  std::swap(*library->rl_getc_function, next_key);
  std::swap(*library->rl_input_available_hook, has_keys);
  std::swap(*library->rl_completion_word_break_hook, find_word);
  std::swap(*library->rl_attempted_completion_function, complete);
  std::swap(*library->rl_startup_hook, start_line);
}

void Initialize() {
  const Utf8Scope utf8;
  *library->rl_readline_name = "pyinput";
  *library->rl_catch_signals = 0;
  *library->rl_catch_sigwinch = 0;
  *library->rl_change_environment = 0;
  *library->rl_prep_term_function = nullptr;
  *library->rl_deprep_term_function = nullptr;
  *library->rl_instream = stdin;
  // Another copy has been here, and the program may have bound keys since.
  if (*library->rl_readline_state & Library::kInitializedState) return;
  library->using_history();
  // Python's defaults, set before ~/.inputrc is read so that it can change them.
  library->rl_bind_key('\t', library->rl_insert);
  library->rl_bind_keyseq("\\e\\t", library->rl_complete);
  library->rl_bind_keyseq("\\e\\e", library->rl_complete);
  // Refused a key in the middle of a bracketed paste, Readline inserts uninitialized memory. The
  // caller takes such pastes itself, but the first mark gets here if its Escape comes alone.
  library->rl_bind_keyseq("\\e[200~", [](int, int) { return 0; });
  SwapCallbacks();
  library->rl_initialize();
  SwapCallbacks();
  output->Take();
  // In the C locale, Readline would take the bytes of UTF-8 for Alt keys.
  library->rl_variable_bind("convert-meta", "off");
  library->rl_variable_bind("input-meta", "on");
  library->rl_variable_bind("output-meta", "on");
}

void BindTabForThisLine() {
  const Library::Keymap keymap = library->rl_get_keymap();
  if (library->rl_function_of_keyseq("\t", keymap, nullptr) != library->rl_insert) return;
  library->rl_bind_key_in_map('\t', library->rl_complete, keymap);
  keymap_with_tab = keymap;
}

}  // namespace

bool Load() {
  if (library) return true;
  library = Library::Open();
  if (!library) return false;
  keyboard = new Keyboard(*library);
  output = new Output;
  Initialize();
  return true;
}

void Start(const Options& options) {
  const Utf8Scope utf8;
  if (!std::exchange(is_started, true)) SwapCallbacks();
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
  if (options.binds_tab) BindTabForThisLine();
}

std::optional<Answer> Feed(const std::string& keys, const Completer& new_completer) {
  const Utf8Scope utf8;
  completer = &new_completer;
  *library->rl_completion_display_matches_hook = completer->display ? OnDisplayMatches : nullptr;
  const size_t unused = keyboard->Type(keys);
  *library->rl_completion_display_matches_hook = nullptr;
  if (answer) answer->bytes_used = keys.size() - unused;
  return answer;
}

void Stop() {
  if (!std::exchange(is_started, false)) return;
  if (!answer) {
    const Utf8Scope utf8;
    library->rl_callback_sigcleanup();
    library->rl_free_line_state();
    library->rl_clear_pending_input();
    if (std::exchange(*library->rl_point, *library->rl_end) != *library->rl_end) Redisplay();
    library->rl_callback_handler_remove();
  }
  if (*library->rl_instream != stdin) fclose(*library->rl_instream);
  *library->rl_instream = stdin;
  if (keymap_with_tab) {
    library->rl_bind_key_in_map('\t', library->rl_insert, std::exchange(keymap_with_tab, nullptr));
  }
  SwapCallbacks();
}

bool IsSearching() { return *library->rl_readline_state & Library::kSearchStates; }

bool IsInViMode() { return *library->rl_editing_mode == Library::kViMode; }

bool IsBound(const std::string& sequence) {
  int type = Library::kKeymapEntry;
  const auto command = library->rl_function_of_keyseq(sequence.c_str(), nullptr, &type);
  // Readline makes each Alt-capital an alias of the small letter, but some of them open a reply.
  return command && command != library->rl_do_lowercase_version && type != Library::kKeymapEntry;
}

std::string TakeOutput() { return output->Take(); }

void Redisplay() {
  const Utf8Scope utf8;
  library->rl_redisplay();
}

void Preview(const std::string& text) {
  // Without a group, Readline would undo the characters that were typed before the text as well.
  library->rl_begin_undo_group();
  InsertText(text);
  library->rl_end_undo_group();
  Redisplay();
  library->rl_do_undo();
}

void Erase() {
  const Utf8Scope utf8;
  library->rl_clear_visible_line();
}

void DrawAfresh() {
  const Utf8Scope utf8;
  library->rl_on_new_line();
  // If the size has changed, this fits the prompt to it and draws.
  library->rl_resize_terminal();
  library->rl_redisplay();
}

std::string LineBuffer() { return std::string(*library->rl_line_buffer, *library->rl_end); }

int Point() { return *library->rl_point; }

void InsertText(const std::string& text) { library->rl_insert_text(text.c_str()); }

void ParseAndBind(std::string line) {
  const Utf8Scope utf8;
  library->rl_parse_and_bind(line.data());
}

int ReadInitFile(const std::string& path) {
  const Utf8Scope utf8;
  return -library->rl_read_init_file(path.empty() ? nullptr : path.c_str());
}

void AddHistory(const std::string& lines) {
  if (lines.empty()) return;
  for (size_t at = 0; at < lines.size(); at += strlen(&lines[at]) + 1)
    library->add_history(&lines[at]);
  // Up must find it even if a line is being edited already.
  library->using_history();
}

void ClearHistory() { library->rl_clear_history(); }

int HistorySize() { return library->history_is_stifled() ? *library->history_max_entries : -1; }

}  // namespace pyinput::gnu_readline

#endif
