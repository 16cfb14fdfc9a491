import { expect } from 'chai';
import { cellsOf, pyinput, useFiles } from './run.mts';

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
      'stdin|stdout|stderr|editor|A|B',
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
    expect(stdout).to.include('B: \\x1b[2J\\x9b on linux');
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
      expect(stdout).to.include('B: café on linux').and.include('No row differs.');
    });
  }

  const REFUSED = {
    'newer format 2; upgrade pyinput': '{ "format": 2 }',
    'is not a record': 'stdin  stdout',
    'it has no "format"': 'null',
    'it has no "rows"': record([]),
    '"prompt" in row 1 is "tty", not one of': record([row({ prompt: 'tty' })]),
    'row 2 repeats': record([row(), row()]),
  };
  for (const [message, content] of Object.entries(REFUSED)) {
    it(`refuses a file with: ${message}`, async () => {
      const { stderr, exitCode } = await diffWith(content);
      expect(exitCode).to.equal(2);
      expect(stderr).to.include('b.json').and.include(message);
    });
  }
});
