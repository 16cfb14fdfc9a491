import { rejects } from 'node:assert/strict';
import { expect } from 'chai';
import { launch } from 'pyinput/testing';
import { posix } from '../support/platforms.mts';
import { start } from '../support/program.mts';

const SHARED = { sharedTerminal: true };
const sh = (script, options) => launch('sh', ['-c', script], options);
const failureOf = (promise) => promise.then(expect.fail, (error) => error);
const isRunning = (pid) => {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
};

describe('a dialogue through launch', () => {
  it('has a transcript in the order that a person saw, on a shared terminal', async () => {
    const app = start(({ input, print }) => {
      print('Welcome');
      print('Hello,', input('Name? '));
    }, SHARED);
    expect(await app.expect('Name? ')).to.equal('terminal');
    expect(app.transcript).to.equal('Welcome\nName? ');
    app.sendLine('Ada');
    const { transcript, stdout, stderr, echo } = await app.wait();
    expect(transcript).to.equal('Welcome\nName? Ada\nHello, Ada\n');
    expect([stdout, stderr, echo]).to.eql(['', '', transcript]);
  });

  it('keeps a redirected stream off the shared terminal', async () => {
    const app = start(({ input, print }) => print(input('Name? ')), { ...SHARED, stderr: 'pipe' });
    expect(await app.expect('Name? ')).to.equal('stderr');
    app.sendLine('Ada');
    expect(await app.wait()).to.include({ stderr: 'Name? ', echo: 'Ada\nAda\n' });
  });

  it('presses each key so that readKey gives its name back', async () => {
    const keys = ['a', '7', 'shift+a', 'ctrl+a', 'meta+b', 'return', 'tab', 'shift+tab', 'space']
      .concat('backspace', 'escape', 'up', 'down', 'left', 'right', 'home', 'end', 'insert')
      .concat('delete', 'pageup', 'pagedown', 'ctrl+left', 'ctrl+meta+shift+up', 'shift+f2')
      .concat(Array.from({ length: 12 }, (_, at) => `f${at + 1}`));
    const app = start(({ readKey, print }) => {
      for (;;) {
        const key = readKey('key? ');
        print(
          `<${[...['ctrl', 'meta', 'shift'].filter((held) => key[held]), key.name].join('+')}>`,
        );
      }
    });
    for (const key of keys) {
      await app.expect('key? ');
      app.press(key);
      // Node counts Escape by itself as Meta too.
      expect((await app.match(/<(.+)>/)).groups).to.eql([key === 'escape' ? 'meta+escape' : key]);
    }
    await app[Symbol.asyncDispose]();
  });

  it('ends a line on a pipe with \\n, and sends nothing of a press with a wrong name', async () => {
    const app = start(({ require }) => process.stdout.write(require('fs').readFileSync(0)), {
      stdin: 'pipe',
      stdout: 'pipe',
    });
    app.sendLine('one');
    expect(() => app.press('x', 'dwon')).to.throw(TypeError, "not 'dwon'");
    app.press('y', 'enter');
    app.end();
    expect((await app.wait()).stdout).to.equal('one\ny\n');
  });

  it('leaves the program running when match times out', async () => {
    const app = start(({ input, print }) => print(input('Name? ').length));
    await app.expect('Name? ');
    await rejects(app.match(['Sure?', /Really/], { timeout: 1 }), {
      name: 'TimeoutError',
      message: /did not show 'Sure\?' or \/Really\/ within 1 ms[^]*'Name\? '/,
    });
    app.sendLine('Ada');
    expect(await app.wait()).to.include({ stdout: '3\n', exitCode: 0 });
  });

  it('ends the program and rejects every wait when the signal aborts', async () => {
    const controller = new AbortController();
    const { signal } = controller;
    const app = start(({ input }) => input('Name? '), { signal });
    await app.expect('Name? ');
    const waits = [app.expect('never'), app.match('never'), app.wait()].map(failureOf);
    controller.abort(new Error('enough'));
    for (const error of await Promise.all(waits)) expect(error).to.equal(signal.reason);
    while (isRunning(app.pid)) await new Promise(setImmediate);
    expect(() => start(() => {}, { signal })).to.throw('enough');
  });

  for (const symbol of [Symbol.dispose, Symbol.asyncDispose]) {
    it(`ends the program on ${symbol.description}`, async () => {
      const app = start(({ input }) => input());
      await app[symbol]();
      expect((await app.wait()).signal).to.equal('SIGKILL');
    });
  }

  it('refuses wrong arguments', async () => {
    const app = start(() => {});
    const refuses = (promise, message) => rejects(promise, { name: 'TypeError', message });
    await refuses(app.expect('a', { timout: 5 }), /unknown option "timout"/);
    await refuses(app.expect('a', 500), /options must be an object/);
    await refuses(app.match([]), /patterns must be/);
    await refuses(app.match(['a', 5]), /patterns must be/);
    await refuses(app.match('a', { absent: true }), /unknown option "absent"/);
    await refuses(app.expectScreen('a', { timeout: -1 }), /"timeout" must be/);
    expect(() => app.sendLine()).to.throw(TypeError, 'text must be a string');
    expect(() => app.press('ctrl+1')).to.throw(TypeError, "no code for the key 'ctrl+1'");
    expect(() => app.press(['up'])).to.throw(TypeError, 'key must be');
    expect(() => start(() => {}, { ...SHARED, terminal: false })).to.throw(TypeError, 'needs a');
    expect(() => start(() => {}, { signal: 'SIGINT' })).to.throw(TypeError, 'an AbortSignal');
    await app.wait();
  });
});

