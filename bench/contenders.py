"""The Python programs that are timed, and the other side of a conversation."""

import os
import sys


def count_input(*prompt: str) -> None:
    lines = length = 0
    try:
        while True:
            length += len(input(*prompt))
            lines += 1
    except EOFError:
        print(lines, length)


def iterate() -> None:
    lines = length = 0
    for line in sys.stdin:
        length += len(line)
        lines += 1
    print(lines, length - lines)


def answer(count: str, *command: str) -> None:
    import subprocess

    child = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0)
    for _ in range(int(count)):
        child.stdout.read(2)
        child.stdin.write(b"answer\n")
    os.write(1, child.communicate()[0])


name, *args = sys.argv[1:]
{"input": count_input, "iterate": iterate, "answer": answer}[name](*args)

if name != "answer" and "PEAK_FILE" in os.environ:
    with open("/proc/self/status") as status, open(os.environ["PEAK_FILE"], "w") as peak:
        peak.write(status.read())
