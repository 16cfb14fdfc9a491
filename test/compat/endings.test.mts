// How a program on a drop-in ends, where it asks, and where it differs from the original on purpose.
import { expect } from 'chai';
import { posix } from '../support/platforms.mts';
import { converse, finish, run, start } from '../support/program.mts';
import { pipeRows, typeRows } from './support.mts';

const EOF = 'EOFError: EOF when reading a line';
const valuesOf = ({ reports }) => reports.map(({ value }) => value);
const endOf = ({ exitCode, signal, reports, stderr }) => ({ exitCode, signal, reports, stderr });
const both = (name, row) =>
  Promise.all([name, `pyinput/${name}`].map((each) => typeRows(each, [row])));

posix.describe('a drop-in ends as its original does', () => {
  // prettier-ignore
  for (const [name, exitCode, signal, ...row] of [
    ['readline-sync', null, 'SIGINT', 'Ctrl-C, which no catch stops', (rs) => rs.question('Q? '), [['Q? ', '\x03']]],
    ['prompt-sync', 130, null, 'Ctrl-C with sigint', (create) => create({ sigint: true })('Q? '), [['Q? ', '\x03']]],
    ['prompt-sync', 130, null, 'Ctrl-C with sigint and a listener', (create) => { process.on('SIGINT', () => process.exit(7)); create({ sigint: true }).hide('Q? '); }, [['Q? ', '\x03']]],
    ['prompt-sync', 0, null, 'Ctrl-D with eot', (create) => create({ eot: true })('Q? '), [['Q? ', '\x04']]],
    ['prompt-sync', 0, null, 'Ctrl-D with eot, hidden', (create) => create({ eot: true }).hide('Q? '), [['Q? ', '\x04']]],
  ]) {
    it(`${name}: ${row[0]}`, async () => {
      for (const result of await both(name, row)) {
        expect(endOf(result)).to.deep.equal({ exitCode, signal, reports: [], stderr: '' });
      }
    });
  }
});

posix.describe('a drop-in differs from its original on purpose', () => {
  // prettier-ignore
  for (const [name, theirs, ours, ...row] of [
    ['readline-sync', 'axb', 'ab', 'Backspace edits a hidden answer', (rs) => rs.question('Q? ', { hideEchoBack: true }), [['Q? ', 'a'], ['*', 'x\x7fb\r']]],
    ['readline-sync', 'secret', '', '!! does not show a hidden answer', (rs) => rs.question('Q? ', { hideEchoBack: true }) && rs.question('R? '), [['Q? ', 'secret\r'], ['R? ', '!!\r']]],
    ['readline-sync', 'early', 'late', 'keys typed before a hidden question are dropped', (rs) => rs.question('Q? ') && rs.question('R? ', { hideEchoBack: true }), [['Q? ', 'a\rearly\r'], ['R? ', 'late\r']]],
    ['readline-sync', '\ufffd', 'é', 'a key is a whole character', (rs) => rs.keyIn('Q? '), [['Q? ', 'é']]],
    ['readline-sync', ['[', 'A'], ['[', 'x'], 'an arrow is one key', (rs) => [rs.keyIn('Q? '), rs.keyIn('R? ')], [['Q? ', '\x1b[Ax']]],
    ['readline-sync', 'undefined: undefined', 'TypeError: items must be an array of 1 to 35 items', 'an empty menu is a TypeError', (rs) => rs.keyInSelect([]), []],
    ['prompt-sync', 'z', 'ab', 'Tab stays among the matches', (create) => create({ autocomplete: (line) => ['ab', 'z'].filter((each) => each.startsWith(line)) })('Q? '), [['Q? ', 'a\t\t\r']]],
  ]) {
    it(`${name}: ${row[0]}`, async () => {
      expect((await both(name, row)).flatMap(valuesOf)).to.deep.equal([theirs, ours]);
    });
  }

  it('readline-sync: Ctrl-C ends a hidden question, and a wait for a key', async () => {
    const hidden = (rs) => rs.question('Q? ', { hideEchoBack: true });
    const ignored = await typeRows('readline-sync', [
      [
        '',
        hidden,
        [
          ['Q? ', 'a'],
          ['*', '\x03b\r'],
        ],
      ],
    ]);
    expect(valuesOf(ignored)).to.deep.equal(['ab']);
    for (const call of [hidden, (rs) => rs.keyInYNStrict('Q? ')]) {
      const ended = await typeRows('pyinput/readline-sync', [['', call, [['Q? ', '\x03']]]]);
      expect(endOf(ended)).to.deep.equal({
        exitCode: null,
        signal: 'SIGINT',
        reports: [],
        stderr: '',
      });
    }
  });

  it('readline-sync: a SIGINT listener runs while the question waits', async () => {
    const call = (rs) => process.on('SIGINT', () => process.exit(7)) && rs.question('Q? ');
    const late = await typeRows('readline-sync', [
      [
        '',
        call,
        [
          ['Q? ', '\x03'],
          ['^C', 'a\r', { from: 'terminal' }],
        ],
      ],
    ]);
    const atOnce = await typeRows('pyinput/readline-sync', [['', call, [['Q? ', '\x03']]]]);
    expect([valuesOf(late), valuesOf(atOnce), atOnce.exitCode]).to.deep.equal([['a'], [], 7]);
  });

  it('a mask is its first character, without colour', async () => {
    const call = (rs) => rs.question('Q? ', { hideEchoBack: true, mask: '\x1b[35m♥!\x1b[39m' });
    const { echo } = await typeRows('pyinput/readline-sync', [['', call, [['Q? ', 'ab\r']]]]);
    expect(echo).to.equal('Q? ♥♥\n');
  });
});

