// Finds GNU Readline and the symbols that we use, so that it is neither linked nor needed to build.
#pragma once

#include <dlfcn.h>

#include <cstdio>
#include <initializer_list>

namespace pyinput::gnu_readline {

class Library {
  // Declared first, because the members below are looked up as they are initialized.
  void* const handle_;
  bool complete_ = true;

  template <typename T>
  T* Find(const char* name) {
    void* const symbol = dlsym(handle_, name);
    if (!symbol) complete_ = false;
    return reinterpret_cast<T*>(symbol);
  }

 public:
  explicit Library(void* handle) : handle_(handle) {}

  // Null if there is none. On macOS the system's libreadline is libedit, which lacks symbols that
  // we need and so is passed over; Homebrew's and MacPorts' are the real thing.
  static const Library* Open() {
    for (const char* name : {
#ifdef __APPLE__
             "/opt/homebrew/opt/readline/lib/libreadline.dylib",
             "/usr/local/opt/readline/lib/libreadline.dylib",
             "/opt/local/lib/libreadline.dylib",
#else
             "libreadline.so.8",
             "libreadline.so.7",
#endif
         }) {
      void* const handle = dlopen(name, RTLD_NOW | RTLD_LOCAL);
      if (!handle) continue;
      const Library library(handle);
      if (library.complete_ && *library.rl_gnu_readline_p) return new Library(library);
      dlclose(handle);
    }
    return nullptr;
  }

  // Bits of rl_readline_state.
  static constexpr unsigned long kInitializedState = 0x2;
  static constexpr unsigned long kSearchStates = 0x180;
  static constexpr unsigned long kRecordingState = 0x1000;
  static constexpr unsigned long kCallbackState = 0x80000;
  static constexpr unsigned long kViMotionState = 0x100000;

  // The value of rl_editing_mode in vi mode.
  static constexpr int kViMode = 0;
  // The type of a binding that only leads on to more keys.
  static constexpr int kKeymapEntry = 1;

  using Command = int(int, int);
  using Hook = int();
  using Action = void();
  using Generator = char*(const char*, int);
  using Keymap = void*;
  using Completion = char**(const char*, int, int);

#define PYINPUT_SYMBOL(name, ...)  \
  using name##_type = __VA_ARGS__; \
  name##_type* const name = Find<name##_type>(#name)

  PYINPUT_SYMBOL(add_history, void(const char*));
  PYINPUT_SYMBOL(history_is_stifled, Hook);
  PYINPUT_SYMBOL(using_history, void());
  PYINPUT_SYMBOL(rl_begin_undo_group, Hook);
  PYINPUT_SYMBOL(rl_bind_key, int(int, Command*));
  PYINPUT_SYMBOL(rl_bind_key_in_map, int(int, Command*, Keymap));
  PYINPUT_SYMBOL(rl_bind_keyseq, int(const char*, Command*));
  PYINPUT_SYMBOL(rl_callback_handler_install, void(const char*, void (*)(char*)));
  PYINPUT_SYMBOL(rl_callback_handler_remove, Action);
  PYINPUT_SYMBOL(rl_callback_read_char, Action);
  PYINPUT_SYMBOL(rl_callback_sigcleanup, Action);
  PYINPUT_SYMBOL(rl_clear_history, Action);
  PYINPUT_SYMBOL(rl_clear_pending_input, Hook);
  PYINPUT_SYMBOL(rl_clear_visible_line, Hook);
  PYINPUT_SYMBOL(rl_complete, Command);
  PYINPUT_SYMBOL(rl_completion_matches, char**(const char*, Generator*));
  PYINPUT_SYMBOL(rl_do_lowercase_version, Command);
  PYINPUT_SYMBOL(rl_do_undo, Hook);
  PYINPUT_SYMBOL(rl_end_undo_group, Hook);
  PYINPUT_SYMBOL(rl_free_line_state, Action);
  PYINPUT_SYMBOL(rl_function_of_keyseq, Command*(const char*, Keymap, int*));
  PYINPUT_SYMBOL(rl_get_keymap, Keymap());
  PYINPUT_SYMBOL(rl_initialize, Hook);
  PYINPUT_SYMBOL(rl_insert, Command);
  PYINPUT_SYMBOL(rl_insert_text, int(const char*));
  PYINPUT_SYMBOL(rl_on_new_line, Hook);
  PYINPUT_SYMBOL(rl_parse_and_bind, int(char*));
  PYINPUT_SYMBOL(rl_read_init_file, int(const char*));
  PYINPUT_SYMBOL(rl_redisplay, Action);
  PYINPUT_SYMBOL(rl_reset_screen_size, Action);
  PYINPUT_SYMBOL(rl_resize_terminal, Action);
  PYINPUT_SYMBOL(rl_tty_set_echoing, int(int));
  PYINPUT_SYMBOL(rl_variable_bind, int(const char*, const char*));
  PYINPUT_SYMBOL(rl_variable_value, const char*(const char*));

  PYINPUT_SYMBOL(history_max_entries, int);
  PYINPUT_SYMBOL(rl_attempted_completion_function, Completion*);
  PYINPUT_SYMBOL(rl_attempted_completion_over, int);
  PYINPUT_SYMBOL(rl_catch_signals, int);
  PYINPUT_SYMBOL(rl_catch_sigwinch, int);
  PYINPUT_SYMBOL(rl_change_environment, int);
  PYINPUT_SYMBOL(rl_completion_append_character, int);
  PYINPUT_SYMBOL(rl_completion_display_matches_hook, void (*)(char**, int, int));
  PYINPUT_SYMBOL(rl_completion_type, int);
  PYINPUT_SYMBOL(rl_completion_word_break_hook, char* (*)());
  PYINPUT_SYMBOL(rl_deprep_term_function, Action*);
  PYINPUT_SYMBOL(rl_editing_mode, int);
  PYINPUT_SYMBOL(rl_end, int);
  PYINPUT_SYMBOL(rl_getc_function, int (*)(FILE*));
  PYINPUT_SYMBOL(rl_gnu_readline_p, int);
  PYINPUT_SYMBOL(rl_input_available_hook, Hook*);
  PYINPUT_SYMBOL(rl_insert_mode, int);
  PYINPUT_SYMBOL(rl_instream, FILE*);
  PYINPUT_SYMBOL(rl_line_buffer, char*);
  PYINPUT_SYMBOL(rl_outstream, FILE*);
  PYINPUT_SYMBOL(rl_point, int);
  PYINPUT_SYMBOL(rl_prep_term_function, void (*)(int));
  PYINPUT_SYMBOL(rl_readline_name, const char*);
  PYINPUT_SYMBOL(rl_readline_state, unsigned long);
  PYINPUT_SYMBOL(rl_redisplay_function, Action*);
  PYINPUT_SYMBOL(rl_startup_hook, Hook*);

#undef PYINPUT_SYMBOL
};

}  // namespace pyinput::gnu_readline
