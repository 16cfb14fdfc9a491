// The console reports keys as events; the rest of the package expects what a VT terminal sends.
#pragma once

#include <string>
#include <string_view>

#include "system.h"

namespace pyinput::win {

// Empty for an event that types nothing, such as a key going up or the window losing focus.
std::wstring TextOf(const INPUT_RECORD& event);

// The other way: removes the first key from `keys`, and gives the event of pressing it.
INPUT_RECORD TakeKey(std::wstring_view& keys);

}  // namespace pyinput::win
