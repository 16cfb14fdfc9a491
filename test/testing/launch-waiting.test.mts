// A wait passes only for what a person would accept, and a failed one says why.
import { rejects } from 'node:assert/strict';
import { PassThrough } from 'node:stream';
import { expect } from 'chai';
import fc from 'fast-check';
import { EOFError as CoreEOFError } from 'pyinput';
import { EOFError, launch } from 'pyinput/testing';
import { EchoFilter } from '../../lib/testing/launch/echo-filter.ts';
import { isOnScreen } from '../../lib/testing/launch/screen-search.ts';
import { linux, posix } from '../support/platforms.mts';
import { start } from '../support/program.mts';

const SHARED = { sharedTerminal: true };
const WITH_ECHO = { from: 'terminal' };
const sh = (script, options) => launch('sh', ['-c', script], options);
const node = (script, options) =>
  launch(process.execPath, ['-e', script], { timeout: 50_000, ...options });
const failureOf = (promise) => promise.then(expect.fail, (error) => error);

describe('where a wait looks', () => {
  const ASK = `fs.writeSync(1, 'Say? '); fs.readSync(0, Buffer.alloc(99));`;

  for (const sharedTerminal of [false, true]) {
    it(`does not take the echo for the program's text, with sharedTerminal: ${sharedTerminal}`, async () => {
      const app = node(ASK, { sharedTerminal });
      await app.expect('Say? ');
      app.sendLine('saved');
      await rejects(app.expect('saved'), /did not show 'saved'[^]*only with the terminal's echo/);
      await rejects(app.match(/sav/, { from: 'program' }), EOFError);
      expect(await app.expect('saved', WITH_ECHO)).to.equal('terminal');
    });

    it(`finds the program's own copy of an answer once, with sharedTerminal: ${sharedTerminal}`, async () => {
      const app = node(`${ASK} fs.writeSync(1, 'saved!')`, { sharedTerminal });
      await app.expect('Say? ');
      app.sendLine('saved');
      const before = sharedTerminal ? '\n' : '';
      expect(await app.match(/saved.?/)).to.include({ text: 'saved!', before });
      await rejects(app.expect('saved'), EOFError);
    });
  }

  it('looks in one place alone', async () => {
    const app = node(`console.error('one'); console.log('two one')`);
    expect(await app.expect('one', { from: 'stderr' })).to.equal('stderr');
    await rejects(app.expect('two', { from: 'stderr' }), /did not show 'two' on stderr/);
    await rejects(app.match('two', { from: 'terminal' }), /did not show 'two' on the terminal/);
    expect(await app.match('one', { from: 'stdout' })).to.include({ before: 'two ' });
  });

  it('says that a shared terminal has no stdout of its own', () =>
    rejects(
      node(`console.log('one')`, SHARED).expect('one', { from: 'stdout' }),
      /Leave out "from"/,
    ));

  it('lists the places for one that it does not know', async () => {
    const app = node('');
    const message = /'stdout', 'stderr', 'terminal', 'program', not 'echo'/;
    await rejects(app.expect('a', { from: 'echo' }), { name: 'TypeError', message });
    await rejects(app.match('a', { from: 'echo' }), { name: 'TypeError', message });
    await app.wait();
  });
});

posix.describe('where a wait looks, at a POSIX terminal', () => {
  const written = async (app) => (await app.wait(), await app.match(/[^]+/)).text;

  it('counts a write to /dev/tty, and a hidden answer that the program gives away', async () => {
    const app = sh('stty -echo; printf PIN: >/dev/tty; read x; stty echo; echo "$x" >/dev/tty');
    expect(await app.expect('PIN:')).to.equal('terminal');
    app.sendLine('1234');
    expect(await app.expect('1234\n')).to.equal('terminal');
  });

  it('leaves out the echo of editing keys, control keys, pastes and type-ahead', async () => {
    const app = sh('read a; printf "<%s>" "$a"; read b; read c; printf "<%s>" "$c"', {
      ...SHARED,
      input: 'ahead\n',
    });
    await app.expect('<ahead>');
    app.press('left', 'tab', 'ctrl+a', 'é', 'enter', 'backspace', 'x', 'y', 'backspace');
    app.send('z\x17done\n');
    expect(await written(app)).to.equal('\n<done>');
  });

  it('keeps replies that come between the echoes of many lines', async () => {
    const app = sh('echo ready; cat', SHARED);
    await app.expect('ready\n');
    const lines = Array.from({ length: 100 }, (_, at) => `line ${at}\n`);
    for (const line of lines) app.sendLine(line.trim());
    app.end();
    expect(await written(app)).to.equal(lines.join(''));
  });

  it('consumes the terminal for every later wait, with or without it', async () => {
    const app = sh('printf one; read x; printf "two three four"', SHARED);
    await app.expect('o');
    app.sendLine('typed');
    await app.expect('ty', WITH_ECHO);
    expect((await app.match('three')).before).to.equal('\ntwo ');
    expect((await app.match('four', WITH_ECHO)).before).to.equal(' ');
  });
});

posix.describe('the order of output across places', () => {
  const RUNS = 20;
  const WIRINGS = [
    {},
    { stdout: 'pipe', stderr: 'file' },
    { stdin: 'pipe', stdout: 'pipe', stderr: 'pipe' },
  ];
  const repeat = (test) => async () => {
    for (let run = 0; run < RUNS; run++) await test();
  };

  for (const wiring of WIRINGS) {
    for (const [one, other] of ['12', '21']) {
      describe(`with ${JSON.stringify(wiring)}, and the question on descriptor ${one}`, () => {
        it(
          'does not take what came before a question for the reply to its answer',
          repeat(async () => {
            const app = sh(`echo Deleted >&${other}; printf 'Sure? ' >&${one}; read x`, wiring);
            await app.expect('Sure? ');
            app.sendLine('y');
            await rejects(app.expect('Deleted'), /did not show 'Deleted'[^]*write that earlier/);
          }),
        );

        it(
          'finds all that was written in the order of the waits, however it was read',
          repeat(async () => {
            const turn = `echo reply >&${one}; echo note >&${other}; printf 'ask more' >&${one}`;
            const app = sh(`${turn}; read x; ${turn}; read x`, wiring);
            for (let round = 0; round < 2; round++) {
              for (const text of ['reply', 'note', 'ask']) await app.expect(text);
              app.sendLine('y');
              await app.expect('more');
            }
            await app.wait();
          }),
        );
      });
    }
  }

  it('does not go back past an answer, even one that no match came before', async () => {
    const app = sh('echo Deleted; read x; echo bye >&2');
    await app.expectScreen('Deleted');
    app.sendLine('y');
    await app.expect('bye');
    await rejects(app.expect('Deleted'), EOFError);
  });

  for (const stdin of ['tty', 'pipe']) {
    linux.it(`keeps the reply to an answer that was typed ahead at a ${stdin}`, async () => {
      const app = sh(`for n in 1 2 3; do printf "$n? " >&2; read x; echo "got $x"; done`, {
        stdin,
      });
      await app.expect('1? ');
      app.sendLine('a');
      app.sendLine('b');
      await app.expect('2? ');
      app.sendLine('c');
      await app.expect('got b');
      await app.expect('got c');
    });

    linux.it(
      `does not take slow output for the reply to a line that waits at a ${stdin}`,
      async () => {
        const app = node(
          `fs.writeSync(2, 'Sure? ');
        for (const start = process.cpuUsage(); process.cpuUsage(start).user < 30_000; );
        fs.writeSync(1, 'Deleted');
        fs.readSync(0, Buffer.alloc(9))`,
          { stdin },
        );
        await app.expect('Sure? ');
        app.sendLine('y');
        await rejects(app.expect('Deleted'), /write that earlier/);
      },
    );
  }

  it('takes the earlier of a sequence and a text', async () => {
    const app = sh(String.raw`printf 'one\033[1mtwo'`);
    await app.wait();
    expect(await app.match(['two', '\x1b[1m', 'one'])).to.include({ index: 2 });
    expect(await app.match(['two', '\x1b[1m'])).to.include({ index: 1 });
  });
});

posix.describe('a pattern', () => {
  it('does not take a colour for a missing value', async () => {
    const app = sh(String.raw`printf 'Token: \033[32m\033[39m\n'`);
    await rejects(app.expect(/Token: \S+/), EOFError);
    await app.expect(/Token: \x1b\S+/);
  });

  it('reads a jump to a column as the blanks that it leaves', async () => {
    const app = sh(
      String.raw`printf 'Name?\033[7GAda\n'; printf 'Age? '; read x; printf 'ok\033[4G!'`,
    );
    await app.expect('Name? Ada\nAge? ');
    app.sendLine('36');
    await app.expect('ok !');
  });

  it('finds a whole line under bash', async () => {
    const app = launch('bash', ['--norc', '+o', 'history'], { ...SHARED, env: { PS1: '$ ' } });
    await app.expect('$ ');
    app.sendLine('echo $((6 * 7))');
    await app.expect('\n42\n');
  });
});

describe("a terminal's echo", () => {
  it('is told from the output around it, however that is split', () => {
    const property = fc.property(fc.integer({ min: 1, max: 30 }), (size) => {
      const filter = new EchoFilter();
      filter.expect(Buffer.from('café au lait'));
      const parts = filter.split(Buffer.from('...'));
      const rest = Buffer.from('café au lait: café au lait');
      for (let at = 0; at < rest.length; at += size) {
        parts.push(...filter.split(rest.subarray(at, at + size)));
      }
      const join = (isEcho) =>
        String(Buffer.concat(parts.filter((p) => p.isEcho === isEcho).map((p) => p.bytes)));
      expect([join(true), join(false)]).to.eql(['café au lait', '...: café au lait']);
    });
    fc.assert(property);
  });
});

describe('a pattern on the screen', () => {
  for (const [pattern, isShown] of [
    ['Name? ', true],
    ['Name?  \n(a) ', true],
    [/Name\? $/m, true],
    [/\(a\)\s$/, true],
    [/^Name\?$/m, true],
    [/[[ ]?Name\? /, true],
    ['Name ', false],
    ['Name? (a)', false],
    [/Name\? ./, false],
    [/Name\?.+/, false],
  ]) {
    it(`${isShown ? 'finds' : 'does not find'} ${JSON.stringify(String(pattern))}`, () => {
      expect(isOnScreen('Name?\n(a)', pattern)).to.equal(isShown);
    });
  }
});

posix.describe('a prompt that ends in a space', () => {
  for (const [way, space] of Object.entries({ printed: ' ', 'a cursor move': '\\033[C' })) {
    it(`is found when its spaces are ${way}`, async () => {
      const app = sh(`printf 'Your${space}\\033[1mname?${space}'; read x; printf next`);
      expect(await app.match('Your name? ')).to.include({ before: '' });
      await app.expectScreen('Your name? ');
      expect(await app.cursor()).to.eql({ row: 0, column: 11 });
      app.sendLine('');
      expect(await app.match('next')).to.include({ before: '' });
      await rejects(app.expectScreen('Your name? ', { absent: true }), /did not remove/);
    });
  }
});

posix.describe("a program's queries", () => {
  /** Asks, and then prints the reply up to its last letter, without the escape character. */
  const asker = (query, last, options) =>
    launch(
      'bash',
      [
        '-c',
        `stty -icanon -echo; printf '\n\nab${query}'; read -rd "$0" x; echo "<\${x:1}>"`,
        last,
      ],
      options,
    );

  for (const [query, last, reply] of [
    ['\\033[6n', 'R', '[3;3'],
    ['\\033[c', 'c', '[?1;2'],
    ['\\033[5n', 'n', '[0'],
    ['\\033[18t', 't', '[8;24;80'],
    ['\\033[?25$p', 'y', '[?25;1$'],
  ]) {
    for (const sharedTerminal of [false, true]) {
      it(`get an answer to ${query}, with sharedTerminal: ${sharedTerminal}`, async () => {
        const app = asker(query, last, { sharedTerminal });
        expect((await app.match(/<(.*)>/)).groups).to.eql([reply]);
      });
    }
  }

  it('get one answer when they come in two pieces', async () => {
    const script = String.raw`stty -icanon -echo; printf 'go\033[6'; read x; printf n; head -c 6
      printf '\033[mmore'; read x; echo "<$x>"`;
    const app = sh(script);
    await app.expect('go');
    app.sendLine('');
    await app.expect('\x1b[1;3R');
    await app.expectScreen('more');
    app.sendLine('');
    await app.expect('<>');
  });

  it('are named by a failed wait, until the test has answered by hand', async () => {
    const app = asker('\\033[6n', 'R', { answerQueries: false });
    await app.expect('\x1b[6n');
    const { message } = await failureOf(app.match('<', { timeout: 1 }));
    expect(message).to.match(/cursor's position \(ESC \[ 6 n\).*\{ answerQueries: false \}/);
    app.send('\x1b[9;9R');
    await app.expect('<[9;9>');
    expect((await failureOf(app.expect('never'))).message).to.not.include('answerQueries');
  });

  it('are not answered, or named, when they go to a pipe', async () => {
    const app = sh(String.raw`printf '\033[6n'`, { stdout: 'pipe' });
    expect((await failureOf(app.expect('never'))).message).to.not.include('answerQueries');
  });
});

posix.describe('the cursor', () => {
  it('is counted on the screen, after scrolling, and stays on a full row', async () => {
    const app = sh('seq 9; printf 12345', { columns: 5, rows: 3 });
    await app.wait();
    expect([await app.screen(), await app.cursor()]).to.eql(['8\n9\n12345', { row: 2, column: 4 }]);
  });

  it('counts two columns for an emoji, and none for an accent', async () => {
    const app = sh(`printf '🎉🫠e\u0301日'`, { columns: 6 });
    await app.wait();
    expect(await app.screen()).to.equal('🎉🫠e\u0301\n日');
    expect(await app.cursor()).to.eql({ row: 1, column: 2 });
  });
});

describe('the option "log"', () => {
  it('gets the transcript as it happens, and is left open', async () => {
    const log = new PassThrough({ encoding: 'utf8' });
    const app = start(({ input, print }) => print('Hello,', input('Name? ')), { ...SHARED, log });
    await app.expect('Name? ');
    expect(log.read()).to.equal('Name? ');
    app.sendLine('Ada');
    await app.wait();
    expect([log.read(), log.writable]).to.eql(['Ada\nHello, Ada\n', true]);
  });

  posix.it('gets no part of an escape sequence that came in two pieces', async () => {
    const log = new PassThrough({ encoding: 'utf8' });
    const app = sh(String.raw`printf 'a\033[3'; read x; printf '1mb'`, { stdin: 'pipe', log });
    await app.expect('a');
    app.sendLine('');
    expect([(await app.wait()).transcript, log.read()]).to.eql(['ab', 'ab']);
  });

  it('may be closed while the program runs', async () => {
    const log = new PassThrough().end();
    expect((await node(`console.log('late')`, { log }).wait()).stdout).to.equal('late\n');
    expect(log.errored).to.equal(null);
  });

  it('must be a stream', () => {
    expect(() => node('', { log: 'log.txt' })).to.throw(TypeError, 'a writable stream');
  });
});

describe('a wait for a program that has ended', () => {
  it("rejects with pyinput's EOFError", async () => {
    const error = await failureOf(node('process.exit(3)').expect('never'));
    expect(error).to.be.instanceOf(EOFError).and.instanceOf(CoreEOFError);
    expect(error.message).to.include('exit code 3');
  });
});

posix.describe('on a shared terminal, the echo of Enter', () => {
  it("ends the prompt's line, while the echo of the answer still matches nothing", async () => {
    const app = launch('sh', ['-c', 'printf PIN; read x; echo 42'], { sharedTerminal: true });
    await app.expect('PIN');
    app.sendLine('42 typed');
    expect((await app.match(/^42$/m)).before).to.equal('\n');
    expect((await app.wait()).echo).to.equal('PIN42 typed\n42\n');
  });
});
