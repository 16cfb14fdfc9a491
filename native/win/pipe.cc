#ifdef _WIN32

#include "pipe.h"

namespace pyinput::win {
namespace {

// A read of no bytes takes nothing, and returns when there is data or the writer has gone.
struct EmptyRead {
  HANDLE pipe;
  OVERLAPPED overlapped;
};

DWORD WINAPI Run(void* argument) {
  auto& [pipe, overlapped] = *static_cast<EmptyRead*>(argument);
  char nothing;
  DWORD count;
  if (!ReadFile(pipe, &nothing, 0, nullptr, &overlapped) && GetLastError() == ERROR_IO_PENDING) {
    GetOverlappedResult(pipe, &overlapped, &count, TRUE);
  }
  return 0;
}

}  // namespace

bool WaitForPipe(HANDLE pipe, DWORD timeout_ms, HANDLE wake) {
  DWORD waiting = 0;
  if (!PeekNamedPipe(pipe, nullptr, 0, nullptr, &waiting, nullptr) || waiting > 0) return true;
  if (timeout_ms == 0) return false;

  EmptyRead read = {pipe, {}};
  read.overlapped.hEvent = CreateEventW(nullptr, TRUE, FALSE, nullptr);
  const HANDLE thread = CreateThread(nullptr, 0, Run, &read, 0, nullptr);
  const bool is_ready = !thread || WaitUnlessWoken(thread, wake, timeout_ms);
  // The parent chose whether the pipe is overlapped, and each kind has its own way to cancel.
  // Neither has any effect until the thread has begun to read.
  for (bool is_over = is_ready; !is_over;
       is_over = WaitForSingleObject(thread, 1) != WAIT_TIMEOUT) {
    if (!CancelSynchronousIo(thread)) CancelIoEx(pipe, &read.overlapped);
  }
  if (thread) CloseHandle(thread);
  CloseHandle(read.overlapped.hEvent);
  // A pipe in PIPE_NOWAIT mode, as Cygwin leaves them, never blocks; do not spin on it.
  DWORD mode = 0;
  GetNamedPipeHandleStateW(pipe, &mode, nullptr, nullptr, nullptr, nullptr, 0);
  if (is_ready && (mode & PIPE_NOWAIT)) Sleep(1);
  return is_ready;
}

}  // namespace pyinput::win

#endif
