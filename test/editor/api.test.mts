import { expect } from 'chai';
import { hasAddon } from 'pyinput';
import { launch } from 'pyinput/testing';
import { withGnuPython } from '../support/gnu-readline.mts';
import { posix } from '../support/platforms.mts';
import { answer, describeEditor, EDITORS, ENV, reports, start, useFolder } from './helpers.mts';

/** Calls in Python's spelling, each with its arguments. They run in this order in one process. */
const CALLS = [
  ['get_completer'],
  ['get_completer_delims'],
  ['set_completer_delims', ' :'],
  ['get_completer_delims'],
  ['get_begidx'],
  ['get_endidx'],
  ['get_line_buffer'],
  ['get_history_length'],
  ...['one', 'two', 'two', '日本 語', '', 'last'].map((line) => ['add_history', line]),
  ['get_current_history_length'],
  ...[-1, 0, 1, 4, 6, 7].map((index) => ['get_history_item', index]),
  ...[-1, 6, 0].map((position) => ['remove_history_item', position]),
  ...[-1, 5, 0].map((position) => ['replace_history_item', position, 'new']),
  ['get_history_item', 1],
  ['read_history_file', 'missing'],
  ['append_history_file', 1, 'missing'],
  ['write_history_file', 'no/folder'],
  ['write_history_file'],
  ['append_history_file', 1],
  ['append_history_file', 0],
  ['clear_history'],
  ['read_history_file'],
  ['get_current_history_length'],
  ['set_history_length', 2],
  ['get_history_length'],
  ['write_history_file', 'short'],
  ['append_history_file', 99, 'short'],
  ['read_history_file', 'short'],
  ['get_current_history_length'],
  ['get_history_item', 7],
  ['add_history', 1],
  ['get_history_item', '1'],
  ['get_history_item', 1.5],
  ['set_history_length', null],
  ['set_completer', 'x'],
  ['set_startup_hook', 1],
  ['set_pre_input_hook', 1],
  ['insert_text', null],
  ['parse_and_bind', 1],
  ['set_completer_delims', 1],
  ['read_history_file', 1],
];

const IN_PYTHON = `
import json, readline, sys
for name, *arguments in json.loads(sys.argv[1]):
    try: result = getattr(readline, name)(*arguments)
    except OSError as error: result = ['OSError', error.errno]
    except ValueError as error: result = ['ValueError', str(error)]
    except TypeError: result = ['TypeError']
    print(json.dumps(result), file=sys.stderr)`;

const IN_NODE = `
  process.chdir(process.env.HOME);
  for (const [name, ...args] of ${JSON.stringify(CALLS)}) {
    try {
      report(readline[name.replace(/_(.)/g, (_, letter) => letter.toUpperCase())](...args) ?? null);
    } catch ({ name, errno, message }) {
      report({ OSError: [name, errno], ValueError: [name, message] }[name] ?? [name]);
    }
  }`;

const labelled = (results) => CALLS.map((call, at) => JSON.stringify([call, results[at]]));

for (const editor of EDITORS) {
  describeEditor(editor, `pyinput/readline on the ${editor} editor`, () => {
    const path = useFolder();

    withGnuPython.it("gives CPython's results and errors", async () => {
      const options = { env: { ...ENV, HOME: path() }, cwd: path(), stderr: 'pipe' };
      const cpython = await reports(
        launch('python3', ['-c', IN_PYTHON, JSON.stringify(CALLS)], options),
      );
      const ours = await reports(start(editor, IN_NODE, { env: options.env }));
      expect(labelled(ours)).to.deep.equal(labelled(cpython));
    });

    withGnuPython.it(
      "has CPython's line buffer between calls, and draws nothing then",
      async () => {
        const app = start(
          editor,
          `input('> '); report(readline.getLineBuffer());
        readline.insertText('stale'); print(); readline.redisplay(); report(input('2> '))`,
        );
        const python = launch(
          'python3',
          [
            '-c',
            `import readline, sys; input('> '); print('"%s"' % readline.get_line_buffer(), file=sys.stderr)`,
          ],
          { env: ENV, stderr: 'pipe' },
        );
        const [buffer] = await reports(await answer(python, '> ', 'abc\r'));
        expect(await reports(await answer(app, '> ', 'abc\r', '2> ', '\r'))).to.deep.equal([
          buffer,
          '',
        ]);
        expect(app.output.stdout).to.equal('> abc\n\n2> \n');
      },
    );

    it('adds no answer to the history once told not to', async () => {
      const app = start(
        editor,
        `input('1> '); readline.setAutoHistory(false); input('2> ');
        report(readline.getCurrentHistoryLength())`,
      );
      expect(await reports(await answer(app, '1> ', 'a\r', '2> ', 'b\r'))).to.deep.equal([1]);
    });
  });
}

posix.describe('pyinput/readline', () => {
  it('gives back the pre-input hook', async () => {
    const body = `const hook = () => {}; report(readline.getPreInputHook());
      readline.setPreInputHook(hook); report(readline.getPreInputHook() === hook)`;
    expect(await reports(start(undefined, body))).to.deep.equal([null, true]);
  });

  it('writes nothing to a pipe on being loaded', async () => {
    const app = start(undefined, '', { stdout: 'pipe', env: { TERM: 'xterm-256color' } });
    expect(await app.wait()).to.include({ stdout: '', stderr: '', exitCode: 0 });
  });

  it('says once what the built-in editor cannot obey', async () => {
    const lines = ['set editing-mode vi', 'set editing-mode vi', '# note', 'tab: complete'];
    const body = `${JSON.stringify(lines)}.forEach((line) => readline.parseAndBind(line));
      readline.readInitFile('keys')`;
    expect((await start('builtin', body).wait()).stderr).to.equal(
      ['parseAndBind("set editing-mode vi")', 'readInitFile()']
        .map((call) => `pyinput: ${call} needs GNU Readline; the built-in editor is in use\n`)
        .join(''),
    );
  });

  it('refuses a bad argument with an error that names it', async () => {
    const refusals = {
      'addHistory("a\\0")': 'ValueError: embedded null character in line',
      'appendHistoryFile(-1)': 'ValueError: nelements must be positive',
      'complete(["a"])': 'TypeError: candidates must be a function, not [Array]',
      'setCompletionDisplayMatchesHook(1)': 'TypeError: hook must be a function or null, not 1',
      'persistHistory("")': 'ValueError: path must not be empty',
      'persistHistory("h", { limit: -1 })':
        'TypeError: option "limit" must be an integer, 0 or more, not -1',
      'persistHistory("h", { max: 1 })': 'TypeError: unknown option "max"; expected limit',
      'persistHistory("/")': `OSError: [Errno 21] ${hasAddon ? 'Is' : 'Illegal operation on'} a directory: '/'`,
    };
    const body = Object.keys(refusals).map(
      (call) => `try { readline.${call} } catch (error) { report(String(error)) }`,
    );
    expect(await reports(start(undefined, body.join('\n')))).to.deep.equal(Object.values(refusals));
  });
});
