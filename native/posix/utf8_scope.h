#pragma once

#include <locale.h>
#ifdef __APPLE__
#include <xlocale.h>
#endif

#include <cstdlib>

#ifdef __APPLE__
// This is what MB_CUR_MAX means in Readline, which is compiled without xlocale.h.
extern int __mb_cur_max;
#endif

namespace pyinput {

// While this object lives, the C library takes this thread's text as UTF-8. setlocale() alone
// would not last: Readline sets the process's locale from the environment again before each line.
class Utf8Scope {
 public:
  Utf8Scope() : previous_(uselocale(Locale())) { SetProcessLocale(); }
  Utf8Scope(const Utf8Scope&) = delete;
  ~Utf8Scope() { uselocale(previous_); }

  // On macOS only the process's locale tells Readline that a character can be several bytes.
  // Elsewhere, inside a scope, this does nothing.
  static void SetProcessLocale() {
    for (const char* name : kNames) {
      if (LongestCharacter() == 1) setlocale(LC_CTYPE, name);
    }
  }

 private:
  static constexpr const char* kNames[] = {"C.UTF-8", "en_US.UTF-8"};

  static int LongestCharacter() {
#ifdef __APPLE__
    return __mb_cur_max;
#else
    return static_cast<int>(MB_CUR_MAX);
#endif
  }

  // Returns null if the system has no UTF-8 locale, which uselocale() takes as "no change".
  static locale_t Locale() {
    static const locale_t utf8 = [] {
      for (const char* name : kNames) {
        if (const locale_t found = newlocale(LC_CTYPE_MASK, name, nullptr)) return found;
      }
      return locale_t{};
    }();
    return utf8;
  }

  const locale_t previous_;
};

}  // namespace pyinput
