// Work that is easy to make quadratic. The arguments are its name and how many steps to take.
const { mkdtempSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { StringIO, sys } = require('pyinput');

const [name, size] = process.argv.slice(2);
const LINE = 'a line of text\n';

function repeat(step) {
  for (let left = Number(size); left > 0; left--) step();
}

const works = {
  writeAndTell() {
    const file = new StringIO();
    repeat(() => file.write(LINE) + file.tell());
  },

  overwrite() {
    const file = new StringIO(LINE.repeat(size));
    repeat(() => file.write(LINE));
  },

  readlineAndTell() {
    const file = new StringIO(`🎉${LINE.repeat(size)}`);
    repeat(() => file.readline() + file.tell());
  },

  appendAndRead() {
    require('pyinput/testing').stdioMgr('', ({ stdin }) => {
      repeat(() => stdin.append(LINE) + stdin.readline());
    });
  },

  persistHistory() {
    const readline = require('pyinput/readline');
    const folder = mkdtempSync(join(tmpdir(), 'pyinput-bench-'));
    readline.persistHistory(join(folder, 'history'));
    // Each answer goes to the disk, so it counts for a hundred steps.
    for (let left = size / 100; left > 0; left--) readline.addHistory(`answer ${left}`);
    rmSync(folder, { recursive: true });
  },

  readOne() {
    sys.stdin.reconfigure({ maxLineLength: 100 });
    repeat(() => sys.stdin.read(1));
  },

  textAndBytes() {
    repeat(() => sys.stdin.readline() + sys.stdin.buffer.read(4) + sys.stdin.tell());
  },
};

works[name]();
