// Binds io.h, line_index.h, signals.h, terminal.h and terminal_turn.h.
#include <cstring>
#include <string>

#include "../io.h"
#include "../line_index.h"
#include "../signals.h"
#include "../terminal.h"
#include "../terminal_turn.h"
#include "bindings.h"

namespace pyinput {
namespace {

Napi::Value Number(Arguments args, double value) { return Napi::Number::New(args.Env(), value); }

Napi::Value Describe(Arguments args) {
  return Number(args, static_cast<int>(io::Describe(Int(args[0]))));
}

Napi::Value IsNonBlocking(Arguments args) {
  return Napi::Boolean::New(args.Env(), io::IsNonBlocking(Int(args[0])));
}

Napi::Value Read(Arguments args) {
  char* const data =
      args[1].As<Napi::Buffer<char>>().Data() + args[2].As<Napi::Number>().Int64Value();
  return Number(args, io::Read(Int(args[0]), data, Int(args[3]), io::Until{Int(args[4])}));
}

Napi::Value IndexLines(Arguments args) {
  const auto bytes = args[0].As<Napi::Buffer<unsigned char>>();
  auto positions = args[1].As<Napi::Int32Array>();
  return Number(args, line_index::Build(bytes.Data(), bytes.Length(), positions.Data(),
                                        positions.ElementLength()));
}

Napi::Value Write(Arguments args) {
  if (args[1].IsString()) {
    const std::string text = args[1].As<Napi::String>();
    return Number(args, io::Write(Int(args[0]), text.data(), text.size()));
  }
  const auto bytes = args[1].As<Napi::Buffer<char>>();
  return Number(args, io::Write(Int(args[0]), bytes.Data(), bytes.Length()));
}

Napi::Value Seek(Arguments args) {
  return Number(args, io::Seek(Int(args[0]), args[1].As<Napi::Number>().Int64Value()));
}

Napi::Value IsReadable(Arguments args) {
  return Napi::Boolean::New(args.Env(), io::Wait(Int(args[0]), Int(args[1]), nullptr));
}

Napi::Value WaitOrSignal(Arguments args) {
  int signal = signals::Take();
  if (signal != 0) return Number(args, signal);
  const bool is_readable = io::Wait(Int(args[0]), Int(args[1]), &signals::waker());
  // Ctrl-C comes before whatever was typed after it.
  signal = signals::Take();
  return Number(args, signal != 0 ? signal : is_readable ? 0 : -1);
}

void TrapSignals(Arguments args) {
  std::uint64_t mask = 0;
  for (std::size_t i = 0; i < args.Length(); i++) mask |= std::uint64_t{1} << Int(args[i]);
  signals::Trap(mask);
}

Napi::Value StandingOn(Arguments args) {
  return Number(args, static_cast<int>(terminal::StandingOn(Int(args[0]))));
}

Napi::Value EnterMode(Arguments args) {
  return Napi::Boolean::New(args.Env(),
                            terminal::Enter(Int(args[0]), terminal::Mode{Int(args[1])}));
}

Napi::Value DescribeError(Arguments args) {
  return Napi::String::New(args.Env(), std::strerror(Int(args[0])));
}

}  // namespace

void ExportDescriptors(Napi::Object exports) {
  Export(exports, "describe", Describe);
  Export(exports, "describeError", DescribeError);
  Export(exports, "isNonBlocking", IsNonBlocking);
  Export(exports, "read", Read);
  Export(exports, "indexLines", IndexLines);
  Export(exports, "write", Write);
  Export(exports, "seek", Seek);
  Export(exports, "isReadable", IsReadable);
  Export(exports, "waitOrSignal", WaitOrSignal);
  Export(exports, "trapSignals", TrapSignals);
  Export(exports, "exitByInterrupt", [](Arguments) { signals::ExitByInterrupt(); });
  Export(exports, "saveHandler", [](Arguments args) { signals::SaveHandler(Int(args[0])); });
  Export(exports, "restoreHandler", [](Arguments args) { signals::RestoreHandler(Int(args[0])); });
  Export(exports, "standingOn", StandingOn);
  Export(exports, "takeTerminalTurn",
         [](Arguments args) { return Napi::Boolean::New(args.Env(), terminal_turn::Take()); });
  Export(exports, "giveUpTerminalTurn", [](Arguments) { terminal_turn::GiveUp(); });
  Export(exports, "enterMode", EnterMode);
  Export(exports, "restoreMode", [](Arguments args) { terminal::Restore(Int(args[0])); });
  Export(exports, "discardInput", [](Arguments args) { terminal::DiscardInput(Int(args[0])); });
  Export(exports, "columns",
         [](Arguments args) { return Number(args, terminal::Columns(Int(args[0]))); });
}

}  // namespace pyinput
