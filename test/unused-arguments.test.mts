// No argument is ignored in silence.
import { expect } from 'chai';
import { needsAddon } from './support/addon.mts';
import { run, scratchFolder } from './support/program.mts';

const warningsIn = (stderr) => [...stderr.matchAll(/Warning: (.*)/g)].map(([, text]) => text);

/** These take any number of arguments, or refuse one too many in their own way. */
const OTHERWISE = /^(print|int|ints|float|floats|open|\w+Error|KeyboardInterrupt|SystemExit)$/;

describe('an argument too many', () => {
  for (const entry of ['pyinput', 'pyinput/promises', 'pyinput/readline', 'pyinput/testing']) {
    it(`gets a warning from every function of ${entry}`, async () => {
      const home = scratchFolder();
      const { reports, stderr } = await run(
        async ({ args, attempt, report, require }) => {
          const functions = Object.entries(require(args.entry)).filter(
            ([name, value]) => typeof value === 'function' && !RegExp(args.otherwise).test(name),
          );
          const given = [undefined, undefined, undefined, 'surplus'];
          for (const [name, each] of functions) {
            const result = await attempt(() =>
              name === 'StringIO' ? new each(...given) : each(...given),
            );
            result?.restore?.();
          }
          report(functions.map(([name]) => name));
        },
        {
          args: { entry, otherwise: OTHERWISE.source },
          env: { HOME: home, USERPROFILE: home },
          terminal: false,
        },
      );
      const warned = warningsIn(stderr).flatMap((text) => /^\w+(?=\(\) takes)/.exec(text) ?? []);
      expect(reports[0].length).to.be.above(5);
      expect(warned).to.have.members(reports[0]);
    });
  }

  it('does not stop the call, and is warned of once', async () => {
    const { stdout, stderr } = await run(
      ({ input, print }) => {
        const say = print.with({ end: '!' }, 'lost');
        for (let count = 0; count < 3; count++) say(input(undefined, undefined, 'surplus'));
      },
      { input: 'a\nb\nc\n' },
    );
    expect(stdout).to.equal('a!b!c!');
    expect(warningsIn(stderr)).to.eql([
      'print.with() takes one argument, and ignores any more',
      'input() takes two arguments, and ignores any more',
    ]);
  });

  it('is neither what forEach passes, nor an undefined', async () => {
    const { reports, stderr } = await run(({ report, require }) => {
      const readline = require('pyinput/readline');
      ['a', 'b'].forEach(readline.addHistory);
      report(readline.getCurrentHistoryLength(undefined));
    });
    expect([reports, stderr]).to.eql([[2], '']);
  });

  it("gets a warning from a scope's stdin, but not from a restore that is a callback", async () => {
    const { reports, stderr } = await run(({ input, report, require }) => {
      const io = require('pyinput/testing').stdioMgr('');
      io.stdin.append('a\n', 'lost\n');
      const seen = [input(), io.stderr.getvalue()];
      io.restore({ name: 'the context of a test' });
      report(seen);
    });
    expect(reports).to.eql([['a', 'Warning: append() takes one argument, and ignores any more\n']]);
    expect(stderr).to.equal('');
  });

  needsAddon('Launching programs').it('gets a warning from a launched program', async () => {
    const { stderr } = await run(async ({ require }) => {
      const options = { stdin: 'pipe', stdout: 'pipe', stderr: 'pipe' };
      const app = require('pyinput/testing').launch(process.execPath, ['-'], options);
      app.sendLine('1', 'lost');
      app.end('lost');
      await app.wait();
    });
    expect(warningsIn(stderr)).to.eql([
      'sendLine() takes one argument, and ignores any more',
      'end() takes no arguments, and ignores any more',
    ]);
  });
});

describe('a drop-in', () => {
  const asking = (main) => run(main, { input: '1\n2\n3\n4\n', env: { PYINPUT_POLICY: 'cpython' } });

  it('for readline-sync warns of what it does not use, and goes on', async () => {
    const { reports, stderr } = await asking(({ report, require }) => {
      const { question, questionInt } = require('pyinput/readline-sync');
      report([
        question('', { hideEchoback: true }),
        questionInt('', { hideEchoback: true }),
        questionInt('', 'text'),
        question('', {}, 'surplus'),
      ]);
    });
    expect(reports).to.eql([['1', 2, 3, '4']]);
    expect(warningsIn(stderr)).to.eql([
      'pyinput/readline-sync ignores the option "hideEchoback"',
      'pyinput/readline-sync ignores options that are no object',
      'question() ignores what follows its options',
    ]);
  });

  it('for prompt-sync warns of what it does not use, and goes on', async () => {
    const { reports, stderr } = await asking(({ report, require }) => {
      const prompt = require('pyinput/prompt-sync')({ sigInt: true });
      report([prompt({ value: 'x' }), prompt('', { Echo: '*' }), prompt('', '', {}, 'surplus')]);
      report(prompt.hide('', { echo: '*' }));
    });
    expect(reports).to.eql([['1', '2', '3'], '4']);
    expect(warningsIn(stderr)).to.eql([
      'pyinput/prompt-sync ignores the option "sigInt"',
      'pyinput/prompt-sync ignores the option "value"',
      'pyinput/prompt-sync ignores the option "Echo"',
      'prompt() ignores what follows its options',
      'hide() ignores what follows its prompt',
    ]);
  });

  it('is quiet under map', async () => {
    const { reports, stderr } = await asking(({ report, require }) => {
      report(['', ''].map(require('pyinput/readline-sync').question));
      report([''].map(require('pyinput/prompt-sync')()));
      report([''].map(require('pyinput/prompt-sync')().hide));
    });
    expect([reports.flat(), stderr]).to.eql([['1', '2', '3', '4'], '']);
  });
});
