import { rejects } from 'node:assert/strict';
import { readdirSync, realpathSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { expect } from 'chai';
import { launch } from 'pyinput/testing';
import { linux, posix } from '../support/platforms.mts';
import { untilEnded } from '../support/processes.mts';

const sh = (script, options) => launch('sh', ['-c', script], options);
/** These scripts call launch themselves, which needs the addon. */
const node = (script) => launch(process.execPath, ['-e', script], { env: { PYINPUT_ADDON: '1' } });

posix.describe('launch', () => {
  it('tells stdout, stderr and the terminal apart when all three are terminals', async () => {
    const app = sh('echo out; echo tty >/dev/tty; printf "Name? " >&2; read x; echo "hi $x"');
    expect(await app.expect('out')).to.equal('stdout');
    expect(await app.expect(/t+y/)).to.equal('terminal');
    expect(await app.expect('Name? ')).to.equal('stderr');
    expect(app.output).to.deep.equal({ stdout: 'out\n', stderr: 'Name? ', echo: 'tty\n' });
    app.send('Ada\n');
    expect(await app.wait()).to.deep.equal({
      stdout: 'out\nhi Ada\n',
      stderr: 'Name? ',
      echo: 'tty\nAda\n',
      exitCode: 0,
      signal: null,
    });
  });

  const TESTS = {
    tty: '-t $n',
    pipe: '-p /dev/fd/$n',
    file: '-f /dev/fd/$n',
    null: '! -t $n -a -c /dev/fd/$n',
  };
  for (const [kind, test] of Object.entries(TESTS)) {
    it(`connects each stream to a real ${kind}`, async () => {
      const script = `for n in 0 1 2; do [ ${test} ] || exit 1; done; read x; echo "$x"; echo e >&2`;
      const wiring = { stdin: kind, stdout: kind, stderr: kind, input: 'Ada\n' };
      const output =
        kind === 'null' ? { stdout: '', stderr: '' } : { stdout: 'Ada\n', stderr: 'e\n' };
      expect(await sh(script, wiring).wait()).to.include({ ...output, exitCode: 0 });
    });
  }

  for (const kind of ['tty', 'pipe', 'file']) {
    it(`loses none of the output on a ${kind} at exit`, async () => {
      const { stdout } = await sh('yes 日本 | head -n 100000', { stdout: kind }).wait();
      expect(stdout === '日本\n'.repeat(100000)).to.equal(true);
    });
  }

  for (const stdin of ['tty', 'pipe']) {
    it(`sends a megabyte to a ${stdin} while the program writes it back`, async () => {
      const text = `${'x'.repeat(99)}\n`.repeat(10000);
      const app = launch('cat', [], { stdin });
      app.send(text);
      app.end();
      expect((await app.wait()).stdout === text).to.equal(true);
    });

    for (const terminal of [true, false]) {
      it(`interrupts on Ctrl-C with a ${stdin} on stdin and terminal: ${terminal}`, async () => {
        const app = launch('cat', [], { stdin, terminal });
        app.send('\x03');
        expect(await app.wait()).to.include({ exitCode: null, signal: 'SIGINT' });
      });
    }
  }

  it('types at the terminal when the pipe on stdin has its input', async () => {
    const app = sh('cat; read x </dev/tty; echo "$x"', { stdin: 'pipe', input: 'data\n' });
    app.send('typed\n');
    expect(await app.wait()).to.include({ stdout: 'data\ntyped\n', echo: 'typed\n' });
  });

  it('gives no controlling terminal with terminal: false', async () => {
    const app = sh('read x; (: </dev/tty) || exit 7', { terminal: false, stdin: 'null' });
    expect(() => app.send('x')).to.throw('there is no terminal');
    expect((await app.wait()).exitCode).to.equal(7);
  });

  it('passes exact bytes with latin1, and keeps a \\r that the program wrote', async () => {
    const input = Uint8Array.of(0xff, 3, 13, 10);
    const app = launch('cat', [], { stdin: 'pipe', input, encoding: 'latin1' });
    expect((await app.wait()).stdout).to.equal('\xff\x03\r\n');
  });

  it('consumes output through each match', async () => {
    const app = sh('echo one one');
    const pattern = /one/g;
    await app.expect(pattern);
    await app.expect(pattern);
    await rejects(app.expect(pattern), /exit code 0 and did not show \/one\/g[^]*'one one\\n'/);
  });

  it('sets the directory, and adds and removes variables', async () => {
    const cwd = realpathSync(tmpdir());
    const app = sh('pwd; echo "$ADDED ${HOME-gone}"', {
      cwd,
      env: { ADDED: 'é', HOME: undefined },
    });
    expect((await app.wait()).stdout).to.equal(`${cwd}\né gone\n`);
  });

  for (const terminal of [true, false]) {
    it(`resizes every terminal, then signals, with terminal: ${terminal}`, async () => {
      const sizes = 'stty size; stty size <&1; stty size <&2';
      const script = `trap '${sizes}; exit' WINCH; stty size; while :; do sleep 0.01; done`;
      const app = sh(script, { columns: 40, rows: 10, terminal });
      await app.expect('10 40\n');
      app.resize(100, 30);
      expect((await app.wait()).stdout).to.equal(`10 40\n${'30 100\n'.repeat(3)}`);
    });
  }

  it('sends signals, and ignores calls once the program has ended', async () => {
    const app = launch('cat');
    app.kill('SIGHUP');
    const result = await app.wait();
    expect(result).to.include({ exitCode: null, signal: 'SIGHUP' });
    app.kill();
    app.send('late');
    app.end();
    expect(await app.wait()).to.deep.equal(result);
  });

  it('kills a program that times out, and shows what it wrote', async () => {
    const app = sh('read x', { timeout: 50, input: 'typed' });
    await rejects(app.expect('never'), {
      name: 'TimeoutError',
      message: /'never' within 50 ms[^]*echo: 'typed'/,
    });
    expect((await app.wait()).signal).to.equal('SIGKILL');
  });

  it('gives one wait for the end a time limit of its own', async () => {
    const app = sh('read x', { timeout: 50_000 });
    await rejects(app.wait({ timeOut: 50 }), /unknown option "timeOut"/);
    await rejects(app.wait({ timeout: 50 }), { name: 'TimeoutError', message: /within 50 ms/ });
  });

  it('stops a program that writes without end', async () => {
    await rejects(
      launch('yes', [], { stdout: 'file', timeout: 50_000 }).wait(),
      /wrote more than 256 MiB/,
    );
  });

  it('leaves a stopped program alone until it is continued', async () => {
    const app = sh('echo ready; read x; echo "got $x"');
    await app.expect('ready');
    app.kill('SIGSTOP');
    await app.screen();
    app.kill('SIGCONT');
    app.sendLine('on');
    expect(await app.wait()).to.include({ stdout: 'ready\ngot on\n', exitCode: 0 });
  });

  for (const stdout of ['tty', 'pipe', 'file']) {
    // Elsewhere a terminal hangs up on the tee as the program ends.
    linux.it(`keeps the last output that a program writes through tee to a ${stdout}`, async () => {
      for (const terminal of [true, false]) {
        const app = launch('bash', ['-c', 'exec > >(tee /dev/null); echo last'], {
          stdout,
          terminal,
        });
        expect(await app.wait()).to.include({ stdout: 'last\n', exitCode: 0 });
      }
    });
  }

  it('reads a pipe to its end, even if its last writer has left the session', async () => {
    const script = `child_process.spawn('sh', ['-c', 'sleep 0.1; cat'], { detached: true, stdio: ['pipe', 1, 2] })
      .stdin.write('last', () => process.exit())`;
    const app = launch(process.execPath, ['-e', script], { stdout: 'pipe' });
    expect((await app.wait()).stdout).to.equal('last');
  });

  linux.it('gives bash no controlling terminal either, though its stdin is one', async () => {
    const app = launch('bash', ['-c', '(: </dev/tty) || exit 7'], { terminal: false });
    expect((await app.wait()).exitCode).to.equal(7);
  });

  it('leaves no background job behind', async () => {
    const { stdout } = await sh('set -m; trap "" HUP; sleep 1000 & echo $!').wait();
    expect(stdout).to.match(/^\d+\n$/);
    await untilEnded(stdout.trim());
  });

  for (const ending of ['', 'process.exit()', 'throw new Error()']) {
    it(`leaves no process behind when the test run ends ${ending && `by ${ending}`}`, async () => {
      const { stdout } = await node(`
          const app = require('pyinput/testing').launch('sh', ['-c', 'sleep 1000 & echo $!; wait'], { terminal: false });
          app.expect('\\n').then(() => { process.stdout.write(app.output.stdout); ${ending} });`).wait();
      expect(stdout).to.match(/^\d+\n$/);
      await untilEnded(stdout.trim());
    });
  }

  it('leaves no process behind when the test run is killed', async () => {
    const run = node(`
        const app = require('pyinput/testing').launch('sh', ['-c', 'sleep 1000 & echo $$ $!; wait']);
        app.expect('\\n').then(() => { process.stdout.write(app.output.stdout); app.wait(); });`);
    await run.expect(/^\d+ \d+\n/);
    run.kill('SIGKILL');
    for (const pid of (await run.wait()).stdout.trim().split(' ')) await untilEnded(pid);
  });

  it('leaks no descriptor, here or into another program', async () => {
    const list = async () => (await launch('ls', ['/dev/fd']).wait()).stdout;
    const alone = await list();
    const before = readdirSync('/dev/fd');
    const sibling = launch('cat', [], { stdin: 'pipe', stderr: 'file' });
    expect(await list()).to.equal(alone);
    sibling.end();
    await sibling.wait();
    expect(() => launch('no-such-program')).to.throw();
    expect(readdirSync('/dev/fd')).to.deep.equal(before);
  });

  it('says why a program cannot start', () => {
    expect(() => launch('no-such-program'))
      .to.throw('cannot launch "no-such-program": No such file or directory')
      .with.property('code', 'ENOENT');
    expect(() => launch('./package.json')).to.throw('Permission denied');
    expect(() => launch('cat', [], { cwd: '/no/such' })).to.throw('in /no/such');
  });
});

describe("launch's arguments", () => {
  /** @type {[unknown[], string][]} */
  const BAD = [
    [[''], 'command must be'],
    [['cat', { stdin: 'pipe' }], 'args must be an array'],
    [['cat', ['a\0']], 'args must be'],
    [['cat', [], null], 'options must be an object'],
    [['cat', [], { stdio: 'pipe' }], 'unknown option "stdio"'],
    [
      ['cat', [], { stdin: 'pty' }],
      `"stdin" must be one of 'tty', 'pipe', 'file', 'null', not 'pty'`,
    ],
    [['cat', [], { timeout: NaN }], '"timeout" must be'],
    [['cat', [], { columns: 0 }], '"columns" must be'],
    [['cat', [], { input: 5 }], '"input" must be'],
    [['cat', [], { env: { A: 1 } }], '"env" must be'],
  ];
  for (const [args, message] of BAD) {
    it(`are refused with: ${message}`, () => {
      expect(() => launch(...args)).to.throw(TypeError, message);
    });
  }
});
