// The prompt of the stdio route, which in CPython is the first half of PyOS_StdioReadline. The
// second half is a wait for the line. That is in TypeScript, where the promise form can share it.
#pragma once

#include <string_view>

#include "io.h"

namespace pyinput::stdio_readline {

// The real stderr, even if it is a file and even if sys.stderr has been replaced.
constexpr int kPromptDescriptor = 2;

// A failure is not reported: as in CPython, the line is read even if the prompt cannot be written.
inline void WritePrompt(std::string_view prompt, int fd = kPromptDescriptor) {
  io::Write(fd, prompt.data(), prompt.size());
}

}  // namespace pyinput::stdio_readline