describe('at the end of a pipe', () => {
  const pipe = (name, calls, input = '') =>
    pipeRows(
      `pyinput/${name}`,
      calls.map((call) => ['', call]),
      input,
    );

  it('every method of readline-sync throws EOFError', async () => {
    const calls = [
      'question',
      'questionInt',
      'questionFloat',
      'questionEMail',
      'questionNewPassword',
      'questionPath',
      'prompt',
      'promptCL',
      'promptCLLoop',
      'promptSimShell',
      'keyIn',
      'keyInYN',
      'keyInYNStrict',
      'keyInPause',
    ]
      .map((method) => `(rs) => rs.${method}()`)
      .concat('(rs) => rs.keyInSelect([1])', '(rs) => rs.promptLoop(() => false)');
    expect(valuesOf(await pipe('readline-sync', calls))).to.deep.equal(calls.map(() => EOF));
  });

  it('prompt-sync gives null once, and then throws', async () => {
    const calls = Array(3).fill((create) => create()('Q? ', 'default'));
    expect(valuesOf(await pipe('prompt-sync', calls, 'last'))).to.deep.equal(['last', null, EOF]);
  });

  it('prompt-sync never gives null with sigint, and exits with eot', async () => {
    const thrown = await pipe('prompt-sync', [(create) => create({ sigint: true })()]);
    const exited = await pipe('prompt-sync', [(create) => create({ eot: true })()]);
    expect([valuesOf(thrown), valuesOf(exited), exited.exitCode]).to.deep.equal([[EOF], [], 0]);
  });
});

