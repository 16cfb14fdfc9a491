// A LineRead takes one line from the console's own editor. ReadConsoleW has no timeout, so it runs
// on a thread of its own.
#pragma once

#include <atomic>
#include <string>

#include "system.h"

namespace pyinput::console {

class LineRead {
 public:
  explicit LineRead(HANDLE keyboard);
  // The destructor abandons the line if it is not finished.
  ~LineRead();
  LineRead(const LineRead&) = delete;
  LineRead& operator=(const LineRead&) = delete;

  // This event is signalled when the read is over. Only then may the three methods below be called.
  HANDLE finished() const { return finished_; }

  // Returns the line with its "\r\n". It is empty if Ctrl-C, an error or the end of input came
  // instead.
  const std::wstring& line() const { return line_; }
  bool is_end_of_input() const { return is_end_of_input_; }
  int error() const { return error_; }

 private:
  void Run();

  const HANDLE keyboard_;
  const HANDLE finished_;
  HANDLE thread_ = nullptr;
  std::atomic<bool> is_abandoned_{false};
  std::wstring line_;
  bool is_end_of_input_ = false;
  int error_ = 0;
};

}  // namespace pyinput::console
