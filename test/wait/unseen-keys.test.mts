// Keys that were typed while no question waited, most of them under a spinner's raw mode.
import { writeFileSync } from 'node:fs';
import { expect } from 'chai';
import { needsAddon } from '../support/addon.mts';
import { linux, posix } from '../support/platforms.mts';
import { converse, scratchFile, start } from '../support/program.mts';

/**
 * Defines `untilTyped()`, which blocks until the terminal has input and reads none of it, and
 * `spin()`, which does so under ora's spinner.
 */
const before = `globalThis.untilTyped = () =>
  require('child_process').execFileSync('bash', ['-c', 'echo Working; until read -t 0; do :; done'], { stdio: [0, 1] });
globalThis.spin = async () => {
  const spinner = (await import('ora')).default({ isEnabled: true }).start();
  untilTyped();
  return spinner;
}`;

/** With `sharedTerminal`, all the output is the terminal's. */
async function reportsOnTerminal(app) {
  const { echo } = await app.wait();
  return [...echo.matchAll(/=> (.*)\n/g)].map(([, json]) => JSON.parse(json));
}

const QUESTIONS = [
  "input('Tag? ')",
  'input()',
  "input('Tag? ', { editor: true })",
  "confirm('Deploy?', { default: true })",
  "confirm('Deploy?', { default: true, discardTypeAhead: true })",
  "promises.confirm('Deploy?', { default: true })",
  "getpass('Password: ')",
  "readKey('Key? ')",
  'sys.stdin.readline()',
  'sleep(Infinity)',
];

posix.describe('Ctrl-C under a spinner', () => {
  for (const question of QUESTIONS) {
    for (const isStopped of [true, false]) {
      it(`interrupts ${question}, ${isStopped ? 'after' : 'during'} the spinner`, async () => {
        const { reports } = await converse(
          async (tools) => {
            const { args, attempt, input, report, require } = tools;
            const spinner = await spin();
            if (args.isStopped) spinner.stop();
            Object.assign(globalThis, tools);
            const outcome = await attempt(() => require('node:vm').runInThisContext(args.question));
            spinner.stop();
            report([outcome, input('Next? ')]);
          },
          [
            ['Working', 'y\r\x03'],
            ['Next? ', 'v1\r'],
          ],
          { before, args: { question, isStopped } },
        );
        expect(reports).to.eql([['KeyboardInterrupt: ', 'v1']]);
      });
    }
  }

  for (const form of ['blocking', 'promised']) {
    it(`runs a listener once at a ${form} question, which then goes on`, async () => {
      const { reports } = await converse(
        async ({ args, input, promises, report }) => {
          process.on('SIGINT', () => report('heard'));
          (await spin()).stop();
          report(await (args === 'blocking' ? input : promises.input)('Tag? '));
        },
        [
          ['Working', 'zz\x03'],
          ['Tag? ', 'v1\r'],
        ],
        { before, args: form },
      );
      expect(reports).to.eql(['heard', 'v1']);
    });
  }

  it('stops a script whose answers are named, before it deploys', async () => {
    const { reports } = await converse(
      async ({ attempt, confirm, report }) => {
        (await spin()).stop();
        report(attempt(() => confirm('Deploy?')));
      },
      [['Working', '\x03']],
      { before, env: { PYINPUT_ANSWERS: scratchFile('{ "Deploy?": true }') } },
    );
    expect(reports).to.eql(['KeyboardInterrupt: ']);
  });

  it("gives null to prompt-sync's questions, shown or hidden", async () => {
    const { reports } = await converse(
      async ({ report, require }) => {
        const prompt = require('pyinput/prompt-sync')();
        for (const ask of [prompt, prompt.hide]) {
          (await spin()).stop();
          report(ask('Tag? '));
        }
      },
      [
        ['Working', 'y\r\x03'],
        ['Working', 'y\r\x03'],
      ],
      { before },
    );
    expect(reports).to.eql([null, null]);
  });
});

