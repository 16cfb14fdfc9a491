# Runs one scenario in CPython. prelude.cjs gives the same names to pyinput.
import json
import os
import signal
import sys
import time

log = os.open("log", os.O_WRONLY | os.O_APPEND)


def record(*event):
    os.write(log, json.dumps(event).encode() + b"\n")


def note(function, *args):
    try:
        record("value", function(*args))
    except (Exception, KeyboardInterrupt) as error:
        # Some releases start "lost sys.stdin" with the function's name.
        record("error", type(error).__name__, str(error).removeprefix("input(): "))


def later(function, *args):
    return lambda *_: function(*args)


def fail(message):
    raise ValueError(message)


def mark(text):
    os.write(1, text.encode())


def sleep_after(text):
    mark(text)
    time.sleep(60)


def fake(label, members):
    def method(name, result):
        def call(*args):
            record("call", f"{label}.{name}", *args)
            return result() if callable(result) else result

        return staticmethod(call)

    attributes = ("encoding", "errors")
    body = {n: v if n in attributes else method(n, v) for n, v in members.items()}
    return type("object", (), body)()


def on(name, handler):
    signal.signal(getattr(signal, name), handler)


def completer(words):
    return lambda text, state: [*(w for w in words if w.startswith(text)), None][state]


def getpass(prompt, echo_char=None):
    from getpass import getpass

    return getpass(prompt, echo_char=echo_char) if echo_char else getpass(prompt)


def configure(file, options):
    file.reconfigure(**options)


def unblock_stdin():
    os.set_blocking(0, False)


method = getattr

record("pid", os.getpid())
if sys.argv[2] == "editor":
    import readline
try:
    exec(sys.argv[1])
finally:
    # CPython flushes these at exit, which would add to a fake's calls.
    sys.stdout, sys.stderr = sys.__stdout__, sys.__stderr__