describe('where a drop-in asks', () => {
  function everyKind({ require, report }) {
    const rs = require('pyinput/readline-sync');
    const prompt = require('pyinput/prompt-sync')();
    const hidden = () => rs.question('C? ', { hideEchoBack: true });
    report([rs.question('A? '), rs.keyIn('B? '), hidden(), prompt('D? '), prompt.hide('E? ')]);
  }
  const VALUES = [['a', 'b', 'c', 'd', 'e']];
  const LINES = 'a\nb\nc\nd\ne\n';
  const TURNS = [
    ['A? ', 'a\r'],
    ['B? ', 'b'],
    ['C? ', 'c\r'],
    ['D? ', 'd\r'],
    ['E? ', 'e\r'],
  ];

  posix.it('on the terminal, even when stdin and stdout are redirected', async () => {
    const options = { stdin: 'file', input: 'not this\n', stdout: 'pipe' };
    const { reports, echo, stdout } = await converse(everyKind, TURNS, options);
    expect(reports).to.deep.equal(VALUES);
    expect(echo).to.include('A? a\nB? b\nC? *\n').and.include('E? \n');
    expect(stdout).to.not.include('?');
  });

  it('on stdin and stdout when there is no terminal, with no warning', async () => {
    const { reports, stdout, stderr } = await run(everyKind, { terminal: false, input: LINES });
    expect([reports, stderr]).to.deep.equal([VALUES, '']);
    expect(stdout).to.include('A? B? C? D? E? ');
  });

  it('where PYINPUT_POLICY says, even though there is a terminal', async () => {
    const env = { PYINPUT_POLICY: 'stderr' };
    const { reports, stderr } = await run(everyKind, { input: LINES, env });
    expect([reports, stderr]).to.deep.equal([VALUES, 'A? B? C? D? E? ']);
  });

  posix.it('hides a password at a terminal under PYINPUT_POLICY too', async () => {
    const { reports, echo, stderr } = await converse(everyKind, TURNS, {
      env: { PYINPUT_POLICY: 'cpython' },
    });
    expect([reports, echo, stderr]).to.deep.equal([VALUES, 'a\n', 'A? B? b\nC? *\nE? \n']);
  });

  it('takes an empty line on a pipe for a pause, and for nothing after a key', async () => {
    const main = ({ require, report }) => {
      const rs = require('pyinput/readline-sync');
      report([rs.keyInPause(), rs.question(), rs.keyInYN(), rs.question(), rs.question()]);
    };
    const { reports } = await run(main, { terminal: false, input: '\nAda\ny\n\nlast\n' });
    expect(reports).to.deep.equal([[null, 'Ada', true, '', 'last']]);
  });

  it('in a test scope, which shows the dialogue and survives every ending', async () => {
    const main = ({ require, report, attempt, KeyboardInterrupt }) => {
      const { mockInput, stdioMgr } = require('pyinput/testing');
      const rs = require('pyinput/readline-sync');
      const create = require('pyinput/prompt-sync');
      report(
        stdioMgr('yes\nAda\nsecret\n', ({ stdout }) => {
          const values = [rs.keyInYN('Go?'), create()('Name? '), create().hide('Pin? ')];
          return [values, stdout.getvalue()];
        }),
      );
      const interrupted = (call) => attempt(() => mockInput([new KeyboardInterrupt()], call));
      report([
        interrupted(() => rs.question()),
        interrupted(() => create()()),
        interrupted(() => create({ sigint: true })()).split(':')[0],
        attempt(() => mockInput([], () => create()())),
        attempt(() => mockInput('x', () => rs.keyInYNStrict())),
      ]);
    };
    expect((await run(main)).reports).to.deep.equal([
      [[true, 'Ada', 'secret'], 'Go? [y/n]: yes\nName? Ada\nPin? \n'],
      [
        'KeyboardInterrupt: ',
        null,
        'SystemExit',
        EOF,
        'RuntimeError: 100 answers in a row were refused, the last being "x"',
      ],
    ]);
  });
});

describe('loading a drop-in', () => {
  it('works by a default import and a named one, which are what require gives', async () => {
    const main = async ({ require, report }) => {
      const rs = await import('pyinput/readline-sync');
      const ps = await import('pyinput/prompt-sync');
      const required = require('pyinput/readline-sync');
      report([
        rs.default === required,
        ps.default === require('pyinput/prompt-sync'),
        Object.keys(required).filter((name) => rs[name] !== required[name]),
        (0, rs.questionInt)(),
      ]);
    };
    const { reports } = await run(main, { terminal: false, input: '7\n' });
    expect(reports).to.deep.equal([[true, true, [], 7]]);
  });

  it('gives every method of readline-sync, by its name too', async () => {
    const main = async ({ require, report }) => {
      const isMethod = (name) => !/^(?:_DBG|default$|module\.exports$)/.test(name);
      const ours = await import('pyinput/readline-sync');
      const all = [require('readline-sync'), ours, ours.default];
      all.forEach((each) => report(Object.keys(each).filter(isMethod).sort()));
    };
    const [theirs, ...ours] = (await run(main)).reports;
    expect(theirs).to.have.length(23);
    expect(ours).to.deep.equal([theirs, theirs]);
  });

  posix.it("leaves the editor off for the program's own questions", async () => {
    const main = ({ require, report, route }) => {
      require('pyinput/readline-sync').question('A? ');
      require('pyinput/prompt-sync')()('B? ');
      report(route().via);
    };
    expect(
      (
        await converse(main, [
          ['A? ', '\r'],
          ['B? ', '\r'],
        ])
      ).reports,
    ).to.deep.equal(['stdio']);
  });

  posix.it("leaves the program's own completer and history as they were", async () => {
    const app = start(({ require, report }) => {
      const readline = require('pyinput/readline');
      const completer = () => null;
      readline.setCompleter(completer);
      readline.setCompleterDelims(' ');
      readline.addHistory('mine');
      const answer = require('pyinput/prompt-sync')({ autocomplete: () => ['theirs'] })('Q? ');
      const isSame = readline.getCompleter() === completer;
      report([answer, isSame, readline.getCompleterDelims(), readline.getCurrentHistoryLength()]);
    });
    await app.expect('Q? ');
    app.send('\t\r');
    expect((await finish(app)).reports).to.deep.equal([['theirs', true, ' ', 1]]);
  });
});
