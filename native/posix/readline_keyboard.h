// Hands Readline the keys that have arrived, and never lets it wait for more.
#pragma once

#include <algorithm>
#include <bitset>
#include <cstring>
#include <string>
#include <string_view>
#include <utility>

#include "readline_library.h"

namespace pyinput::gnu_readline {

class Keyboard {
 public:
  explicit Keyboard(const Library& library) : library_(library) {}

  bool HasKeys() const { return !keys_.empty(); }

  int NextKey() {
    if (keys_.empty()) {
      // The refusal is ours, so the user should not hear it.
      if (!silenced_bell_) silenced_bell_ = library_.rl_variable_value("bell-style");
      library_.rl_variable_bind("bell-style", "none");
      return EOF;
    }
    const unsigned char key = keys_.front();
    keys_.remove_prefix(1);
    return key;
  }

  void StartLine() {
    is_line_open_ = true;
    unfinished_command_.clear();
  }

  void EndLine() { is_line_open_ = false; }

  // Returns how many of the keys were left when the line ended.
  size_t Type(const std::string& keys) {
    const std::string all_keys = std::exchange(unfinished_command_, {}) + keys;
    keys_ = all_keys;
    while (CanRun()) {
      RunPastedText();
      if (CanRun()) RunCommand();
    }
    return std::min(std::exchange(keys_, {}).size(), keys.size());
  }

 private:
  bool CanRun() const { return is_line_open_ && HasKeys(); }

  // A few commands, such as vi's marks, ask for their next key without returning to us. Waiting for
  // it there would stop timeouts and the event loop, so they are refused it and later run again.
  void RunCommand() {
    const std::string_view command = keys_;
    const int length = *library_.rl_end;
    const bool wants_motion = *library_.rl_readline_state & Library::kViMotionState;
    if (wants_motion && keys_.front() >= '1' && keys_.front() <= '9') {
      RunCountedMotion();
    } else {
      library_.rl_callback_read_char();
    }
    if (!silenced_bell_) return;
    library_.rl_variable_bind("bell-style", std::exchange(silenced_bell_, nullptr));
    if (length == *library_.rl_end) unfinished_command_ = command;
  }

  // Readline 8.3 crashes if it is handed the `2w` of vi's `d2w` a key at a time. So the whole
  // motion is collected, and Readline reads it as it does outside its callback interface.
  void RunCountedMotion() {
    const size_t motion = keys_.find_first_not_of("0123456789");
    if (motion == keys_.npos || (motion + 1 == keys_.size() && strchr("fFtT`", keys_[motion]))) {
      unfinished_command_ = keys_;
      keys_.remove_prefix(keys_.size());
      return;
    }
    *library_.rl_readline_state &= ~Library::kCallbackState;
    library_.rl_callback_read_char();
    if (is_line_open_) *library_.rl_readline_state |= Library::kCallbackState;
  }

  // Readline may redraw the whole line after each key, which makes a long paste quadratic.
  void RunPastedText() {
    constexpr std::ptrdiff_t kShortestPaste = 256;
    const auto text_end = std::find_if(keys_.begin(), keys_.end(), [](unsigned char key) {
      return key != '\t' && (key < ' ' || key == 0x7f);
    });
    if (text_end - keys_.begin() < kShortestPaste) return;
    // Given more than the text, Readline would run on through Enter with nothing drawn.
    const std::string_view rest = keys_.substr(text_end - keys_.begin());
    keys_.remove_suffix(rest.size());
    *library_.rl_redisplay_function = [] {};
    InsertLongText();
    while (CanRun()) RunCommand();
    *library_.rl_redisplay_function = library_.rl_redisplay;
    keys_ = {rest.data() - keys_.size(), keys_.size() + rest.size()};
    if (is_line_open_) library_.rl_redisplay();
  }

  // Inserts a long paste all at once, if typing it would do no more than that. Its first keys are
  // typed, to see that no count or other command is waiting for them.
  void InsertLongText() {
    constexpr size_t kLongText = 8 * 1024;
    constexpr size_t kTrialKeys = 16;
    if (keys_.size() < kLongText || !AllInsertThemselves(keys_)) return;
    size_t trial = kTrialKeys;
    while (trial < keys_.size() && (keys_[trial] & 0xc0) == 0x80) trial++;
    const std::string_view rest = keys_.substr(trial);
    const int expected_end = *library_.rl_end + trial;
    keys_ = keys_.substr(0, trial);
    while (CanRun()) RunCommand();
    keys_ = {rest.data() - keys_.size(), keys_.size() + rest.size()};
    const bool wants_keys =
        *library_.rl_readline_state & (Library::kSearchStates | Library::kRecordingState);
    if (*library_.rl_end != expected_end || !*library_.rl_insert_mode || wants_keys) return;
    library_.rl_insert_text(std::string(keys_).c_str());
    keys_.remove_prefix(keys_.size());
  }

  bool AllInsertThemselves(std::string_view text) const {
    std::bitset<256> seen;
    for (const unsigned char key : text) {
      if (seen[key]) continue;
      seen[key] = true;
      const char sequence[] = {static_cast<char>(key), '\0'};
      if (library_.rl_function_of_keyseq(sequence, nullptr, nullptr) != library_.rl_insert)
        return false;
    }
    return true;
  }

  const Library& library_;
  std::string_view keys_;
  std::string unfinished_command_;
  bool is_line_open_ = false;
  // Set while a command is being refused a key: the bell style to go back to.
  const char* silenced_bell_ = nullptr;
};

}  // namespace pyinput::gnu_readline
