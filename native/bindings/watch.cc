// A watch tells the event loop when a descriptor is ready. The waiting is done by a thread of our
// own: libuv's pool has four slots, and polling through libuv would make the descriptor
// non-blocking.
#include <atomic>
#include <memory>
#include <thread>

#include "../io.h"
#include "bindings.h"

namespace pyinput {
namespace {

struct Watch {
  io::Waker waker;
  std::atomic<bool> is_cancelled{false};
  std::thread thread;

  void Cancel() {
    is_cancelled = true;
    waker.Wake();
    if (thread.joinable()) thread.join();
  }
};

Napi::Value StartWatch(Arguments args, bool (*wait)(int fd, const io::Waker& waker)) {
  const int fd = Int(args[0]);
  auto watch = std::make_shared<Watch>();
  if (watch->waker.error() != 0) return Napi::Number::New(args.Env(), watch->waker.error());

  // The cancel function lives until it is collected, and must not keep descriptors open that long.
  const std::weak_ptr<Watch> handle = watch;
  // The finalizer also runs when a worker is torn down in mid-wait.
  const auto notify =
      Napi::ThreadSafeFunction::New(args.Env(), args[1].As<Napi::Function>(), "pyinput", 0, 1,
                                    [watch](Napi::Env) { watch->Cancel(); });
  watch->thread = std::thread([fd, wait, notify, state = watch.get()] {
    while (!state->is_cancelled && !wait(fd, state->waker)) continue;
    if (!state->is_cancelled && notify.NonBlockingCall() == napi_closing) return;
    notify.Release();
  });
  return Napi::Function::New(args.Env(), [handle](Arguments) {
    if (const auto running = handle.lock()) running->Cancel();
  });
}

bool WaitForInput(int fd, const io::Waker& waker) { return io::Wait(fd, -1, &waker); }

}  // namespace

void ExportWatch(Napi::Object exports) {
  Export(exports, "watch", [](Arguments args) { return StartWatch(args, WaitForInput); });
#ifndef _WIN32
  Export(exports, "watchForRoom", [](Arguments args) { return StartWatch(args, io::WaitForRoom); });
#endif
}

}  // namespace pyinput
