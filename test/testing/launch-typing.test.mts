import { rejects } from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { expect } from 'chai';
import { launch } from 'pyinput/testing';
import { linux, posix } from '../support/platforms.mts';
import { scratchFile } from '../support/program.mts';

const node = (script, options) =>
  launch(process.execPath, ['-e', script], { timeout: 50_000, ...options });
const sh = (script, options) => launch('sh', ['-c', script], options);

/** Starts a program that lists its reads once it gets a `q`. `onKey` runs after each read. */
async function startReader({ onKey = '', besides = '' } = {}) {
  const app = node(
    `
    const reads = [];
    const work = (time) => { for (const end = Date.now() + time; Date.now() < end; ); };
    process.stdin.setRawMode(true).on('data', (bytes) => {
      const key = String(bytes);
      if (key.endsWith('q')) process.stdout.write(JSON.stringify([...reads, key]) + '\\n', process.exit);
      reads.push(key);
      ${onKey};
    });
    console.log('ready');
    ${besides}`,
    { stdout: 'pipe' },
  );
  await app.expect('ready\n');
  return app;
}

async function readsOf(app) {
  app.press('q');
  return JSON.parse((await app.match(/\[.*\]\n/)).text).slice(0, -1);
}

describe('looking at the screen while keys wait for their turn', () => {
  const ECHOES_KEYS = `process.stdin.setRawMode(true).on('data', (key) => {
      for (const end = Date.now() + 5; Date.now() < end; );
      process.stdout.write(key);
    });
    process.stdout.write('>');`;

  async function afterPressing(text) {
    const app = node(ECHOES_KEYS, { sharedTerminal: true });
    await app.expectScreen('>');
    app.press(...text);
    return app;
  }

  it('waits until the last of them has been read', async () => {
    const app = await afterPressing('abcdef');
    expect(await app.screen()).to.match(/^>abcde/);
  });

  linux.it('shows the effect of all of them in screen() and cursor()', async () => {
    const app = await afterPressing('abcdef');
    expect(await app.screen()).to.equal('>abcdef');
    app.press(...'ghi');
    expect(await app.cursor()).to.eql({ row: 0, column: 10 });
  });

  it('does not call text absent that is still to be typed', async () => {
    const app = await afterPressing('secret!');
    await rejects(app.expectScreen('secret', { absent: true, timeout: 1 }), /did not remove/);
  });
});

linux.describe('looking at the screen of a program that draws on a timer', () => {
  async function afterEnter() {
    const script = `process.stdin.setRawMode(true).on('data', () => setTimeout(console.log, 32, 'Error'));
      console.log('ready')`;
    const app = node(script, { sharedTerminal: true });
    await app.expect('ready');
    app.press('enter');
    return app;
  }

  it('shows the effect of the last key', async () => {
    expect(await (await afterEnter()).screen()).to.equal('ready\nError');
  });

  it('does not call text absent that is about to be drawn', async () => {
    const app = await afterEnter();
    await rejects(app.expectScreen('Error', { absent: true, timeout: 1 }), /did not remove/);
  });
});

describe('typing through launch', () => {
  it("gives each key, and sendLine's Enter, a read of its own, in order with send", async () => {
    const app = await startReader();
    app.press('a', 'left', 'é');
    app.send('pasted\r');
    app.sendLine('typed');
    app.sendLine('');
    app.press('enter', 'tab');
    expect(await readsOf(app)).to.eql([
      'a',
      '\x1b[D',
      'é',
      'pasted\r',
      'typed',
      '\r',
      '\r',
      '\r',
      '\t',
    ]);
  });

  it('keeps keys apart for a program that is slow to take each', async () => {
    const app = await startReader({ onKey: 'work(40)' });
    app.press('a', 'b', 'c', 'd');
    expect(await readsOf(app)).to.eql(['a', 'b', 'c', 'd']);
  });

  it('keeps keys apart for a program that never rests', async () => {
    const app = await startReader({ besides: '(function spin() { setImmediate(spin); })()' });
    app.press('a', 'b', 'c');
    expect(await readsOf(app)).to.eql(['a', 'b', 'c']);
  });

  it('keeps Escape apart from the next key, and does not count that time', async () => {
    const app = node(`readline.emitKeypressEvents(process.stdin.setRawMode(true));
      process.stdin.on('keypress', (_, key) => console.log('<%s>', key.name));
      console.log('ready')`);
    await app.expect('ready');
    app.press('escape', 'x');
    expect(await app.match(/<.*>/, { timeout: 400 })).to.include({ text: '<escape>' });
    await app.expect('<x>');
  });

  it('lists the valid keys for one that it does not know', async () => {
    const app = node('');
    expect(() => app.press('arrowdown')).to.throw(
      TypeError,
      /enter, .* down, .* f12, .*'arrowdown'/,
    );
    await app.wait();
  });
});

