// Binds what win/console.h offers beyond io.h and terminal.h.
#include "bindings.h"

#ifndef _WIN32

void pyinput::ExportConsole(Napi::Object) {}

#else

#include "../win/console.h"

void pyinput::ExportConsole(Napi::Object exports) {
  Export(exports, "openConsole", [](Arguments args) -> Napi::Value {
    console::Descriptors descriptors;
    if (const int error = console::Open(&descriptors)) return Number(args, error);
    Napi::Object result = Napi::Object::New(args.Env());
    result.Set("input", descriptors.input);
    result.Set("output", descriptors.output);
    return result;
  });
}

#endif
