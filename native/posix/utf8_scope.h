#pragma once

#include <locale.h>
#ifdef __APPLE__
#include <xlocale.h>
#endif

#include <initializer_list>

namespace pyinput {

// Makes this thread's C library take text as UTF-8 for as long as it lives. setlocale() would not
// last: Readline sets the process's locale from the environment again before each line.
class Utf8Scope {
 public:
  Utf8Scope() : previous_(uselocale(Locale())) {}
  Utf8Scope(const Utf8Scope&) = delete;
  ~Utf8Scope() { uselocale(previous_); }

 private:
  // Null if the system has none, which uselocale() takes as "no change".
  static locale_t Locale() {
    static const locale_t utf8 = [] {
      for (const char* name : {"C.UTF-8", "en_US.UTF-8"}) {
        if (const locale_t found = newlocale(LC_CTYPE_MASK, name, nullptr)) return found;
      }
      return locale_t{};
    }();
    return utf8;
  }

  const locale_t previous_;
};

}  // namespace pyinput
