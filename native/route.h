// CPython's rule for input(): are stdin and stdout the real descriptors, and terminals?
#pragma once

#include <functional>

namespace pyinput::route {

enum class Route {
  kStreams,  // The prompt goes to sys.stdout, and the line comes from sys.stdin.
  kStdio,    // The prompt goes to descriptor 2, and the terminal edits the line.
  kEditor,   // The line editor draws both on descriptor 1.
};

struct Choice {
  Route route;
  // On the streams route, this number stands for the sys stream, which may lead anywhere. On the
  // other two it is the real descriptor, whatever sys holds and even if it is a file.
  int prompt_fd;
};

// The arguments are the descriptors that sys.stdin and sys.stdout report, with -1 for none. As in
// CPython, stdout is asked for its descriptor only once stdin has passed.
Choice Choose(int stdin_fd, const std::function<int()>& stdout_fd, bool is_editor_on);

}  // namespace pyinput::route
