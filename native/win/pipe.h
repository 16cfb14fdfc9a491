// These functions work on pipes. Windows has no poll() for a pipe, and the parent chose whether it
// is overlapped.
#pragma once

#include "system.h"

namespace pyinput::win {

// Returns true once a read would not block, or if `pipe` is of a kind that cannot tell.
bool WaitForPipe(HANDLE pipe, DWORD timeout_ms, HANDLE wake);

// Returns whether `handle` is one of the pipes that Git Bash, MSYS2 and Cygwin use in place of a
// terminal.
bool IsCygwinTerminal(HANDLE handle);

// These do what ReadFile and WriteFile do, but return only when the transfer is over, even on an
// overlapped pipe.
bool ReadPipe(HANDLE pipe, char* data, DWORD size, DWORD* count);
bool WritePipe(HANDLE pipe, const char* data, DWORD size, DWORD* count);

}  // namespace pyinput::win
