// Pipes. Windows has no poll() for them, and the parent chose whether they are overlapped.
#pragma once

#include "system.h"

namespace pyinput::win {

// True once a read would not block, or if `pipe` is of a kind that cannot tell.
bool WaitForPipe(HANDLE pipe, DWORD timeout_ms, HANDLE wake);

// Whether this is one of the pipes that Git Bash, MSYS2 and Cygwin use in place of a terminal.
bool IsCygwinTerminal(HANDLE handle);

// ReadFile and WriteFile for both kinds: they return when the transfer is over.
bool ReadPipe(HANDLE pipe, char* data, DWORD size, DWORD* count);
bool WritePipe(HANDLE pipe, const char* data, DWORD size, DWORD* count);

}  // namespace pyinput::win
