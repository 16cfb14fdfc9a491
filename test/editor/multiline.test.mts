import { expect } from 'chai';
import { ask, choose, confirm, input, route, StringIO } from 'pyinput';
import { launch } from 'pyinput/testing';
import { needsAddon } from '../support/addon.mts';
import { posix } from '../support/platforms.mts';
import { converse, ROOT, scratchFile } from '../support/program.mts';
import {
  answer,
  describeEditor,
  EDITORS,
  ENV,
  programArguments,
  reports,
  run,
  start,
  useScreen,
} from './helpers.mts';

const [ON, OFF] = ['\x1b[?2004h', '\x1b[?2004l'];
const FORMS = { blocking: `require('pyinput')`, promised: 'promises' };

/** The changes of paste mode in some output, without repeats. */
function pasteModes(output) {
  const modes = output.match(/\x1b\[\?2004[hl]/g) ?? [];
  return modes.filter((mode, at) => mode !== modes[at - 1]);
}

/** Runs the program under a shell that outlives it, so that the terminal stays open. */
function startUnderShell(editor, body) {
  const script = 'ulimit -c 0; trap : INT QUIT; "$@"; echo gone; read -r line';
  const command = [process.execPath, ...programArguments(`print('pid', process.pid); ${body}`)];
  const env = { ...ENV, PYINPUT_EDITOR: editor };
  return launch('sh', ['-c', script, 'sh', ...command], { env, cwd: ROOT });
}

async function expectModeRestored(app, end) {
  const { groups } = await app.match(/pid (\d+)\n/);
  await app.expect('> ');
  end(Number(groups[0]));
  await app.expect(OFF);
  app.send('\n');
  const { stdout } = await app.wait();
  expect(stdout).to.include('gone');
  expect(pasteModes(stdout)).to.eql([ON, OFF]);
}

describe('the option multiline', () => {
  it('takes one line when there is no editor', () => {
    const options = { stdin: new StringIO('a\nb\n'), stdout: new StringIO(), multiline: true };
    expect([input('', options), ask('', options)]).to.eql(['a', 'b']);
    expect(route(options).via).to.equal('streams');
  });

  it('must be true or false, and is refused where the answer is always one line', () => {
    expect(() => input('', { multiline: 'yes' })).to.throw(TypeError, '"multiline"');
    expect(() => confirm('', { multiline: true })).to.throw(TypeError, '"multiline"');
    expect(() => choose('', ['a'], { multiline: true })).to.throw(TypeError, '"multiline"');
  });

  posix.it('turns the editor on, unless the editor is refused', async () => {
    const { reports: routes } = await converse(({ report, route }) => {
      report([route({ multiline: true }).via, route({ multiline: true, editor: false }).via]);
    }, []);
    expect(routes).to.eql([['editor', 'stdio']]);
  });
});

for (const editor of EDITORS) {
  for (const [form, api] of Object.entries(FORMS)) {
    const question = `await ${api}.input('> ', { multiline: true })`;

    describeEditor(editor, `a ${form} multiline question in the ${editor} editor`, () => {
      it('takes a paste as text, and ends at a typed Enter', async () => {
        const body = `readline.complete(() => ['/']); report(${question});
          report(await ${api}.ask('2> ', { multiline: true })); report(input('3> '))`;
        const app = start(editor, body);
        await answer(app, '> ', '{Paste}def f():\r\treturn 1\r\n\n{EndPaste}{Tab}{Enter}');
        await answer(app, '2> ', 'a{M-Enter}b{Enter}', '3> ', 'c{Enter}');
        expect(await reports(app)).to.eql(['def f():\n\treturn 1\n\n/', 'a\nb', 'c']);
        const [before, after] = app.output.stdout.split('3> ');
        expect([pasteModes(before), pasteModes(after)]).to.eql([[ON, OFF, ON, OFF], []]);
      });

      it('turns paste mode off after Ctrl-C, Ctrl-D and a timeout', async () => {
        const body = `for (const timeout of [undefined, undefined, 0]) {
          try { await ${api}.input('> ', { multiline: true, timeout }); }
          catch (error) { print(error.name); }
        }`;
        const app = await answer(start(editor, body), '> ', 'x', 'x', '{C-c}', '> ', '{C-d}');
        const { stdout } = await app.wait();
        const ends = ['KeyboardInterrupt', 'EOFError', 'TimeoutError'];
        const modes = stdout.split(new RegExp(ends.join('|'))).map(pasteModes);
        expect(modes).to.eql([...ends.map(() => [ON, OFF]), []]);
      });

      for (const signal of ['SIGTERM', 'SIGHUP', 'SIGQUIT']) {
        const { it } = form === 'blocking' ? needsAddon('Signals in raw mode') : globalThis;
        it(`turns paste mode off when ${signal} ends the process`, () =>
          expectModeRestored(startUnderShell(editor, question), (pid) =>
            process.kill(pid, signal),
          ));
      }

      it('turns paste mode off for Ctrl-Z, and on again after fg', async () => {
        const [, program] = programArguments(`print(JSON.stringify(${question}))`);
        const env = { ...ENV, PYINPUT_EDITOR: editor, PS1: 'shell$ ', HISTFILE: '', program };
        // Without its own editor, bash leaves paste mode alone.
        const app = launch('bash', ['--norc', '--noediting', '-i'], {
          env: { ...env, node: process.execPath },
          cwd: ROOT,
          sharedTerminal: true,
        });
        await answer(app, 'shell$ ', '"$node" -e "$program"\n', '> ', 'ab', 'ab', '{C-z}');
        await app.expect(/Stopped[^]*shell\$ /);
        expect(pasteModes(app.output.echo)).to.eql([ON, OFF]);
        await answer(app, '', 'fg\n', '> ab', '{Paste}c\rd{EndPaste}{Enter}');
        await answer(app, '"abc\\nd"', 'exit\n');
        expect(pasteModes((await app.wait()).echo)).to.eql([ON, OFF, ON, OFF]);
      });
    });
  }

  describeEditor(editor, `a multiline question in the ${editor} editor`, () => {
    it('turns paste mode off on an abort, and on an exit', async () => {
      const body = `const signal = AbortSignal.timeout(50);
        await promises.input('> ', { multiline: true, signal }).catch(() => print('aborted'));
        setImmediate(() => process.exit());
        await promises.input('> ', { multiline: true })`;
      const { stdout } = await start(editor, body).wait();
      expect(stdout.split('aborted').map(pasteModes)).to.eql([
        [ON, OFF],
        [ON, OFF],
      ]);
    });

    it('leaves no line of a paste that was cut off for the next question', async () => {
      const body = `try { input('> ', { multiline: true, timeout: 0 }); } catch {}
        report(input('next '))`;
      const app = start(editor, body, { input: '\x1b[200~a\nb\nc' });
      expect(await reports(await answer(app, 'next ', 'd\n'))).to.eql(['d']);
    });

    it('recalls a block as one entry', async () => {
      const body = `for (const n of [1, 2]) report(input(n + '> ', { multiline: true }))`;
      const lines = await run(editor, body, '1> ', 'a{M-Enter}b{Enter}', '2> ', '{Up}{Enter}');
      expect(lines).to.eql(['a\nb', 'a\nb']);
    });

    it('is one entry of the history file, which the next run recalls whole', async () => {
      const body = `readline.persistHistory(${JSON.stringify(scratchFile())});
        report(input('> ', { multiline: true }))`;
      await run(editor, body, '> ', '{Paste}DELETE FROM t\rWHERE id = 1{EndPaste}{Enter}');
      expect(await run(editor, body, '> ', '{Up}{Enter}')).to.eql(['DELETE FROM t\nWHERE id = 1']);
    });

    it('starts a new line on Escape and then Enter, for terminals that keep Alt-Enter', async () => {
      const app = await answer(
        start(editor, `report(input('> ', { multiline: true }))`),
        '> ',
        'a',
      );
      app.press('escape', 'enter', 'b', 'enter');
      expect(await reports(app)).to.eql(['a\nb']);
    });

    it('searches for what is pasted during a search', async () => {
      const body = `readline.addHistory('make all'); readline.addHistory('ls');
        report(input('> ', { multiline: true }))`;
      const typed = ['> ', '{C-r}{Paste}ke\ral{EndPaste}{Enter}'];
      expect(await run(editor, body, ...typed)).to.eql(['make all']);
    });

    it('sends a dumb terminal no escape sequence', async () => {
      const body = `report(input('> ', { multiline: true }))`;
      const app = await answer(start(editor, body, { env: { TERM: 'dumb' } }), '> ', 'a{Enter}');
      expect(await reports(app)).to.eql(['a']);
      expect(app.output.stdout).not.to.include('\x1b');
    });
  });

  describeEditor(editor, `a block in the ${editor} editor`, () => {
    const screen = useScreen(editor);
    const { open, shows, type } = screen;

    it('is shown on several rows, and can be edited across them', async () => {
      open(`input('> ', { multiline: true }); input('next ')`);
      await shows('> |');
      await type('{Paste}if a:\r\tb{EndPaste}', '> if a:', '        b|');
      await type('{M-Enter}c', '> if a:', '        b', 'c|');
      await type('{Left}{Back}', '> if a:', '        b|c');
      await type('{Home}x{Enter}', '> xif a:', '        bc', 'next |');
    });

    it('has real line ends, which a terminal copies as such', async () => {
      open(`input('> ', { multiline: true })`);
      await shows('> |');
      await type('{Paste}a\r\rb{EndPaste}', '> a', '', 'b|');
      const { active } = screen.view.terminal.buffer;
      expect([1, 2].map((row) => active.getLine(row).isWrapped)).to.eql([false, false]);
    });
  });
}

needsAddon('Worker threads', posix).describe('a multiline question in a worker', () => {
  const source = `require('pyinput').input('> ', { multiline: true })`;
  const body = `const worker = new (require('worker_threads').Worker)(${JSON.stringify(source)}, { eval: true });
    process.on('SIGUSR2', () => worker.terminate())`;

  it('turns paste mode off when the worker is terminated', () =>
    expectModeRestored(startUnderShell('builtin', body), (pid) => process.kill(pid, 'SIGUSR2')));
});
