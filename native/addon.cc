#include "bindings/bindings.h"
#include "terminal.h"
#include "terminal_turn.h"

namespace {

Napi::Object Initialize(Napi::Env env, Napi::Object exports) {
  pyinput::ExportConsole(exports);
  pyinput::ExportConsoleHost(exports);
  pyinput::ExportDescriptors(exports);
  pyinput::ExportPty(exports);
  pyinput::ExportReadline(exports);
  pyinput::ExportRoute(exports);
  pyinput::ExportSignals(exports);
  pyinput::ExportTerminal(exports);
  pyinput::ExportWatch(exports);
  // A terminated worker runs no `finally` block, so this hook gives the terminal back for it.
  env.AddCleanupHook([] {
    pyinput::terminal::RestoreAll();
    pyinput::terminal_turn::GiveUp();
  });
  return exports;
}

}  // namespace

NODE_API_MODULE(pyinput, Initialize)
