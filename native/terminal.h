// The only code that changes a terminal's modes.
#pragma once

namespace pyinput::terminal {

// Ctrl-C is a signal in both.
enum class Mode {
  kLine,  // The terminal edits and echoes. Changes nothing unless it was left raw.
  kRaw,   // Keys arrive at once, unechoed, as a VT terminal sends them; Enter is "\r".
};

enum class JobState { kNotControlling, kForeground, kBackground };

// The state of this process's job on the terminal. In the background, its modes and its input are
// another job's, and the functions below leave them alone.
JobState JobStateOn(int fd);

// Sets the mode and keeps type-ahead. The first call remembers the modes that it found.
// Returns false if the user had turned echo off, as `stty -echo` does.
bool Enter(int fd, Mode mode);

// Puts back what Enter() found, if this thread has entered a mode on `fd`.
void Restore(int fd);

// Restore() for every terminal that this thread has changed.
void RestoreAll();

// Drops what has been typed and not read, an unfinished line included.
void DiscardInput(int fd);

// The width of the terminal that `fd` writes to, or 0 if unknown.
int Columns(int fd);

}  // namespace pyinput::terminal
