#ifdef _WIN32

#include "system.h"

#include <cerrno>

namespace pyinput::win {

HMODULE Host() {
  const HMODULE shared_node = GetModuleHandleW(L"libnode.dll");
  return shared_node ? shared_node : GetModuleHandleW(nullptr);
}

HANDLE HandleOf(int fd) {
  static const auto get_handle = Find<HANDLE(int)>(Host(), "uv_get_osfhandle");
  if (get_handle) return get_handle(fd);
  // A runtime without libuv still has the three standard handles.
  constexpr DWORD kStandard[] = {STD_INPUT_HANDLE, STD_OUTPUT_HANDLE, STD_ERROR_HANDLE};
  return fd >= 0 && fd <= 2 ? GetStdHandle(kStandard[fd]) : INVALID_HANDLE_VALUE;
}

int DescriptorFor(HANDLE handle) {
  if (handle == INVALID_HANDLE_VALUE) return LastErrno();
  static const auto open_handle = Find<int(HANDLE)>(Host(), "uv_open_osfhandle");
  const int fd = open_handle ? open_handle(handle) : -1;
  if (fd >= 0) return fd;
  CloseHandle(handle);
  return open_handle ? -EMFILE : -ENOSYS;
}

int LastErrno() {
  switch (GetLastError()) {
    case ERROR_BROKEN_PIPE:
    case ERROR_NO_DATA:
    case ERROR_PIPE_NOT_CONNECTED:
      return -EPIPE;
    case ERROR_INVALID_HANDLE:
    case ERROR_ACCESS_DENIED:  // The handle is open, but not in this direction.
      return -EBADF;
    case ERROR_LOCK_VIOLATION:
      return -EACCES;
    case ERROR_DISK_FULL:
    case ERROR_HANDLE_DISK_FULL:
      return -ENOSPC;
    case ERROR_NOT_ENOUGH_MEMORY:
    case ERROR_OUTOFMEMORY:
      return -ENOMEM;
    case ERROR_INVALID_FUNCTION:
    case ERROR_INVALID_PARAMETER:
    case ERROR_NEGATIVE_SEEK:
      return -EINVAL;
    default:
      return -EIO;
  }
}

std::string ToUtf8(std::wstring_view text) {
  std::string result(text.size() * 3, '\0');
  result.resize(WideCharToMultiByte(CP_UTF8, 0, text.data(), static_cast<int>(text.size()),
                                    result.data(), static_cast<int>(result.size()), nullptr,
                                    nullptr));
  return result;
}

std::wstring ToUtf16(std::string_view text) {
  std::wstring result(text.size(), L'\0');
  const int size = static_cast<int>(text.size());
  result.resize(MultiByteToWideChar(CP_UTF8, 0, text.data(), size, result.data(), size));
  return result;
}

HANDLE OpenConsole(const wchar_t* name) {
  return CreateFileW(name, GENERIC_READ | GENERIC_WRITE, FILE_SHARE_READ | FILE_SHARE_WRITE,
                     nullptr, OPEN_EXISTING, 0, nullptr);
}

DWORD TimeLeft(DWORD timeout_ms, ULONGLONG start) {
  if (timeout_ms == INFINITE) return INFINITE;
  const ULONGLONG spent = GetTickCount64() - start;
  return spent < timeout_ms ? timeout_ms - static_cast<DWORD>(spent) : 0;
}

bool Pause(DWORD duration_ms, HANDLE wake) {
  if (wake) return WaitForSingleObject(wake, duration_ms) == WAIT_TIMEOUT;
  Sleep(duration_ms);
  return true;
}

bool WaitUnlessWoken(HANDLE object, HANDLE wake, DWORD timeout_ms) {
  // When both objects are signalled, the first in the array is the one reported.
  const HANDLE objects[] = {wake, object};
  if (!wake) return WaitForSingleObject(object, timeout_ms) == WAIT_OBJECT_0;
  return WaitForMultipleObjects(2, objects, FALSE, timeout_ms) == WAIT_OBJECT_0 + 1;
}

}  // namespace pyinput::win

#endif
