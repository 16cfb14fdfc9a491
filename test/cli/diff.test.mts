import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { cellsOf, FORMAT_1, FORMAT_2, pyinput, useFiles, WITH_ECHOES } from './run.mts';

const row = (changes) => ({
  stdin: 'tty',
  stdout: 'tty',
  stderr: 'file',
  editor: false,
  prompt: 'stderr',
  outcome: 'ok',
  ...changes,
});
const record = (rows, head) =>
  JSON.stringify({ format: 1, platform: 'linux', subject: 'café', rows, ...head }, null, 2);
const BASE = record([row(), row({ editor: true, prompt: 'stdout' })]);

const newRow = (changes) =>
  row({
    editor: null,
    terminal: true,
    prompts: ['stderr', 'terminal'],
    answered: true,
    exitCode: 0,
    signal: null,
    ...changes,
  });
const dialogue = ['Name? ', 'Password: '].map((prompt) => ({ prompt, answer: 'x' }));
const newRecord = (rows) => record(rows, { format: 2, dialogue, setup: false });

describe('pyinput diff', () => {
  const save = useFiles();
  const diffWith = (content, ...options) =>
    pyinput(['diff', ...options, save('a.json', BASE), save('b.json', content)]);

  it('shows only the rows that differ, in any order, and exits with 1', async () => {
    const other = record([
      row({ editor: true, prompt: 'stdout' }),
      row({ prompt: null, outcome: 'hung' }),
    ]);
    const { stdout, exitCode } = await diffWith(other);
    expect(exitCode).to.equal(1);
    expect(cellsOf(stdout).slice(3)).to.deep.equal([
      'stdin|stdout|stderr|editor|a|b',
      'tty|tty|file|off|stderr|not seen, hung',
      '',
      '1 row differs.',
      '',
    ]);
  });

  it('counts a missing row as a difference, and a skipped one never', async () => {
    const { stdout } = await diffWith(
      record([row({ prompt: null, outcome: 'skipped' })]),
      '--json',
    );
    const a = { prompt: 'stdout', outcome: 'ok' };
    expect(JSON.parse(stdout)).to.deep.equal([
      { stdin: 'tty', stdout: 'tty', stderr: 'file', editor: true, a, b: null },
    ]);
  });

  it('sets another program beside pyinput with its editor off', async () => {
    const { stdout, exitCode } = await diffWith(record([row({ editor: null })]));
    expect(exitCode).to.equal(0);
    expect(stdout).to.include('with its editor off');
  });

  it("shows a record's control characters escaped", async () => {
    const { stdout } = await diffWith(record([row()], { subject: '\x1b[2J\x9b' }));
    expect(stdout).to.include('b: \\x1b[2J\\x9b on linux');
  });

  it('gives each of many records a column, named for its file', async () => {
    const failed = { outcome: 'failed', exitCode: 2 };
    const paths = Object.entries({
      good: {},
      late: { prompts: ['stderr', null] },
      two: failed,
      crash: { ...failed, exitCode: null, signal: 'SIGSEGV' },
      deaf: { answered: false },
    }).map(([name, changes]) =>
      save(`${name}.json`, newRecord([newRow(changes), newRow({ stdin: 'pipe' })])),
    );
    const { stdout, exitCode } = await pyinput(['diff', ...paths]);
    expect(exitCode).to.equal(1);
    const seen = '"Password:" on terminal';
    expect(cellsOf(stdout).slice(6, -3)).to.deep.equal([
      'stdin|stdout|stderr|good|late|two|crash|deaf',
      `tty|tty|file|${seen}|"Password:" not seen|${seen}, failed (exit 2)|${seen}, failed (SIGSEGV)|${seen}, unread`,
    ]);
    const [{ sides }] = JSON.parse((await pyinput(['diff', '--json', ...paths])).stdout);
    expect(sides.map((side) => side.exitCode)).to.deep.equal([0, 0, 2, null, 0]);
  });

  it('names a column by its label, and by its path if another has the same name', async () => {
    const paths = ['Linux', 'Mac', 'Mac'].map((label, at) =>
      save(`${at}.json`, record([row({ prompt: at ? 'stdout' : 'stderr' })], { label })),
    );
    const { stdout } = await pyinput(['diff', ...paths]);
    expect(cellsOf(stdout)).to.include(`stdin|stdout|stderr|editor|Linux|${paths[1]}|${paths[2]}`);
  });

  it('compares the echo of an answer only where both records know it', async () => {
    const [shown, hidden, untyped, older] = [
      [true, true],
      [true, false],
      [true, null],
      undefined,
    ].map((echoes, at) => save(`echo-${at}.json`, newRecord([newRow({ echoes })])));
    expect(await pyinput(['diff', hidden, untyped, older])).to.include({ exitCode: 0 });
    const { stdout, exitCode } = await pyinput(['diff', hidden, shown]);
    expect(exitCode).to.equal(1);
    expect(cellsOf(stdout)).to.include(
      'tty|tty|file|echo off at "Password:"|echo on at "Password:"',
    );
  });

  describe('of two dialogues', () => {
    const diffOf = (changes, ...options) => {
      const other = { format: 2, dialogue: [dialogue[0], { ...dialogue[1], ...changes }] };
      const contents = [newRecord([newRow()]), record([newRow()], other)];
      return pyinput([
        'diff',
        ...options,
        ...contents.map((text, at) => save(`${'ab'[at]}.json`, text)),
      ]);
    };

    it('shows the question that differs, though every row is the same', async () => {
      const { stdout, exitCode } = await diffOf({ prompt: 'Age? ' });
      expect(cellsOf(stdout).slice(3)).to.eql([
        'question|a|b',
        '2|"Password: "|"Age? "',
        '',
        'The dialogues differ.',
        '',
      ]);
      expect(exitCode).to.equal(1);
      const asJson = await diffOf({ prompt: 'Age? ' }, '--json');
      expect(asJson).to.include({ stdout: '[]\n', exitCode: 1 });
      expect(asJson.stderr).to.include('The dialogues differ.');
    });

    it('tells of another answer without showing it', async () => {
      const { stdout, exitCode } = await diffOf({ answer: 'hunter2' });
      expect(stdout).to.include('"Password: ", answer 2').and.not.include('hunter2');
      expect(exitCode).to.equal(1);
    });

    it("compares neither a stand-in nor a prompt's blanks", async () => {
      const same = { prompt: 'Password:', answer: '73914682', hidden: true };
      expect(await diffOf(same)).to.include({ exitCode: 0 });
    });
  });

  it('compares two formats by what both hold, and two newer records in full', async () => {
    const [first, second] = [2, 3].map((exitCode) =>
      save(`exit-${exitCode}.json`, newRecord([newRow({ outcome: 'failed', exitCode })])),
    );
    const old = save('old.json', record([row({ editor: null, outcome: 'failed' })]));
    expect(await pyinput(['diff', old, first])).to.include({ exitCode: 0 });
    expect(await pyinput(['diff', old, first, second])).to.include({ exitCode: 1 });
  });

  for (const [release, path] of [
    ['0.1.0', FORMAT_2],
    ['0.2.0', WITH_ECHOES],
  ]) {
    it(`opens a record of format 2 from ${release} whole`, async () => {
      const other = save('one.json', newRecord([newRow({ terminal: false })]));
      const { stdout } = await pyinput(['diff', '--json', path, other]);
      const opened = JSON.parse(stdout).filter(({ a }) => a !== null);
      expect(
        opened.map(({ a, stdin, stdout, stderr, terminal, editor }) => ({
          stdin,
          stdout,
          stderr,
          terminal,
          editor,
          ...a,
        })),
      ).to.deep.equal(JSON.parse(readFileSync(path, 'utf8')).rows);
    });
  }

  it('opens a record of format 1 whole', async () => {
    const { stdout } = await pyinput(['diff', '--json', FORMAT_1, save('one.json', BASE)]);
    expect(JSON.parse(stdout).filter(({ b }) => b === null)).to.have.length(126);
  });

  const marked = `\ufeff${BASE.replaceAll('\n', '\r\n')}`;
  const SAVED_AGAIN = {
    'UTF-8 with a mark and CRLF': Buffer.from(marked),
    'UTF-16': Buffer.from(marked, 'utf16le'),
    'big-endian UTF-16': Buffer.from(marked, 'utf16le').swap16(),
  };
  for (const [form, bytes] of Object.entries(SAVED_AGAIN)) {
    it(`opens a record saved as ${form}`, async () => {
      const { stdout, exitCode } = await diffWith(bytes);
      expect(exitCode).to.equal(0);
      expect(stdout).to.include('b: café on linux').and.include('No row differs.');
    });
  }

  const REFUSED = {
    'newer format 3; upgrade pyinput': '{ "format": 3 }',
    'is not a record': 'stdin  stdout',
    'it has no "format"': 'null',
    'it has no "rows"': record([]),
    '"prompt" in row 1 is "tty", not one of': record([row({ prompt: 'tty' })]),
    'row 2 repeats': record([row(), row()]),
    '"dialogue" must be a list': record([newRow()], { format: 2 }),
    '"terminal" in row 1 is missing': newRecord([row()]),
    '"prompts" in row 1 is ["stderr"], not a place for each': newRecord([
      newRow({ prompts: ['stderr'] }),
    ]),
    '"prompts" in row 1 is ["stdout",null], not': newRecord([
      newRow({ prompts: ['stdout', null] }),
    ]),
    '"echoes" in row 1 is [true], not': newRecord([newRow({ echoes: [true] })]),
    '"faults" in row 1 is [{"kind":"leak","turn":2}], not': newRecord([
      newRow({ faults: [{ kind: 'leak', turn: 2 }] }),
    ]),
    'its "label" is not text': record([row()], { label: 7 }),
    '"signal" in row 1 is 11, not': newRecord([newRow({ signal: 11 })]),
  };
  for (const [message, content] of Object.entries(REFUSED)) {
    it(`refuses a file with: ${message}`, async () => {
      const { stderr, exitCode } = await diffWith(content);
      expect(exitCode).to.equal(2);
      expect(stderr).to.include('b.json').and.include(message);
    });
  }
});
