import { expect } from 'chai';
import { run } from './support/program.mts';

const warningsIn = (stderr) => [...stderr.matchAll(/Warning: (.*)/g)].map(([, text]) => text);

describe('an argument too many', () => {
  it('is ignored, as everywhere in JavaScript', async () => {
    const { stdout, stderr } = await run(
      ({ input, print }) => print.with({ end: '!' }, 'surplus')(input('', {}, 'surplus')),
      { input: 'a\n' },
    );
    expect([stdout, stderr]).to.eql(['a!', '']);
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
