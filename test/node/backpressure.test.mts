import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { expect } from 'chai';
import { posix } from '../support/platforms.mts';
import { ROOT, sourceOf } from '../support/program.mts';

const MEGABYTE = 1_000_000;
const children = [];

/** A program whose stdout nobody reads until the test does. `said` waits for text on its stderr. */
function withStalledReader(main) {
  const child = spawn(process.execPath, ['-e', sourceOf(main)], { cwd: ROOT });
  children.push(child);
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  const ended = once(child, 'exit');
  return {
    child,
    ended,
    said: async (words) => {
      while (!stderr.includes(words)) await once(child.stderr, 'data');
      return stderr;
    },
  };
}

posix.describe('with a stalled reader of stdout, a program that has loaded pyinput', () => {
  afterEach(() => children.splice(0).forEach((child) => child.kill('SIGKILL')));

  it("is told to wait for 'drain', and runs its timers and signal listeners", async () => {
    const { child, ended, said } = withStalledReader(async ({ require }) => {
      process.once('SIGINT', () => console.error('interrupted'));
      const timer = setInterval(() => console.error('tick'), 1);
      for (let count = 0; count < 1000; count++) {
        if (process.stdout.write('x'.repeat(10_000))) continue;
        await require('events').once(process.stdout, 'drain');
      }
      clearInterval(timer);
    });
    await said('tick');
    child.kill('SIGINT');
    await said('interrupted');
    expect(await text(child.stdout)).to.have.length(10 * MEGABYTE);
    expect(await ended).to.eql([0, null]);
  });

  it('can abort an endless pipeline', async () => {
    const { said } = withStalledReader(async ({ require }) => {
      function* endless() {
        for (;;) yield 'x'.repeat(10_000);
      }
      const options = { signal: AbortSignal.timeout(1), end: false };
      await require('stream/promises')
        .pipeline(require('stream').Readable.from(endless()), process.stdout, options)
        .catch((error) => console.error(error.name));
    });
    expect(await said('Error')).to.equal('AbortError\n');
  });

  it('serves every request while it logs', async () => {
    const { said } = withStalledReader(({ require }) => {
      const server = require('http').createServer((_, response) => {
        console.log('x'.repeat(20_000));
        response.end('ok');
      });
      server.listen(0, '127.0.0.1', () => console.error(`${server.address().port} is the port`));
    });
    const port = Number.parseInt(await said('port'));
    for (let count = 0; count < 200; count++) {
      expect(await (await fetch(`http://127.0.0.1:${port}/`)).text()).to.equal('ok');
    }
  });

  for (const [way, main] of Object.entries({
    'process.stdin': () => process.stdin.on('data', (chunk) => process.stdout.write(chunk)),
    'the promise form': async ({ promises }) => {
      for (let line; (line = await promises.input().catch(() => ''));) console.log(line);
    },
  })) {
    it(`echoes a megabyte through ${way} to a parent that writes all of it first`, async () => {
      const { child } = withStalledReader(main);
      const input = `${'x'.repeat(999)}\n`.repeat(1000);
      await new Promise((resolve) => child.stdin.end(input, resolve));
      expect((await text(child.stdout)) === input).to.equal(true);
    });
  }

  it('queues a promised prompt behind earlier output, and takes its answer', async () => {
    const { child, said } = withStalledReader(async ({ promises }) => {
      console.log('x'.repeat(1_000_000));
      console.error(await promises.input('Name? '));
    });
    child.stdin.end('Ada\n');
    await said('Ada');
    expect((await text(child.stdout)).slice(MEGABYTE - 1)).to.equal('x\nName? ');
  });

  it('gets its callbacks in order, and only after the print that finished the writes', async () => {
    const { child, said } = withStalledReader(({ print }) => {
      const events = [];
      for (const name of 'abc') process.stdout.write(name.repeat(1e6), () => events.push(name));
      process.stdout.on('drain', () => events.push('drain'));
      print('printed');
      events.push('returned');
      process.on('exit', () => console.error(`${events.join(' ')}.`));
    });
    const expected = `${[...'abc'].map((name) => name.repeat(MEGABYTE)).join('')}printed\n`;
    expect((await text(child.stdout)) === expected).to.equal(true);
    expect(await said('.'))
      .to.match(/^returned (drain )?a (drain )?b c\.\n$/)
      .and.include('drain');
  });

  for (const [ending, code, main] of [
    ['process.exit()', 3, () => (console.log('x'.repeat(1e6)), console.log('y'), process.exit(3))],
    ['an uncaught error', 1, () => (console.log('x'.repeat(1e6)), console.log('y'), null.oops)],
    [
      'an exit listener that writes',
      0,
      () => {
        console.log('x'.repeat(1e6));
        process.on('exit', () => console.log('y')).exit();
      },
    ],
  ]) {
    it(`loses no output to ${ending}`, async () => {
      const { child, ended } = withStalledReader(main);
      expect((await text(child.stdout)).slice(MEGABYTE - 1)).to.equal('x\ny\n');
      expect(await ended).to.eql([code, null]);
    });
  }

  it('can be interrupted while its exit waits for the reader', async () => {
    const { child, ended, said } = withStalledReader(() => {
      process.on('SIGINT', () => {});
      process.on('removeListener', (event) => event === 'SIGINT' && console.error('exiting'));
      console.log('x'.repeat(1_000_000));
      process.exit();
    });
    await said('exiting');
    child.kill('SIGINT');
    expect(await ended).to.eql([null, 'SIGINT']);
  });

  it("gets Node's own error when the reader leaves", async () => {
    const { child, said } = withStalledReader(() => {
      process.stdout.once('error', ({ code, errno, syscall }) => {
        console.error(JSON.stringify({ code, errno, syscall }));
      });
      process.stdout.write('x'.repeat(1_000_000));
      console.error('written');
    });
    await said('written');
    child.stdout.destroy();
    expect(await said('}')).to.include('{"code":"EPIPE","errno":-32,"syscall":"write"}');
  });
});