posix.describe('the answer is what the screen shows', () => {
  const options = { before, sharedTerminal: true };

  for (const form of ['blocking', 'promised']) {
    it(`when text typed under a spinner starts a ${form} answer, which can be edited`, async () => {
      const app = start(
        async ({ args, input, promises, report }) => {
          (await spin()).stop();
          report(await (args === 'blocking' ? input : promises.input)('Tag? '));
        },
        { ...options, args: form },
      );
      await app.expect('Working');
      app.send('zx\x7f名\x1b[A');
      await app.expectScreen('Tag? z名');
      app.send('\x7fv1\r');
      await app.expectScreen('Tag? zv1\n');
      expect(await reportsOnTerminal(app)).to.eql(['zv1']);
    });
  }

  it('when several keys come at once for readKey', async () => {
    const app = start(
      ({ input, readKey, report }) => report([readKey('Key? ').name, input('Tag? ')]),
      options,
    );
    await app.expect('Key? ');
    app.send('abc');
    await app.expectScreen('Tag? bc');
    app.send('v1\r');
    expect(await reportsOnTerminal(app)).to.eql([['a', 'bcv1']]);
  });

  it('when whole lines were typed under a spinner', async () => {
    const app = start(async ({ input, report }) => {
      (await spin()).stop();
      report([input('A? '), input('B? ')]);
    }, options);
    await app.expect('Working');
    app.send('one\rtwx\x7fo\r');
    await app.expectScreen('A? one\nB? two\n');
    expect(await reportsOnTerminal(app)).to.eql([['one', 'two']]);
  });

  it('when a progress line has covered the echo', async () => {
    const go = scratchFile();
    const app = start(
      ({ args, input, print, report, require }) => {
        print('Working');
        while (!require('fs').existsSync(args));
        print.with({ end: '' })('\r\x1b[K');
        report(input('Tag? '));
      },
      { ...options, args: go },
    );
    await app.expect('Working');
    app.send('zz');
    await app.expectScreen('zz');
    writeFileSync(go, '');
    await app.expectScreen('Tag? zz');
    app.send('\x7fv1\r');
    expect(await reportsOnTerminal(app)).to.eql(['zv1']);
  });

  it('except with echo off, when nothing is shown', async () => {
    const app = start(
      ({ input, readKey, report }) => report([readKey('Key? ').name, input('PIN? ').length]),
      {
        ...options,
        shell: 'stty -echo; "$@"',
      },
    );
    await app.expect('Key? ');
    app.send('a987');
    await app.expect('PIN? ');
    app.send('6\r');
    expect(await reportsOnTerminal(app)).to.eql([['a', 4]]);
    expect(app.output.echo).not.to.include('987');
  });

  for (const last of ['input()', 'sys.stdin.readline().trim()']) {
    linux.it(`when lines from both of the terminal's modes wait for ${last}`, async () => {
      const { reports } = await converse(
        ({ args, input, print, report, require, sys }) => {
          const edited = () => input('Edited? ', { editor: true });
          const answers = [edited()];
          print('Working');
          // The terminal holds the bytes of `2\r3\r4\n`.
          const count =
            'import fcntl, termios\nwhile fcntl.ioctl(0, termios.FIONREAD, bytes(4))[0] < 6: pass';
          require('child_process').execFileSync('python3', ['-c', count], { stdio: [0] });
          const plain = () => (args === 'input()' ? input() : sys.stdin.readline().trim());
          report([...answers, edited(), plain(), plain()]);
        },
        [
          ['Edited? ', '1\r2\r3\r'],
          ['Working', '4\r'],
        ],
        { args: last },
      );
      expect(reports).to.eql([['1', '2', '3', '4']]);
    });
  }

  for (const question of ['input', 'readKey']) {
    it(`when an end of input was typed ahead of ${question}`, async () => {
      const { reports } = await converse(
        ({ args, attempt, report, ...questions }) => {
          untilTyped();
          report([attempt(() => questions[args]('A? ')), questions.input('B? ')]);
        },
        [
          ['Working', '\x04'],
          ['B? ', 'b\r'],
        ],
        { before, args: question },
      );
      expect(reports).to.eql([['EOFError: ', 'b']]);
    });
  }

  it('when a Ctrl-C was quoted in a line that the terminal has edited', async () => {
    const { reports } = await converse(
      ({ input, report }) => {
        untilTyped();
        report(input('A? '));
      },
      [['Working', 'a\x16\x03b\r']],
      { before },
    );
    expect(reports).to.eql(['a\x03b']);
  });

  needsAddon('Terminal modes').it(
    'and the line after it stays whole for the next command',
    async () => {
      const { stdout } = await converse(
        ({ input, readKey }) => readKey('Key? ') && input('Tag? '),
        [
          ['Key? ', 'ab'],
          ['Tag? ', 'c\rnext\r'],
        ],
        { shell: '"$@"; read line; echo "[$line]"' },
      );
      expect(stdout).to.include('[next]');
    },
  );
});

posix.describe('a password', () => {
  it('starts again at the fresh prompt after Ctrl-Z and fg', async () => {
    const app = start(({ getpass, report }) => report(getpass()), {
      shell: 'set -m; "$@"; fg >/dev/null',
      sharedTerminal: true,
    });
    await app.expect('Password: ');
    app.send('hun');
    // The program has read those keys once it waits again, which is when launch types the next.
    app.press('ctrl+z');
    await app.expect('Password: ');
    app.send('hunter2\r');
    expect(await reportsOnTerminal(app)).to.eql(['hunter2']);
  });

  for (const numbers of [' \xc8\xa0', ' !\xc8', '\xe0\xa1\xa1']) {
    it(`loses nothing to the mouse report ${JSON.stringify(numbers)}`, async () => {
      const { reports } = await converse(
        ({ getpass, report }) => report(getpass()),
        [['Password: ', Buffer.from(`hun\x1b[M${numbers}ter2\r`, 'latin1')]],
      );
      expect(reports).to.eql(['hunter2']);
    });
  }
});
