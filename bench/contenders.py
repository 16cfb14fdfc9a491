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


def all_ints() -> None:
    print(sum(list(map(int, sys.stdin.buffer.read().split()))))


def print_lines() -> None:
    for _ in range(1_000_000):
        print("a short line")


def write_file() -> None:
    with open("/dev/stdout", "w") as file:
        for _ in range(1_000_000):
            file.write("a short line\n")


def answer(count: str, *command: str) -> None:
    import subprocess

    child = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0)
    for _ in range(int(count)):
        child.stdout.read(2)
        child.stdin.write(b"answer\n")
    os.write(1, child.communicate()[0])


name, *args = sys.argv[1:]
globals()[name](*args)
