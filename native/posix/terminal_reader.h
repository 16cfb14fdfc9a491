// The descriptor from which a terminal is read.
#pragma once

namespace pyinput::terminal {

// Ctrl-C empties the terminal's queue, perhaps just after a wait saw input there, and a read would
// then block. The flags of `fd` are shared with other processes, so Enter() opens the controlling
// terminal again as non-blocking. This gives that descriptor, or else `fd`.
int ReaderOf(int fd);

}  // namespace pyinput::terminal
