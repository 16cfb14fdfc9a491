// The console reports keys as events; the rest of the package expects what a VT terminal sends.
#pragma once

#include <string>
#include <string_view>

#include "system.h"

namespace pyinput::win {

// Returns the text that an event types. It is empty for an event that types nothing, such as a key
// going up or the window losing focus.
std::wstring TextOf(const INPUT_RECORD& event);

// Removes the first key from `keys`, and returns the event of pressing it.
INPUT_RECORD TakeKey(std::wstring_view& keys);

}  // namespace pyinput::win
