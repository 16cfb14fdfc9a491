// The Node programs that are timed. Each prints the same answer as its rivals.
const { readSync, writeSync } = require('node:fs');

let lines = 0;
let length = 0;

function count(line) {
  lines++;
  length += line.length;
}

function finish() {
  writeSync(1, `${lines} ${length}\n`);
}

function untilEnd(error) {
  if (error.name !== 'EOFError') throw error;
}

function nodeLines() {
  return require('node:readline').createInterface({ input: process.stdin, crlfDelay: Infinity });
}

function copyLines(buffered) {
  const { input, print, sys } = require('pyinput');
  sys.stdout.reconfigure({ buffered });
  try {
    for (;;) print(input());
  } catch (error) {
    untilEnd(error);
  }
}

function printLines(buffered) {
  const { print, sys } = require('pyinput');
  sys.stdout.reconfigure({ buffered });
  for (let left = 1e6; left > 0; left--) print('a short line');
}

function writeLines(buffered) {
  const file = require('pyinput').open('/dev/stdout', 'w', { buffered });
  for (let left = 1e6; left > 0; left--) file.write('a short line\n');
  file.close();
}

const contenders = {
  floor() {
    const buffer = Buffer.allocUnsafe(65536);
    let rest = '';
    for (let size; (size = readSync(0, buffer)) > 0;) {
      const text = buffer.latin1Slice(0, size);
      let at = 0;
      for (let end; (end = text.indexOf('\n', at)) >= 0; at = end + 1) {
        count(at === 0 ? rest + text.slice(0, end) : text.slice(at, end));
      }
      rest = at === 0 ? rest + text : text.slice(at);
    }
    finish();
  },

  events: () => nodeLines().on('line', count).on('close', finish),

  input() {
    const { input } = require('pyinput');
    try {
      for (;;) count(input());
    } catch (error) {
      untilEnd(error);
    }
    finish();
  },

  iterate() {
    for (const line of require('pyinput').sys.stdin) count(line);
    length -= lines;
    finish();
  },

  async awaitInput() {
    const { input } = require('pyinput/promises');
    try {
      for (;;) count(await input());
    } catch (error) {
      untilEnd(error);
    }
    finish();
  },

  async forAwait() {
    for await (const line of nodeLines()) count(line);
    finish();
  },

  copy: () => copyLines(false),
  copyBuffered: () => copyLines(true),
  copyEvents: () => nodeLines().on('line', (line) => console.log(line)),

  converse(prompt = '? ') {
    const { input } = require('pyinput');
    try {
      for (;;) count(input(prompt));
    } catch (error) {
      untilEnd(error);
    }
    finish();
  },

  converseReadingAhead() {
    require('pyinput').sys.stdin.reconfigure({ readAhead: true });
    contenders.converse();
  },

  converseInLines: () => contenders.converse('?\n'),

  /** The way of an interactive problem at a judge: print a question, then read a bare line. */
  printAndRead() {
    const { input, print } = require('pyinput');
    try {
      for (;;) {
        print('?');
        count(input());
      }
    } catch (error) {
      untilEnd(error);
    }
    finish();
  },

  writeAndReadSync() {
    const buffer = Buffer.allocUnsafe(65536);
    for (let size; writeSync(1, '?\n') && (size = readSync(0, buffer)) > 0;) {
      count(buffer.latin1Slice(0, size - 1));
    }
    finish();
  },

  converseEvents() {
    const { createInterface } = require('node:readline');
    const asker = createInterface(process.stdin, process.stdout).on('close', finish);
    const next = () => asker.question('? ', (line) => next(count(line)));
    next();
  },

  ints() {
    const { input, ints } = require('pyinput');
    let sum = 0;
    for (let left = Number(process.argv[3]); left > 0; left--) {
      const [a, b] = ints(input());
      sum += a + b;
    }
    writeSync(1, `${sum}\n`);
  },

  splitInts() {
    const { input } = require('pyinput');
    let sum = 0;
    for (let left = Number(process.argv[3]); left > 0; left--) {
      const [a, b] = input().split(' ').map(Number);
      sum += a + b;
    }
    writeSync(1, `${sum}\n`);
  },

  floats() {
    const { floats, input } = require('pyinput');
    let sum = 0;
    for (let left = Number(process.argv[3]); left > 0; left--) {
      const [a, b] = floats(input());
      sum += a + b;
    }
    writeSync(1, `${sum.toFixed(6)}\n`);
  },

  allInts() {
    const { ints, sys } = require('pyinput');
    const all = ints(sys.stdin.read());
    let sum = 0;
    for (let at = 0; at < all.length; at++) sum += all[at];
    writeSync(1, `${sum}\n`);
  },

  print: () => printLines(false),
  printBuffered: () => printLines(true),
  writeFile: () => writeLines(false),
  writeFileBuffered: () => writeLines(true),

  writeSync() {
    for (let left = 1e6; left > 0; left--) writeSync(1, 'a short line\n');
  },
};

contenders[process.argv[2]]();
