#ifdef _WIN32

#include "pipe.h"

#include <algorithm>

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

bool IsReady(HANDLE pipe) {
  DWORD waiting = 0;
  return !PeekNamedPipe(pipe, nullptr, 0, nullptr, &waiting, nullptr) || waiting > 0;
}

// Pauses as Pause() does, but returns as soon as data arrives.
bool PauseInRead(HANDLE pipe, DWORD duration_ms, HANDLE wake) {
  Transfer read(pipe);
  const HANDLE thread = CreateThread(nullptr, 0, ReadNothing, &read, 0, nullptr);
  if (!thread) return true;
  const HANDLE objects[] = {thread, wake};
  const DWORD outcome = WaitForMultipleObjects(wake ? 2 : 1, objects, FALSE, duration_ms);
  // A synchronous pipe and an overlapped one are cancelled in different ways, and neither way works
  // until the thread has begun to read.
  for (bool is_over = outcome == WAIT_OBJECT_0; !is_over;
       is_over = WaitForSingleObject(thread, 1) != WAIT_TIMEOUT) {
    if (!CancelSynchronousIo(thread)) CancelIoEx(pipe, &read.overlapped);
  }
  CloseHandle(thread);
  return outcome != WAIT_OBJECT_0 + 1;
}

}  // namespace

// A waiting read locks a synchronous pipe against all who share it, so that even making
// process.stdin would block. It is used only to catch a quick reply; after that the pipe is polled.
bool WaitForPipe(HANDLE pipe, DWORD timeout_ms, HANDLE wake) {
  constexpr DWORD kLongestReadMs = 50, kPollMs = 10;
  const ULONGLONG start = GetTickCount64();
  for (bool is_first = true; !IsReady(pipe); is_first = false) {
    const DWORD pause = std::min(TimeLeft(timeout_ms, start), is_first ? kLongestReadMs : kPollMs);
    if (pause == 0 || !(is_first ? PauseInRead(pipe, pause, wake) : Pause(pause, wake)))
      return false;
  }
  return true;
}

bool IsCygwinTerminal(HANDLE handle) {
  struct {
    DWORD size;
    wchar_t text[MAX_PATH];
  } info;
  if (GetFileType(handle) != FILE_TYPE_PIPE ||
      !GetFileInformationByHandleEx(handle, FileNameInfo, &info, sizeof info)) {
    return false;
  }
  // Such as "\msys-1888ae32e00d56aa-pty0-to-master".
  const std::wstring_view name(info.text, info.size / sizeof(wchar_t));
  return (name.rfind(L"\\msys-", 0) == 0 || name.rfind(L"\\cygwin-", 0) == 0) &&
         name.find(L"-pty") != name.npos;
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
