// This file gives JavaScript the functions of io.h and line_index.h.
#include <cstring>
#include <string>

#include "../io.h"
#include "../line_index.h"
#include "bindings.h"
#include "names.h"

namespace pyinput {
namespace {

constexpr Named<io::Kind> kKinds[] = {
    {"closed", io::Kind::kClosed}, {"terminal", io::Kind::kTerminal},
    {"pipe", io::Kind::kPipe},     {"file", io::Kind::kFile},
    {"null", io::Kind::kNull},     {"device", io::Kind::kDevice}};
constexpr Named<io::Until> kUntils[] = {
    {"full", io::Until::kFull}, {"newline", io::Until::kNewline}, {"enter", io::Until::kEnter}};
constexpr Named<io::From> kOrigins[] = {
    {"start", io::From::kStart}, {"current", io::From::kCurrent}, {"end", io::From::kEnd}};

Napi::Value Describe(Arguments args) {
  return NameOf(args.Env(), kKinds, io::Describe(Int(args[0])));
}

Napi::Value IsNonBlocking(Arguments args) {
  return Napi::Boolean::New(args.Env(), io::IsNonBlocking(Int(args[0])));
}

// The place in a Buffer that a read fills.
char* Target(Arguments args) {
  return args[1].As<Napi::Buffer<char>>().Data() + args[2].As<Napi::Number>().Int64Value();
}

Napi::Value Read(Arguments args) {
  return Number(args,
                io::Read(Int(args[0]), Target(args), Int(args[3]), ValueOf(kUntils, args[4])));
}

Napi::Value IndexLines(Arguments args) {
  const auto bytes = args[0].As<Napi::Buffer<unsigned char>>();
  auto positions = args[1].As<Napi::Int32Array>();
  return Number(args, line_index::Build(bytes.Data(), bytes.Length(), positions.Data(),
                                        positions.ElementLength()));
}

// The data is a Buffer, or a string to write as UTF-8.
template <auto write>
Napi::Value Write(Arguments args) {
  const int fd = Int(args[0]);
  // Most strings are short lines, which are quicker to copy to the stack than to measure first.
  char line[512];
  std::size_t size = 0;
  if (napi_get_value_string_utf8(args.Env(), args[1], line, sizeof line, &size) != napi_ok) {
    const auto bytes = args[1].As<Napi::Buffer<char>>();
    return Number(args, write(fd, bytes.Data(), bytes.Length()));
  }
  // The copy is whole if there was room for one more character, of four bytes, and for its NUL.
  if (size + 5 <= sizeof line) return Number(args, write(fd, line, size));
  const std::string text = args[1].As<Napi::String>();
  return Number(args, write(fd, text.data(), text.size()));
}

Napi::Value Seek(Arguments args) {
  return Number(args, io::Seek(Int(args[0]), args[1].As<Napi::Number>().Int64Value(),
                               ValueOf(kOrigins, args[2])));
}

Napi::Value IsReadable(Arguments args) {
  return Napi::Boolean::New(args.Env(), io::Wait(Int(args[0]), 0, nullptr));
}

Napi::Value WaitForInput(Arguments args) {
  return Napi::Boolean::New(args.Env(), io::Wait(Int(args[0]), Int(args[1]), nullptr));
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
  Export(exports, "write", Write<io::Write>);
#ifndef _WIN32
  Export(exports, "writeSome", Write<io::WriteSome>);
  Export(exports, "readWaitingLine", [](Arguments args) {
    return Number(args, io::ReadWaitingLine(Int(args[0]), Target(args), Int(args[3])));
  });
#endif
  Export(exports, "seek", Seek);
  Export(exports, "isReadable", IsReadable);
  Export(exports, "waitForInput", WaitForInput);
}

}  // namespace pyinput
