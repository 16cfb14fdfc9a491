// This file gives JavaScript the functions of signals.h.
#include "../signals.h"

#include "bindings.h"

namespace pyinput {
namespace {

Napi::Value WaitOrSignal(Arguments args) {
  int signal = signals::Take();
  if (signal != 0) return Number(args, signal);
  const bool is_readable = io::Wait(Int(args[0]), Int(args[1]), &signals::waker());
  // A signal is reported ahead of input, so that Ctrl-C comes before whatever was typed after it.
  signal = signals::Take();
  return Number(args, signal != 0 ? signal : is_readable ? 0 : -1);
}

template <signals::Purpose purpose>
void TrapSignals(Arguments args) {
  std::uint64_t mask = 0;
  for (std::size_t i = 0; i < args.Length(); i++) mask |= std::uint64_t{1} << Int(args[i]);
  signals::Trap(mask, purpose);
}

Napi::Value FilterRelayedInterrupts(Arguments args) {
  return Napi::Boolean::New(args.Env(), signals::FilterRelayedInterrupts(args[0].ToBoolean()));
}

}  // namespace

void ExportSignals(Napi::Object exports) {
  Export(exports, "waitOrSignal", WaitOrSignal);
  Export(exports, "trapSignals", TrapSignals<signals::Purpose::kCall>);
  Export(exports, "holdSignals", TrapSignals<signals::Purpose::kHold>);
  Export(exports, "takeSignal", [](Arguments args) { return Number(args, signals::Take()); });
  Export(exports, "exitByInterrupt", [](Arguments) { signals::ExitByInterrupt(); });
  Export(exports, "filterRelayedInterrupts", FilterRelayedInterrupts);
  Export(exports, "saveHandler", [](Arguments args) { signals::SaveHandler(Int(args[0])); });
  Export(exports, "restoreHandler", [](Arguments args) { signals::RestoreHandler(Int(args[0])); });
}

}  // namespace pyinput
