// A process has one console, so every descriptor that leads to its keyboard shares the state behind
// these functions.
#pragma once

#include <cstddef>
#include <string_view>

#include "../io.h"
#include "system.h"

namespace pyinput::console {

// Returns a handle of our own, because one that a shell opened for `< CON` may not set modes or
// write events.
HANDLE Keyboard();

struct Descriptors {
  int input = -1;
  int output = -1;
};

// Gives descriptors for the keyboard and the screen, which are opened once and never closed.
// Returns 0 or a negative errno: -ENOTTY if the user sits at a Cygwin terminal instead.
int Open(Descriptors* result);

// These functions work as those in io.h do. In line mode, Wait() starts a read that goes on until
// Enter or StopReading().
bool Wait(DWORD timeout_ms, HANDLE wake);
std::ptrdiff_t Read(char* data, std::size_t size, io::Until until);
int Write(HANDLE screen, std::string_view text);

// Abandons an unfinished line, so that the next program to read gets its keys.
void StopReading();

// Does what StopReading() does, and also drops all that was typed and not yet read.
void Discard();

}  // namespace pyinput::console
