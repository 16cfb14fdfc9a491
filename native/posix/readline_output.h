// The stream that Readline draws on. C's own stdout would lose text when its descriptor is
// non-blocking, and is tied to descriptor 1.
#pragma once

#include <cstdio>
#include <string>
#include <utility>

namespace pyinput::gnu_readline {

// Collects what is written to its stream.
class Output {
 public:
  FILE* stream() const { return stream_; }

  std::string Take() {
    fflush(stream_);
    return std::exchange(bytes_, {});
  }

 private:
  template <typename Result, typename Size>
  static Result Write(void* self, const char* data, Size size) {
    static_cast<Output*>(self)->bytes_.append(data, size);
    return size;
  }

  std::string bytes_;
#ifdef __APPLE__
  FILE* const stream_ = funopen(this, nullptr, Write<int, int>, nullptr, nullptr);
#else
  FILE* const stream_ = fopencookie(this, "w", {nullptr, Write<ssize_t, size_t>, nullptr, nullptr});
#endif
};

}  // namespace pyinput::gnu_readline