posix.describe('a dialogue through launch, with escape sequences and terminal modes', () => {
  it('matches across colour codes, and still finds a code that is asked for', async () => {
    const app = sh(String.raw`printf '\033[34m?\033[39m \033[1mName?\033[22m (demo)\033[?25h'`);
    expect(await app.expect('? Name? (demo)')).to.equal('stdout');
    expect(await app.expect('\x1b[?25h')).to.equal('stdout');
    expect((await app.wait()).transcript).to.equal('? Name? (demo)');
  });

  it('does not take the numbers or the question mark of a code for text', async () => {
    const app = sh(String.raw`printf '\033[?25l\033[1;32mTotal: none\033[0m'`);
    await app.wait();
    for (const pattern of ['32', /\d+/, '?', '?25l', '[1'])
      await rejects(app.expect(pattern), /did not show/);
  });

  it('gives the earliest match, with its captures and what came before', async () => {
    const app = sh(String.raw`printf 'old \033[36mv1.2\033[0m Sorry v3.4'`);
    await app.wait();
    expect(await app.match(['Sorry', /v(\d)\.(\d)(-rc)?/])).to.eql({
      index: 1,
      place: 'stdout',
      text: 'v1.2',
      groups: ['1', '2', undefined],
      before: 'old ',
    });
    expect(await app.match([/\d+/, 'Sorry', 'So'])).to.include({ index: 1, before: ' ' });
  });

  it('takes the match that came first when they are in different places', async () => {
    const app = sh('echo first >&2; read x; echo second', { stdin: 'pipe' });
    while (!app.output.stderr) await app.screen();
    app.sendLine('');
    expect((await app.wait()).transcript).to.equal('first\nsecond\n');
    expect(await app.match(['second', 'first'])).to.include({ index: 1, place: 'stderr' });
  });

  it('shows the screen after a redraw, without what was erased or redirected', async () => {
    const script = String.raw`printf 'Title  \n\033[1mName?\033[0m '; echo log >&2; read x
      printf '\033[A\033[2KHello, %s\n' "$x"; read x`;
    const app = sh(script, { ...SHARED, stderr: 'file' });
    await app.expectScreen(/^Name\?$/m);
    app.sendLine('Ada');
    await app.expectScreen('Name?', { absent: true });
    await app.expectScreen('Hello');
    expect(await app.screen()).to.equal('Title\nHello, Ada');
    await rejects(app.expectScreen('Title', { absent: true, timeout: 1 }), {
      name: 'TimeoutError',
      message:
        /did not remove 'Title' from the screen[^]*\nThe screen:\n {2}\| Title\n {2}\| Hello, Ada$/,
    });
    expect((await app.wait()).signal).to.equal('SIGKILL');
  });

  it('wraps, scrolls and resizes the screen as the terminal does', async () => {
    const script = 'echo gone; echo 123456789; printf "? "; read x; echo; echo 123456789';
    const app = sh(script, { ...SHARED, columns: 5, rows: 3 });
    await app.expect('? ');
    expect(await app.screen()).to.equal('12345\n6789\n?');
    app.resize(20, 2);
    app.sendLine('');
    await app.wait();
    expect(await app.screen()).to.equal('123456789');
  });

  it('gives a shell job control, with Ctrl-Z, fg and Ctrl-C', async () => {
    const app = launch('bash', ['--norc', '-i'], { ...SHARED, env: { PS1: 'ready> ' } });
    await app.expect('ready> ');
    app.sendLine('tr a-z A-Z');
    await app.expect('A-Z\n');
    app.sendLine('one');
    await app.expect('ONE');
    app.press('ctrl+z');
    await app.expect(/Stopped[^]*ready> /);
    app.sendLine('fg');
    await app.expect('A-Z\n');
    app.sendLine('two');
    await app.expect('TWO');
    app.press('ctrl+c');
    await app.expect('ready> ');
    app.sendLine('exit');
    expect((await app.wait()).exitCode).to.equal(130);
  });

  it('sends the form of the arrow keys that the program has asked for', async () => {
    const key = 'printf "key? "; dd bs=1 count=3 2>/dev/null | tr -d "\\033"';
    const app = sh(
      `stty raw -echo; ${key}; printf '\\033[?1h'; ${key}; printf '\\033[?1l'; ${key}`,
    );
    for (let turn = 0; turn < 3; turn++) {
      await app.expect('key? ');
      app.press('down');
    }
    expect((await app.wait()).transcript).to.equal('key? [Bkey? OBkey? [B');
  });

  for (const [name, reset] of Object.entries({ full: '\\033c', soft: '\\033[!p' })) {
    it(`sends the plain form of the arrow keys after a ${name} reset`, async () => {
      const app = sh(`stty raw -echo; printf '\\033[?1h${reset}key? '; head -c 3 | tr -d '\\033'`);
      await app.expect('key? ');
      app.press('up');
      expect((await app.wait()).transcript).to.equal('key? [A');
    });
  }

  for (const [script, options, helps] of [
    ['stty raw <&2', {}, true],
    ['stty -echo <&1', {}, true],
    ['stty raw', {}, false],
    ['stty raw <&2', SHARED, false],
    [':', { stdout: 'pipe', stderr: 'null' }, false],
  ]) {
    it(`${helps ? 'suggests' : 'does not suggest'} sharedTerminal after "${script}" with ${JSON.stringify(options)}`, async () => {
      const app = sh(`${script}; echo ready; read x`, options);
      await app.expect('ready');
      const { message } = await failureOf(app.expect('never', { timeout: 1 }));
      expect(message.includes('{ sharedTerminal: true }'), message).to.equal(helps);
    });
  }

  it('shows the end of a long output, without escape sequences', async () => {
    const app = sh(String.raw`seq 20000; printf '\033]0;title\007\033[1mSure?\033[0m \007'`);
    const { message } = await failureOf(app.expect('never'));
    expect(message).to.match(/stdout: \(the end\) [^]*'20000\\n' \+\n +'Sure\? \\x07'\n/);
    expect(message).to.match(/\| 20000\n {2}\| Sure\?$/);
    expect(message).to.not.match(/[\x07\x1b]|title|\b100\b/);
  });

  describe('a long line', () => {
    const longest = process.platform === 'linux' ? 4095 : 1023;
    const tooLong = 'x'.repeat(longest + 1);

    it('arrives whole up to the limit of line mode, and is refused past it', async () => {
      const app = launch('cat');
      expect(() => app.send(`lost\n${tooLong}\n`)).to.throw(RangeError, `${longest} bytes`);
      expect(() => app.sendLine('é'.repeat(longest))).to.throw(RangeError, "stdin: 'pipe'");
      app.send('x'.repeat(longest));
      expect(() => app.send('x')).to.throw(RangeError);
      app.press('backspace', 'y', 'enter');
      app.end();
      expect((await app.wait()).stdout).to.equal(`${'x'.repeat(longest - 1)}y\n`);
    });

    it('is refused as type-ahead', () => {
      expect(() => launch('cat', [], { input: tooLong })).to.throw(RangeError, 'line mode');
    });

    it('arrives whole once the program has left line mode', async () => {
      const app = sh('stty -icanon -echo; echo ready; head -n 1 | wc -c');
      await app.expect('ready\n');
      app.sendLine('x'.repeat(20_000));
      expect((await app.wait()).stdout).to.match(/\b20001\n$/);
    });
  });
});
