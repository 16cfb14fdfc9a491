#ifdef _WIN32

#include "pipe.h"

namespace pyinput::win {
namespace {

struct Transfer {
  explicit Transfer(HANDLE handle) : pipe(handle) {
    // The low bit keeps the result away from libuv's completion port, which the pipe may be on.
    overlapped.hEvent = reinterpret_cast<HANDLE>(reinterpret_cast<ULONG_PTR>(event) | 1);
  }

  ~Transfer() {
    const DWORD error = GetLastError();
    CloseHandle(event);
    SetLastError(error);
  }

  bool Finish(bool is_over, DWORD* count) {
    if (is_over || GetLastError() != ERROR_IO_PENDING) return is_over;
    return GetOverlappedResult(pipe, &overlapped, count, TRUE);
  }

  bool Read(char* data, DWORD size, DWORD* count) {
    return Finish(ReadFile(pipe, data, size, count, &overlapped), count);
  }

  const HANDLE pipe;
  const HANDLE event = CreateEventW(nullptr, TRUE, FALSE, nullptr);
  OVERLAPPED overlapped = {};
};

// A read of no bytes takes nothing, and returns when there is data or the writer has gone.
DWORD WINAPI ReadNothing(void* transfer) {
  char nothing;
  DWORD count;
  return static_cast<Transfer*>(transfer)->Read(&nothing, 0, &count);
}

}  // namespace

bool WaitForPipe(HANDLE pipe, DWORD timeout_ms, HANDLE wake) {
  DWORD waiting = 0;
  if (!PeekNamedPipe(pipe, nullptr, 0, nullptr, &waiting, nullptr) || waiting > 0) return true;
  if (timeout_ms == 0) return false;

  Transfer read(pipe);
  const HANDLE thread = CreateThread(nullptr, 0, ReadNothing, &read, 0, nullptr);
  const bool is_ready = !thread || WaitUnlessWoken(thread, wake, timeout_ms);
  // Each kind has its own way to cancel, and neither works until the thread has begun to read.
  for (bool is_over = is_ready; !is_over;
       is_over = WaitForSingleObject(thread, 1) != WAIT_TIMEOUT) {
    if (!CancelSynchronousIo(thread)) CancelIoEx(pipe, &read.overlapped);
  }
  if (thread) CloseHandle(thread);
  // A pipe in PIPE_NOWAIT mode, as Cygwin leaves them, never blocks; do not spin on it.
  DWORD mode = 0;
  GetNamedPipeHandleStateW(pipe, &mode, nullptr, nullptr, nullptr, nullptr, 0);
  if (is_ready && (mode & PIPE_NOWAIT)) Sleep(1);
  return is_ready;
}

bool ReadPipe(HANDLE pipe, char* data, DWORD size, DWORD* count) {
  if (Transfer(pipe).Read(data, size, count)) return true;
  // A long message has filled the buffer, and its rest comes with the next read.
  *count = size;
  return GetLastError() == ERROR_MORE_DATA;
}

bool WritePipe(HANDLE pipe, const char* data, DWORD size, DWORD* count) {
  Transfer write(pipe);
  return write.Finish(WriteFile(pipe, data, size, count, &write.overlapped), count);
}

}  // namespace pyinput::win

#endif