posix.describe('typing through launch, at a POSIX terminal', () => {
  it('ends the input only after the lines before it', async () => {
    const app = sh('echo ready; cat');
    await app.expect('ready\n');
    for (const line of ['one', 'two', 'three']) app.sendLine(line);
    app.end();
    expect((await app.wait()).stdout).to.equal('ready\none\ntwo\nthree\n');
  });

  /** Makes a FIFO. Reading it blocks the event loop, so no key that is still waiting gets typed. */
  function blockingChannel() {
    const path = scratchFile();
    execFileSync('mkfifo', [path]);
    const read = () => execFileSync('cat', [path], { encoding: 'utf8', timeout: 30_000 });
    return { env: { CHANNEL: path }, read };
  }

  it('types ahead at once when the program has shown nothing yet', () => {
    const { env, read } = blockingChannel();
    const app = sh('read a; read b; echo "$a $b" >"$CHANNEL"', { env });
    app.sendLine('one');
    app.press('t', 'w', 'o', 'enter');
    expect(read()).to.equal('one two\n');
  });

  for (const [state, script] of Object.entries({
    'asleep in line mode': 'echo ready; sleep 1000',
    'busy in line mode': 'echo ready; while :; do :; done',
    'asleep in raw mode': 'stty -icanon; echo ready; sleep 1000',
    'busy in raw mode': 'stty -icanon; echo ready; while :; do :; done',
  })) {
    it(`types ahead, and then interrupts, when the program is ${state}`, async () => {
      const app = sh(script, { timeout: 50_000 });
      await app.expect('ready');
      for (let line = 0; line < 200; line++) app.sendLine(`line ${line}`);
      await app.expect('line 199', { from: 'terminal' });
      app.press('ctrl+c');
      expect((await app.wait()).signal).to.equal('SIGINT');
    });
  }

  it('types what is waiting before it sends a signal', async () => {
    const { env, read } = blockingChannel();
    const app = sh(
      `trap 'dd bs=1 count=3 >"$CHANNEL"; exit' USR1; stty -icanon -echo; echo ready
      while :; do sleep 0.01; done`,
      { env },
    );
    await app.expect('ready\n');
    app.press('a', 'b', 'c');
    app.kill('SIGUSR1');
    expect(read()).to.equal('abc');
  });

  it('interrupts after the keys before it, without a controlling terminal', async () => {
    const app = sh('stty -icanon -echo; echo ready; exec cat', { terminal: false });
    await app.expect('ready\n');
    app.press('a', 'b', 'ctrl+c');
    expect(await app.wait()).to.include({ stdout: 'ready\nab', signal: 'SIGINT' });
  });
});

linux.describe('typing through launch, where it can see a program rest', () => {
  it('waits for a program that prompts first and leaves line mode after', async () => {
    const app = node(`
      fs.writeSync(1, 'Name? ');
      for (const start = process.cpuUsage(); process.cpuUsage(start).user < 30_000; );
      process.stdin.setRawMode(true).once('data', (bytes) => process.exit(bytes[0]));`);
    await app.expect('Name? ');
    app.press('enter');
    expect((await app.wait()).exitCode).to.equal('\r'.charCodeAt(0));
  });

  it('gives an arrow key the form that the key before it led to', async () => {
    const app = await startReader({ onKey: String.raw`fs.writeSync(2, '\x1b[?1h')` });
    app.press('down', 'down');
    expect(await readsOf(app)).to.eql(['\x1b[B', '\x1bOB']);
  });
});
