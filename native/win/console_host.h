// For launch(): lets a process play the user at its own console, which the program inherits.
// Descriptors are Node's, and failures are negative errno values.
#pragma once

#include <string>
#include <string_view>

namespace pyinput::console_host {

// What a cell holds until something is written there, which tells a printed space from none.
constexpr wchar_t kUnwritten = L'\x2800';

// The rows of a screen buffer. Past them it scrolls, and rows can no longer be told by number.
constexpr short kScreenHeight = 9000;

// Makes every descendant end with this process, and undoes an inherited "ignore Ctrl-C".
void AdoptDescendants();

int OpenKeyboard();

// A new screen buffer. The active one gets the console's echo, and what is written to CONOUT$.
int OpenScreen(int columns, int rows, bool is_active);

struct Position {
  int column;  // Of the cursor.
  int row;
  int top;  // The first row in the window.
};

Position PositionOf(int fd);

// The first `count` cells of a row. A wide character fills two.
std::wstring ReadCells(int fd, int row, int count);

struct KeyboardState {
  bool has_unread_input;
  bool is_in_line_mode;
  bool echoes;
};

KeyboardState StateOfKeyboard();

// Types keys, which are given as the codes that a VT terminal would send.
void Type(std::wstring_view keys);

}  // namespace pyinput::console_host
