// The addon's JavaScript face. lib/native.ts declares its types, and lib/ checks all arguments.
#pragma once

#include <napi.h>

namespace pyinput {

void ExportConsoleHost(Napi::Object exports);
void ExportDescriptors(Napi::Object exports);
void ExportPty(Napi::Object exports);
void ExportReadline(Napi::Object exports);
void ExportWatch(Napi::Object exports);

using Arguments = const Napi::CallbackInfo&;

inline int Int(Napi::Value value) { return value.As<Napi::Number>().Int32Value(); }

template <typename Callable>
void Export(Napi::Object exports, const char* name, Callable callable) {
  exports.Set(name, Napi::Function::New(exports.Env(), callable, name));
}

}  // namespace pyinput
