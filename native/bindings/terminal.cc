// Binds terminal.h and terminal_turn.h.
#include "../terminal.h"

#include "../terminal_turn.h"
#include "bindings.h"
#include "names.h"

namespace pyinput {
namespace {

using terminal::JobState;

constexpr Named<JobState> kJobStates[] = {{"notControlling", JobState::kNotControlling},
                                          {"foreground", JobState::kForeground},
                                          {"background", JobState::kBackground}};
constexpr Named<terminal::Mode> kModes[] = {{"line", terminal::Mode::kLine},
                                            {"raw", terminal::Mode::kRaw},
                                            {"unedited", terminal::Mode::kUnedited},
                                            {"verbatim", terminal::Mode::kVerbatim}};

Napi::Value JobStateOn(Arguments args) {
  return NameOf(args.Env(), kJobStates, terminal::JobStateOn(Int(args[0])));
}

Napi::Value EnterMode(Arguments args) {
  return Napi::Boolean::New(
      args.Env(), terminal::Enter(Int(args[0]), ValueOf(kModes, args[1]), args[2].ToBoolean()));
}

Napi::Value TakeInput(Arguments args) {
  const std::string typed = terminal::TakeInput(Int(args[0]));
  return Napi::Buffer<char>::Copy(args.Env(), typed.data(), typed.size());
}

}  // namespace

void ExportTerminal(Napi::Object exports) {
  Export(exports, "jobStateOn", JobStateOn);
  Export(exports, "takeTerminalTurn",
         [](Arguments args) { return Napi::Boolean::New(args.Env(), terminal_turn::Take()); });
  Export(exports, "giveUpTerminalTurn", [](Arguments) { terminal_turn::GiveUp(); });
  Export(exports, "enterMode", EnterMode);
  Export(exports, "bracketPastes",
         [](Arguments args) { terminal::BracketPastes(Int(args[0]), Int(args[1])); });
  Export(exports, "restoreMode", [](Arguments args) { terminal::Restore(Int(args[0])); });
  Export(exports, "discardInput", [](Arguments args) { terminal::DiscardInput(Int(args[0])); });
  Export(exports, "takeInput", TakeInput);
  Export(exports, "columns",
         [](Arguments args) { return Number(args, terminal::Columns(Int(args[0]))); });
}

}  // namespace pyinput
