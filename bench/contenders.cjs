// The Node programs that are timed. Each prints the same answer as its rivals.
const { readFileSync, readSync, writeSync } = require('node:fs');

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

  split() {
    const all = readFileSync(0, 'utf8').split('\n');
    all.pop();
    for (const line of all) count(line);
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

  converse() {
    const { input } = require('pyinput');
    try {
      for (;;) count(input('? '));
    } catch (error) {
      untilEnd(error);
    }
    finish();
  },

  converseEvents() {
    const { createInterface } = require('node:readline');
    const asker = createInterface(process.stdin, process.stdout).on('close', finish);
    const next = () => asker.question('? ', (line) => next(count(line)));
    next();
  },

  once() {
    const { input, print } = require('pyinput');
    print(input());
  },

  // The least that any package with an addon could cost.
  onceWithAddon() {
    require.resolve('pyinput');
    require('../build/Release/pyinput.node');
    contenders.onceBare();
  },

  onceBare() {
    const buffer = Buffer.allocUnsafe(65536);
    const text = buffer.toString('utf8', 0, readSync(0, buffer));
    writeSync(1, text.slice(0, text.indexOf('\n') + 1));
  },
};

if (process.env.PEAK_FILE) {
  // Unlike getrusage, this figure does not start from the size of the parent process.
  process.on('exit', () => {
    require('node:fs').writeFileSync(process.env.PEAK_FILE, readFileSync('/proc/self/status'));
  });
}
contenders[process.argv[2]]();
