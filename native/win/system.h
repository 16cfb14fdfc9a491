// The Windows files share these helpers for handles, error codes and text.
#pragma once

#ifndef NOMINMAX
#define NOMINMAX
#endif
#include <windows.h>

#include <string>
#include <string_view>

namespace pyinput::win {

// Returns the module that exports Node-API, whatever its file is called.
HMODULE Host();

// The addon's C runtime need not share Node's descriptor table, so these go through Node's libuv.
HANDLE HandleOf(int fd);
int DescriptorFor(HANDLE handle);

// Returns GetLastError() as a negative errno.
int LastErrno();

std::string ToUtf8(std::wstring_view text);
std::wstring ToUtf16(std::string_view text);

// Returns the function of that name in `module`, or null if it has none.
template <typename Function>
Function* Find(HMODULE module, const char* name) {
  return reinterpret_cast<Function*>(reinterpret_cast<void*>(GetProcAddress(module, name)));
}

// Opens "CONIN$" or "CONOUT$" with all the rights that the console functions ask for.
HANDLE OpenConsole(const wchar_t* name);

// Returns what remains of a timeout that began when GetTickCount64() gave `start`. INFINITE stays
// so.
DWORD TimeLeft(DWORD timeout_ms, ULONGLONG start);

// Waits for that long. Returns false if `wake`, which may be null, ended the pause.
bool Pause(DWORD duration_ms, HANDLE wake);

// Returns true if `object` was signalled first, and false on a timeout or if `wake` was. `wake` may
// be null.
bool WaitUnlessWoken(HANDLE object, HANDLE wake, DWORD timeout_ms);

}  // namespace pyinput::win
