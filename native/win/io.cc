#ifdef _WIN32

#include "../io.h"

#include <algorithm>
#include <cerrno>

#include "../line_ends.h"
#include "console.h"
#include "pipe.h"
#include "system.h"

namespace pyinput::io {
namespace {

constexpr std::size_t kLargestTransfer = 1 << 30;

// GetConsoleMode would miss a console that is open for writing only, and cannot point out NUL.
Kind DescribeDevice(HANDLE handle) {
  constexpr int kFileFsDeviceInformation = 4;
  constexpr ULONG kNullDevice = 0x15, kConsoleDevice = 0x50;
  static const auto query = win::Find<LONG WINAPI(HANDLE, void*, void*, ULONG, int)>(
      GetModuleHandleW(L"ntdll.dll"), "NtQueryVolumeInformationFile");
  ULONG_PTR status_block[2];
  struct {
    ULONG type, characteristics;
  } device = {};
  query(handle, status_block, &device, sizeof device, kFileFsDeviceInformation);
  if (device.type == kConsoleDevice) return Kind::kTerminal;
  return device.type == kNullDevice ? Kind::kNull : Kind::kDevice;
}

std::ptrdiff_t ReadOnce(HANDLE handle, Kind kind, char* data, std::size_t size) {
  DWORD count = static_cast<DWORD>(size);
  if (kind == Kind::kPipe ? win::ReadPipe(handle, data, count, &count)
                          : ReadFile(handle, data, count, &count, nullptr) != FALSE) {
    return count;
  }
  if (GetLastError() == ERROR_OPERATION_ABORTED) return -EAGAIN;
  // A pipe ends by breaking.
  const int error = win::LastErrno();
  return error == -EPIPE ? 0 : error;
}

std::ptrdiff_t PeekAndRead(HANDLE pipe, char* data, std::size_t size, Until until) {
  const bool is_full = until == Until::kFull;
  DWORD waiting = 0;
  const auto peek = [&](std::size_t count) -> std::ptrdiff_t {
    DWORD peeked = 0;
    const BOOL has_looked = PeekNamedPipe(pipe, count ? data : nullptr, static_cast<DWORD>(count),
                                          &peeked, &waiting, nullptr);
    return has_looked ? static_cast<std::ptrdiff_t>(peeked) : -1;
  };
  const std::ptrdiff_t line = is_full ? peek(0) : MeasureLine(data, size, peek);
  if (line < 0) return ReadOnce(pipe, Kind::kPipe, data, is_full ? size : 1);
  if (waiting == 0) return -EAGAIN;
  const std::ptrdiff_t count = ReadOnce(pipe, Kind::kPipe, data, is_full ? size : line);
  // A count of 0 means that the writer wrote no bytes. The next peek tells the real end.
  return count == 0 ? -EAGAIN : count;
}

}  // namespace

Kind Describe(int fd) {
  const HANDLE handle = win::HandleOf(fd);
  switch (GetFileType(handle)) {
    case FILE_TYPE_DISK:
      return Kind::kFile;
    case FILE_TYPE_PIPE:
      return Kind::kPipe;
    case FILE_TYPE_CHAR:
      return DescribeDevice(handle);
    default:
      return GetLastError() == NO_ERROR ? Kind::kDevice : Kind::kClosed;
  }
}

bool IsATty(int fd) { return GetFileType(win::HandleOf(fd)) == FILE_TYPE_CHAR; }

// Node makes no standard handle non-blocking on Windows.
bool IsNonBlocking(int) { return false; }

std::ptrdiff_t Read(int fd, char* data, std::size_t size, Until until) {
  const Kind kind = Describe(fd);
  if (kind == Kind::kTerminal) return console::Read(data, size, until);
  if (kind == Kind::kPipe) return PeekAndRead(win::HandleOf(fd), data, size, until);
  if (kind == Kind::kFile && until != Until::kFull) return ReadLineAndSeekBack(fd, data, size);
  return ReadOnce(win::HandleOf(fd), kind, data, until == Until::kFull ? size : 1);
}

int Write(int fd, const char* data, std::size_t size) {
  const HANDLE handle = win::HandleOf(fd);
  const Kind kind = Describe(fd);
  if (kind == Kind::kTerminal) return console::Write(handle, {data, size});
  for (std::size_t limit = kLargestTransfer; size > 0;) {
    DWORD count = static_cast<DWORD>(std::min(size, limit));
    const bool is_written = kind == Kind::kPipe
                                ? win::WritePipe(handle, data, count, &count)
                                : WriteFile(handle, data, count, &count, nullptr) != FALSE;
    if (!is_written) return win::LastErrno();
    // A pipe in PIPE_NOWAIT mode refuses what does not fit, and has no way to wait for room.
    if (count == 0) {
      limit = kTypicalLine;
      Sleep(1);
    }
    data += count;
    size -= count;
  }
  return 0;
}

std::int64_t Seek(int fd, std::int64_t distance, From from) {
  // On anything else, SetFilePointerEx may succeed and do nothing.
  if (Describe(fd) != Kind::kFile) return -ESPIPE;
  LARGE_INTEGER position;
  position.QuadPart = distance;
  const DWORD method = from == From::kStart ? FILE_BEGIN
                       : from == From::kEnd ? FILE_END
                                            : FILE_CURRENT;
  if (!SetFilePointerEx(win::HandleOf(fd), position, &position, method)) {
    return win::LastErrno();
  }
  return position.QuadPart;
}

Waker::Waker() {
  const HANDLE event = CreateEventW(nullptr, FALSE, FALSE, nullptr);
  if (!event) error_ = win::LastErrno();
  handles_[0] = reinterpret_cast<std::intptr_t>(event);
}

Waker::~Waker() {
  if (error_ == 0) CloseHandle(reinterpret_cast<HANDLE>(handles_[0]));
}

void Waker::Wake() const { SetEvent(reinterpret_cast<HANDLE>(handles_[0])); }

bool Wait(int fd, int timeout_ms, const Waker* waker) {
  const DWORD timeout = timeout_ms < 0 ? INFINITE : timeout_ms;
  const HANDLE wake = waker ? reinterpret_cast<HANDLE>(waker->handles_[0]) : nullptr;
  if (fd < 0) {
    win::Pause(timeout, wake);
    return false;
  }
  const Kind kind = Describe(fd);
  if (kind == Kind::kTerminal) return console::Wait(timeout, wake);
  return kind != Kind::kPipe || win::WaitForPipe(win::HandleOf(fd), timeout, wake);
}

}  // namespace pyinput::io

#endif
