import { writeFileSync } from 'node:fs';
import { expect } from 'chai';
import { differsWithoutAddon, needsAddon } from '../support/addon.mts';
import { withGnuReadline } from '../support/gnu-readline.mts';
import { posix } from '../support/platforms.mts';
import { PRINT_MODES } from '../support/program.mts';
import {
  answer,
  describeEditor,
  EDITORS,
  keys,
  reports,
  run,
  start,
  useFolder,
} from './helpers.mts';

const MODES = `require('child_process').execSync(${JSON.stringify(PRINT_MODES)}, { stdio: [0, 'pipe', 2] }).toString()`;

for (const editor of EDITORS) {
  describeEditor(editor, `editing with the ${editor} editor`, () => {
    it('answers successive calls from a pasted block', async () => {
      const body = `report([input('1> '), await promises.input('2> '),
        input('3> ', { editor: false }), require('pyinput').sys.stdin.readline(), input('4> ')])`;
      const app = start(editor, body, { stderr: 'tty' });
      await answer(app, '1> ', 'one\r日本\rthree\rfour\rfive\r');
      const { stderr } = await app.wait();
      expect(stderr).to.equal('3> ["one","日本","three","four\\n","five"]\n');
    });

    it("returns a paste far longer than the terminal's own limit", async () => {
      const text = 'word\t日本語 '.repeat(4000);
      const app = await answer(start(editor, `report(input('> '))`), '> ', `${text}\r`);
      expect(await reports(app)).to.deep.equal([text]);
      expect(app.output.stdout.match(/語/g)).to.have.length.of.at.least(4000);
    });

    it('leaves the lines after a long paste for the next calls', async () => {
      const text = 'word '.repeat(4000);
      const body = `report([input('1> '), input('2> '), require('pyinput').sys.stdin.readline()])`;
      const lines = await run(editor, body, '1> ', `${text}\rtwo\rthree\r`);
      expect(lines).to.deep.equal([[text, 'two', 'three\n']]);
    });

    it('obeys a key that is bound, however long the paste that it is in', async () => {
      const text = 'word '.repeat(4000);
      const body = `readline.complete(() => ['help']); report(input('> '))`;
      const lines = await run(editor, body, '> ', `${text}he{Tab} ${text}{Enter}`);
      expect(lines).to.deep.equal([`${text}help ${text}`]);
    });

    it('takes a long bracketed paste of many lines as one answer', async () => {
      const text = 'line\t日本語\n'.repeat(2000);
      const typed = `{Paste}${text.replaceAll('\n', '\r')}{EndPaste}{Enter}`;
      expect(await run(editor, `report(input('> '))`, '> ', typed)).to.deep.equal([text]);
    });

    it('can be interrupted in a bracketed paste that never ends', async () => {
      const body = `report(attempt(() => input('1> '))); report(input('2> '))`;
      const lines = await run(editor, body, '1> ', 'x{Paste}a\r', 'x', '{C-c}', '2> ', 'b{Enter}');
      expect(lines).to.deep.equal(['KeyboardInterrupt', 'b']);
    });

    it('keeps bytes that are not UTF-8', async () => {
      const app = start(editor, `report(input('> '))`);
      await app.expect('> ');
      app.send(Buffer.from('a\xffb\r', 'latin1'));
      expect(await reports(app)).to.deep.equal(['a\udcffb']);
    });

    it('offers `initial` for one call, and refuses a NUL in it', async () => {
      const body = `report(attempt(() => input('', { initial: 'a\\0' })));
        report(input('1> ', { initial: '名前' })); report(input('2> '))`;
      const lines = await run(editor, body, '1> 名前', '{Back}!{Enter}', '2> ', '{Enter}');
      expect(lines).to.deep.equal(['ValueError', '名!', '']);
    });

    it('runs one hook before the prompt and the other after it', async () => {
      const app = start(
        editor,
        `readline.setStartupHook(() => { print('before'); readline.insertText('a'); });
        readline.setPreInputHook(() => { readline.insertText('b'); readline.redisplay(); });
        report(input('> '))`,
      );
      expect(await reports(await answer(app, 'before\n> ab', 'c{Enter}'))).to.deep.equal(['abc']);
    });

    it('tells a completer the line and where the word is', async () => {
      const body = `readline.setCompleterDelims(' ');
        readline.complete((text, line) => {
          report([text, line, readline.getBegidx(), readline.getEndidx()]);
          return ['a/bc', 'other'];
        });
        report(input('> '))`;
      const lines = await run(editor, body, '> ', '日😀 a/b z{Left}{Left}{Tab}{Enter}');
      expect(lines).to.deep.equal([['a/b', '日😀 a/b z', 4, 7], '日😀 a/bc z']);
    });

    it('survives callbacks that throw, ask, or return nonsense', async () => {
      const body = `const modes = ${MODES};
        const ask = () => { try { input('inner'); } catch (error) { report(String(error)); throw error; } };
        readline.setStartupHook(ask);
        readline.setPreInputHook(ask);
        readline.complete(ask);
        report(input('1> '));
        readline.setStartupHook(null);
        readline.setPreInputHook();
        readline.setCompleter((text, state) => [42, 'b\\0', '\\ud800'][text.length - 1]);
        report(input('2> '));
        readline.setCompleter(() => 'always');
        report(input('3> '));
        report(modes === ${MODES})`;
      const typed = ['1> ', 'a{Tab}{Enter}', '2> ', 'b{Tab}b{Tab}b{Tab}\r', '3> ', '{Tab}\r'];
      const refusals = Array(3).fill("RuntimeError: can't re-enter readline");
      const lines = await run(editor, body, ...typed);
      expect(lines).to.deep.equal([...refusals, 'a', 'bbb', 'always', true]);
    });

    it('starts clean after an interruption in any state', async () => {
      const states = ['{C-r}ol', '{Up}x', '{Esc}', '{Esc}[1;', '{C-v}', '{C-x}', '{M-3}', '{C-]}'];
      const body = `readline.addHistory('old');
        readline.setAutoHistory(false);
        readline.complete(() => (report('typed'), []));
        for (let round = 0; round < ${2 * states.length}; round++) {
          const abort = new AbortController();
          process.once('SIGUSR2', () => abort.abort());
          if (round % 2) await promises.input('first> ', { signal: abort.signal }).catch(() => {});
          else attempt(() => input('first> '));
          process.removeAllListeners('SIGUSR2');
          report(input('second> '));
        }`;
      const app = start(editor, body);
      for (const state of states) {
        for (const interrupt of [() => app.send('\x03'), () => app.kill('SIGUSR2')]) {
          await answer(app, 'first> ', `{Tab}${state}`);
          await app.expect('typed');
          interrupt();
          await answer(app, 'second> ', 'bc{Home}a{Up}{Down}{Enter}');
        }
      }
      const lines = (await reports(app)).filter((line) => line !== 'typed');
      expect(lines).to.deep.equal(Array(2 * states.length).fill('abc'));
    });

    it('starts clean after a timeout in a search', async () => {
      // The keys are typed ahead, so they are there however short the time. Ctrl-R would not
      // survive line mode, and so the terminal is taken out of it first.
      const body = `readline.addHistory('old');
        require('child_process').execSync('stty -icanon; echo ready', { stdio: 'inherit' });
        require('child_process').execSync('head -c 1', { stdio: [0, 'ignore'] });
        report(attempt(() => input('1> ', { timeout: 50 }))); report(input('2> '))`;
      const typed = ['ready', '.{C-r}ol', 'i-search', '', '2> ', 'D{Enter}'];
      const lines = await run(editor, body, ...typed);
      expect(lines).to.deep.equal(['TimeoutError', 'D']);
    });

    it('goes on with the line if a listener takes Ctrl-C', async () => {
      const body = `process.on('SIGINT', () => report('heard')); report(input('> '))`;
      const lines = await run(editor, body, '> ', 'abc', 'abc', '{C-c}', 'heard', 'def{Enter}');
      expect(lines).to.deep.equal(['heard', 'abcdef']);
    });

    it('recalls a line that was added while the question waited', async () => {
      const body = `setImmediate(() => { readline.addHistory('late'); report('added'); });
        report(await promises.input('> '))`;
      expect(await run(editor, body, 'added', '{Up}{Enter}')).to.deep.equal(['added', 'late']);
    });

    it('recalls the history as the program has changed it', async () => {
      const body = `input('1> '); input('2> ');
        readline.replaceHistoryItem(0, 'changed'); readline.removeHistoryItem(1);
        report(input('3> '))`;
      const lines = await run(editor, body, '1> ', 'a\r', '2> ', 'b\r', '3> ', '{Up}\r');
      expect(lines).to.deep.equal(['changed']);
    });
  });
}

