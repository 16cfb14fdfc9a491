// The only code that changes a terminal's modes.
#pragma once

#include <string>
#include <string_view>

namespace pyinput::terminal {

enum class Mode {
  kLine,  // The terminal edits and echoes. Changes only what would spoil the line.
  kRaw,   // Keys arrive at once, unechoed, as a VT terminal sends them; Enter is "\r".
  // Like kRaw, but Enter is "\n", so that the next reader finds whole lines after the one taken.
  kUnedited,
  // Like kRaw, but the keys for signals and flow control, such as Ctrl-C and Ctrl-S, arrive as
  // data.
  kVerbatim,
};

constexpr std::string_view kBracketedPasteOn = "\x1b[?2004h";
constexpr std::string_view kBracketedPasteOff = "\x1b[?2004l";

enum class JobState { kNotControlling, kForeground, kBackground };

// The state of this process's job on the terminal. In the background, its modes and its input are
// another job's, and the functions below leave them alone.
JobState JobStateOn(int fd);

// Sets the mode and keeps type-ahead. The first call remembers the modes that it found.
// Returns false if the user had turned echo off, as `stty -echo` does. With `is_utf8`, Backspace
// erases a whole character.
bool Enter(int fd, Mode mode, bool is_utf8 = true);

// After Enter(), has the terminal mark where each paste starts and ends, until Restore(). The
// request is written to `output_fd`, which must stay open that long.
void BracketPastes(int fd, int output_fd);

// Puts back what Enter() found, if this thread has entered a mode on `fd`.
void Restore(int fd);

// Restore() for every terminal that this thread has changed.
void RestoreAll();

// Drops what has been typed and not read, an unfinished line included.
void DiscardInput(int fd);

// Takes what has been typed and not read, an unfinished line included. A Windows console cannot
// give that up, and drops it all.
std::string TakeInput(int fd);

// The width of the terminal that `fd` writes to, or 0 if unknown.
int Columns(int fd);

}  // namespace pyinput::terminal
