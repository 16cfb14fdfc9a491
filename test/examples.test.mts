import { mkdirSync } from 'node:fs';
import { expect } from 'chai';
import { launch } from 'pyinput/testing';
import { posix } from './support/platforms.mts';
import { PIPES, ROOT, scratchFile } from './support/program.mts';

const example = (name, options) =>
  launch(process.execPath, [`${ROOT}examples/${name}.mjs`], options);

async function answer(app, turns) {
  for (const [prompt, keys] of turns) {
    await app.expect(prompt);
    app.send(keys);
  }
  return app.wait();
}

describe('the examples', () => {
  it('greet', async () => {
    const { stdout } = await example('greet', { ...PIPES, input: 'Ada\n' }).wait();
    expect(stdout).to.equal('What is your name? Hello, Ada!\n');
  });

  it('play a guessing game that halving wins in seven tries', async () => {
    const app = example('guess', PIPES);
    for (let [low, high] = [1, 100]; !app.output.stdout.includes('Right');) {
      const guess = (low + high) >> 1;
      app.send(`${guess}\n`);
      await app.expect(/(Higher|Lower|Right).*\n/);
      if (/Higher\.\n[^\n]*$/.test(app.output.stdout)) low = guess + 1;
      else high = guess - 1;
    }
    expect((await app.wait()).stdout).to.match(/Right, in [1-7] tr(y|ies)\.\n$/);
  });

  it('solve a problem for an online judge', async () => {
    const input = '2\n1 2\n9007199254740990 1\n';
    const { stdout } = await example('judge', { ...PIPES, stdin: 'file', input }).wait();
    expect(stdout).to.equal('3\n9007199254740991\n');
  });

  it('run the wizard from an answers file saved on Windows', async () => {
    const input = Buffer.from('\ufeffmysql\r\n\r\n33\r\nhunter2\r\n\r\n', 'utf16le');
    const { stdout, stderr } = await example('wizard', { ...PIPES, stdin: 'file', input }).wait();
    expect(stdout).to.match(/MySQL at localhost:33\? \[Y\/n\] Saved, with a password of 7 /);
    expect(stderr).to.equal('Password: \n');
  });

  posix.it('chat: a pasted block is one message, and Ctrl-C stops only the reply', async () => {
    const { stdout, exitCode } = await answer(example('chat', { env: { TERM: 'xterm' } }), [
      ['\x1b[?2004h', '\x1b[200~def f():\r\treturn 1\x1b[201~\r'],
      ['Message 1 has 2 lines.', '\x03'],
      ['(stopped)', ''],
      ['you> ', 'hello\r'],
      ['Message 2 has 1 line.', ''],
      ['you> ', '\x04'],
    ]);
    expect(stdout.match(/The end\./g)).to.have.length(1);
    expect(exitCode).to.equal(0);
  });

  posix.it('run the wizard at a terminal', async () => {
    const { stdout, echo, exitCode } = await answer(example('wizard'), [
      ['Database? [PostgreSQL] ', '\n'],
      ['Host? [localhost] ', 'db\n'],
      ['Port? [5432] ', '\n'],
      ['Password: ', 'abc\n'],
      ['PostgreSQL at db:5432? [Y/n] ', 'n\n'],
    ]);
    expect([stdout, exitCode]).to.eql(['Nothing was changed.\n', 1]);
    expect(echo).to.include('Password: ***\n');
  });

  posix.it('complete in the shell, and recall a line in its next run', async () => {
    const home = scratchFile();
    mkdirSync(`${home}/folder/inside`, { recursive: true });
    const options = { cwd: home, env: { HOME: home, TERM: 'xterm' } };
    for (const keys of ['l\t fo\t\r', '\x1b[A\r']) {
      const turns = [
        ['$ ', '\x03'],
        ['$ ', keys],
        [/inside\n.*\$ /, '\x04'],
      ];
      expect((await answer(example('shell', options), turns)).exitCode).to.equal(0);
    }
  });

  posix.it('filter a pipe by asking on the terminal', async () => {
    const { stdout, stderr } = await answer(example('pick', { ...PIPES, input: 'a\nb\n' }), [
      ['Keep a? [y/n] ', 'n\n'],
      ['Keep b? [y/n] ', 'y\n'],
    ]);
    expect([stdout, stderr]).to.eql(['b\n', '']);
  });
});