withGnuReadline.describe('init files', () => {
  const path = useFolder();

  it('are obeyed by GNU Readline, and ignored by the built-in editor', async () => {
    writeFileSync(path('.inputrc'), '$if pyinput\nset editing-mode vi\n$endif\n');
    const env = { HOME: path(), INPUTRC: undefined };
    const lines = EDITORS.map(async (editor) => {
      const app = start(editor, `report(input('> '))`, { env });
      return reports(await answer(app, '> ', 'ab{Esc}0x{Enter}'));
    });
    expect(await Promise.all(lines)).to.deep.equal([['b'], ['abx']]);
  });

  it('are read on request, and a missing one is an error', async () => {
    writeFileSync(path('keys'), 'Control-o: "macro"\n');
    const body = `report(attempt(() => readline.readInitFile(${JSON.stringify(path('none'))})));
      readline.readInitFile(${JSON.stringify(path('keys'))}); report(input('> '))`;
    expect(await run('readline', body, '> ', '{C-o}{Enter}')).to.deep.equal(['OSError', 'macro']);
  });

  // CPython cannot be asked: on Readline 8.3 these keys crash it.
  it('can choose vi mode, where a count may follow an operator', async () => {
    const body = `readline.parseAndBind('set editing-mode vi'); report(input('> '))`;
    const typed = ['> ', 'a b c d e f{Esc}0d2wAg{Esc}0c2', 'g', 'f x{Enter}'];
    expect(await run('readline', body, ...typed)).to.deep.equal(['xe fg']);
  });

  it('cannot make a vi command outlast the timeout', async () => {
    const body = `readline.parseAndBind('set editing-mode vi');
      report(attempt(() => input('1> ', { timeout: 200 }))); report(input('2> '))`;
    const app = start('readline', body, { input: keys('ab{Esc}hm') });
    const lines = await reports(await answer(app, '2> ', 'xy{Enter}'));
    expect(lines).to.deep.equal(['TimeoutError', 'xy']);
  });
});

