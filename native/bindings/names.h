// Enums cross to JavaScript by name, so the two sides cannot disagree about a number.
#pragma once

#include <napi.h>

#include <cstddef>
#include <cstring>

namespace pyinput {

template <typename Enum>
struct Named {
  const char* name;
  Enum value;
};

template <typename Enum, std::size_t kCount>
Napi::Value NameOf(Napi::Env env, const Named<Enum> (&names)[kCount], Enum value) {
  for (const auto& entry : names) {
    if (entry.value == value) return Napi::String::New(env, entry.name);
  }
  Napi::Error::Fatal("pyinput", "an enum value has no name");
}

template <typename Enum, std::size_t kCount>
Enum ValueOf(const Named<Enum> (&names)[kCount], Napi::Value name) {
  char text[24] = "";
  napi_get_value_string_latin1(name.Env(), name, text, sizeof text, nullptr);
  for (const auto& entry : names) {
    if (std::strcmp(entry.name, text) == 0) return entry.value;
  }
  Napi::Error::Fatal("pyinput", "an enum name is unknown");
}

}  // namespace pyinput
