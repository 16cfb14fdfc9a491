{
  "targets": [
    {
      "target_name": "pyinput",
      # Platform files guard themselves with #ifdef: in a cross build, gyp's OS is the host's.
      "sources": [
        "native/addon.cc",
        "native/bindings/console.cc",
        "native/bindings/console_host.cc",
        "native/bindings/descriptors.cc",
        "native/bindings/pty.cc",
        "native/bindings/readline.cc",
        "native/bindings/route.cc",
        "native/bindings/signals.cc",
        "native/bindings/terminal.cc",
        "native/bindings/watch.cc",
        "native/posix/gnu_readline.cc",
        "native/posix/io.cc",
        "native/posix/pty.cc",
        "native/posix/signals.cc",
        "native/posix/terminal.cc",
        "native/route.cc",
        "native/win/console.cc",
        "native/win/console_host.cc",
        "native/win/io.cc",
        "native/win/keys.cc",
        "native/win/line_read.cc",
        "native/win/pipe.cc",
        "native/win/signals.cc",
        "native/win/system.cc",
        "native/win/terminal.cc",
      ],
      "include_dirs": ["<!(node -p \"require('node-addon-api').include_dir\")"],
      "defines": [
        "NAPI_VERSION=8",
        "NAPI_DISABLE_CPP_EXCEPTIONS",
        # A call that lands in a worker being terminated must fail quietly, not abort.
        "NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS",
        "_DARWIN_UNLIMITED_SELECT",
      ],
      "cflags_cc": ["-fvisibility=hidden"],
      "xcode_settings": {"GCC_SYMBOLS_PRIVATE_EXTERN": "YES", "MACOSX_DEPLOYMENT_TARGET": "11.0"},
      # From 26.3, Node for Windows is built by Clang with link-time optimization, and node-gyp 12
      # hands those flags on to Visual Studio, whose linker stops with LNK1117. node-gyp 13 leaves
      # them out, but does not run on Node 20.
      "configurations": {
        "Release": {
          "msvs_settings": {
            "VCCLCompilerTool": {"AdditionalOptions/": [["exclude", "^-flto"]]},
            "VCLibrarianTool": {"AdditionalOptions/": [["exclude", "^-flto"]]},
            "VCLinkerTool": {"AdditionalOptions/": [["exclude", "^-flto|lldltojobs"]]},
          }
        }
      },
    }
  ]
}