posix.describe('the choice of editor', () => {
  withGnuReadline.it(
    'is GNU Readline where there is one, unless PYINPUT_EDITOR says otherwise',
    async () => {
      const chosen = [undefined, '', ...EDITORS].map((name) =>
        run(name, 'report(readline.backend)'),
      );
      const expected = ['readline', 'readline', 'readline', 'builtin'];
      expect((await Promise.all(chosen)).flat()).to.deep.equal(expected);
    },
  );

  it('refuses a name that it does not know', async () => {
    const { stderr } = await start('vim', '').wait();
    expect(stderr).to.include("PYINPUT_EDITOR must be one of 'readline', 'builtin', not 'vim'");
  });

  describe('without GNU Readline', () => {
    const path = useFolder();

    function withoutLibrary(editor) {
      writeFileSync(
        path('hide.js'),
        `
        const { dlopen } = process;
        process.dlopen = (module, ...rest) => {
          dlopen(module, ...rest);
          module.exports = { ...module.exports, loadReadline() {} };
        };`,
      );
      const env = { NODE_OPTIONS: `--require ${JSON.stringify(path('hide.js'))}` };
      return start(editor, 'report(readline.backend)', { env });
    }

    it('is the built-in editor', async () => {
      expect(await reports(withoutLibrary(undefined))).to.deep.equal(['builtin']);
    });

    it('is an error if GNU Readline is insisted on', async () => {
      const { stderr } = await withoutLibrary('readline').wait();
      const lacksAddon = differsWithoutAddon('GNU Readline');
      expect(stderr).to.include(
        lacksAddon ? "needs pyinput's native addon" : 'GNU Readline 7 or later was not found',
      );
    });
  });

  needsAddon('Worker threads').it('is the built-in editor in a worker', async () => {
    const worker = `const { backend } = require('pyinput/readline');
      require('worker_threads').parentPort.postMessage([backend, require('pyinput').input('> ')])`;
    const body = `new (require('worker_threads').Worker)(${JSON.stringify(worker)}, { eval: true })
      .on('message', report)`;
    expect(await run('readline', body, '> ', 'ac{Left}b{Enter}')).to.deep.equal([
      ['builtin', 'abc'],
    ]);
  });

  withGnuReadline.it('leaves node:readline unloaded for users of GNU Readline', async () => {
    const body = `input('> '); report(process.moduleLoadList.includes('NativeModule readline'))`;
    const loaded = EDITORS.map((editor) => run(editor, body, '> ', 'a{Left}{Enter}'));
    expect(await Promise.all(loaded)).to.deep.equal([[false], [true]]);
  });
});
