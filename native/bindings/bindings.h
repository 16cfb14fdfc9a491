// The bindings give JavaScript the addon's functions. lib/os/addon.ts declares their types, and
// lib/ checks all arguments.
#pragma once

#include <napi.h>

namespace pyinput {

void ExportConsole(Napi::Object exports);
void ExportConsoleHost(Napi::Object exports);
void ExportDescriptors(Napi::Object exports);
void ExportPty(Napi::Object exports);
void ExportReadline(Napi::Object exports);
void ExportRoute(Napi::Object exports);
void ExportSignals(Napi::Object exports);
void ExportTerminal(Napi::Object exports);
void ExportWatch(Napi::Object exports);

using Arguments = const Napi::CallbackInfo&;

inline int Int(Napi::Value value) { return value.As<Napi::Number>().Int32Value(); }

inline Napi::Value Number(Arguments args, double value) {
  return Napi::Number::New(args.Env(), value);
}

template <typename Callable>
void Export(Napi::Object exports, const char* name, Callable callable) {
  exports.Set(name, Napi::Function::New(exports.Env(), callable, name));
}

}  // namespace pyinput
