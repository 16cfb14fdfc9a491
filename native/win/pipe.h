// Waiting on a pipe, which Windows has no poll() for.
#pragma once

#include "system.h"

namespace pyinput::win {

// True once a read would not block, or if `pipe` is of a kind that cannot tell.
bool WaitForPipe(HANDLE pipe, DWORD timeout_ms, HANDLE wake);

}  // namespace pyinput::win
