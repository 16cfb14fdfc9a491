#include "route.h"

#include "io.h"

namespace pyinput::route {
namespace {

constexpr int kStdin = 0;
constexpr int kStdout = 1;
constexpr int kStderr = 2;

// A dup() of the terminal does not pass, since its number is another.
bool IsRealTerminal(int reported, int real) { return reported == real && io::IsATty(real); }

// NUL passes for a terminal on Windows, but nothing can be edited on it.
bool CanEdit() {
  return io::Describe(kStdin) == io::Kind::kTerminal &&
         io::Describe(kStdout) == io::Kind::kTerminal;
}

}  // namespace

Choice Choose(int stdin_fd, const std::function<int()>& stdout_fd, bool is_editor_on) {
  if (!IsRealTerminal(stdin_fd, kStdin) || !IsRealTerminal(stdout_fd(), kStdout)) {
    return {Route::kStreams, kStdout};
  }
  if (is_editor_on && CanEdit()) return {Route::kEditor, kStdout};
  return {Route::kStdio, kStderr};
}

}  // namespace pyinput::route
