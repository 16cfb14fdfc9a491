import { rejects } from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import {
  closeSync,
  fstatSync,
  openSync,
  readFileSync,
  readSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { stdin as importedStdin, stdout as importedStdout } from 'node:process';
import * as callbackReadline from 'node:readline';
import * as readline from 'node:readline/promises';
import { text } from 'node:stream/consumers';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import * as clack from '@clack/prompts';
import * as inquirer from '@inquirer/prompts';
import { expect } from 'chai';
import prompts from 'prompts';
import { EOFError, input } from 'pyinput';
import { launch, stdioMgr } from 'pyinput/testing';
import { converse, PIPES, ROOT, run, scratchFile } from '../support/program.mts';

const typing = (lines, callback) => stdioMgr(lines, { processStdin: true }, callback);
const openReader = (module = readline) =>
  module.createInterface({ input: importedStdin, output: importedStdout });

describe('stdioMgr with processStdin', () => {
  it('answers each question when it is asked, however slow the program is', () =>
    typing('Ada\n36\nleft\n', async ({ stdin, stdout }) => {
      const reader = openReader();
      expect(await reader.question('Name? ')).to.equal('Ada');
      await sleep(20);
      console.log('Hello');
      expect(await reader.question('Age? ')).to.equal('36');
      reader.close();
      await sleep(20);
      expect(stdout.getvalue()).to.equal('Name? Ada\nHello\nAge? 36\n');
      expect(stdin.read()).to.equal('left\n');
    }));

  it('answers a question with a last line that has no line end', () =>
    typing('Ada', async () => {
      const reader = openReader();
      expect(await reader.question('Name? ')).to.equal('Ada');
      reader.close();
    }));

  it('takes turns with input(), a new interface for each question, and appended text', () =>
    typing('one\ntwo\n', async ({ stdin, stdout }) => {
      const ask = async (prompt) => {
        const reader = openReader(callbackReadline);
        const answer = await new Promise((resolve) => reader.question(prompt, resolve));
        reader.close();
        return answer;
      };
      expect([await ask('1? '), input('2? ')]).to.eql(['one', 'two']);
      expect(stdin.append('thr🎉e\n')).to.equal(6);
      expect(await ask('3? ')).to.equal('thr🎉e');
      expect(stdout.getvalue()).to.equal('1? one\n2? two\n3? thr🎉e\n');
    }));

  for (const [way, readAll] of Object.entries({
    'a loop over the lines': async () => {
      const reader = openReader();
      await sleep(5);
      let all = '';
      for await (const line of reader) all += `${line}\n`;
      return all.trimEnd();
    },
    'a loop over the stream': () => text(process.stdin),
    events: async () => {
      let all = '';
      process.stdin.setEncoding('utf8').on('data', (chunk) => (all += chunk));
      await once(process.stdin, 'end');
      return all;
    },
  })) {
    it(`gives all the text and then its end to ${way}`, async () => {
      expect(await typing('é\n\nlast', readAll)).to.equal('é\n\nlast');
    });
  }

  it('answers inquirer, with keys for its menu and no echo of a password', () =>
    typing('\nAda\n\x1b[B\nhunter2\n', async ({ stdout }) => {
      const answers = [
        await inquirer.input({ message: 'Name?', required: true }),
        await inquirer.select({ message: 'Colour?', choices: ['red', 'green'] }),
        await inquirer.password({ message: 'Secret?', validate: () => sleep(20, true) }),
      ];
      expect(answers).to.eql(['Ada', 'green', 'hunter2']);
      expect(stdout.getvalue()).to.include('Secret?').and.not.include('hunter2');
    }));

  it('answers clack, and gives no answer to its spinner', async () => {
    const spin = async () => {
      const spinner = clack.spinner();
      spinner.start('Working');
      for (let turn = 0; turn < 20; turn++) await nextTurn();
      spinner.stop('Done');
    };
    const options = [{ value: 'red' }, { value: 'green' }];
    const answers = await typing('ann\n\x1b[B\nhunter2\r\n', async () => [
      await clack.text({ message: 'Name?' }),
      await spin(),
      await clack.select({ message: 'Colour?', options }),
      await clack.password({ message: 'Secret?' }),
      await spin(),
    ]);
    expect(answers).to.eql(['ann', undefined, 'green', 'hunter2', undefined]);
  });

  it('answers a wait for one key that is all that the program does', async () => {
    const { reports } = await run(async ({ require, report }) => {
      const readline = require('readline');
      const waitForKey = () => {
        readline.emitKeypressEvents(process.stdin, readline.createInterface(process.stdin));
        return new Promise((resolve) => process.stdin.once('keypress', resolve));
      };
      report(await require('pyinput/testing').stdioMgr('x', { processStdin: true }, waitForKey));
    });
    expect(reports).to.eql(['x']);
  });

  const UNANSWERABLE = {
    'clack asks past the end': ['', `(await import('@clack/prompts')).text({ message: '?' })`],
    'clack rejects the last answer': [
      'x\n',
      `(await import('@clack/prompts')).text({ message: '?', validate: () => 'No' })`,
    ],
    'inquirer gets no Enter': ['Ada', `require('@inquirer/prompts').input({ message: '?' })`],
    'a listener waits for data': ['', `new Promise((done) => process.stdin.once('data', done))`],
  };
  for (const [when, [lines, question]] of Object.entries(UNANSWERABLE)) {
    const scope = `require('pyinput/testing').stdioMgr(${JSON.stringify(lines)}, { processStdin: true }`;
    for (const [form, source] of Object.entries({
      callback: `${scope}, async () => ${question})`,
      disposable: `${scope}); (async () => ${question})()`,
    })) {
      it(`fails a ${form} scope with EOFError when ${when}`, async () => {
        const app = launch(process.execPath, ['-e', source], {
          ...PIPES,
          cwd: ROOT,
          timeout: 50_000,
        });
        const { stderr, exitCode } = await app.wait();
        expect(stderr).to.match(/EOFError: .*last line/);
        expect(exitCode).to.equal(1);
      });
    }
  }

  it('rejects with EOFError under node:test too, and lets the next tests run', async () => {
    const { stdout, exitCode } = await run(({ require }) => {
      const [{ test }, { rejects }] = [require('node:test'), require('node:assert')];
      const { stdioMgr } = require('pyinput/testing');
      const refuse = () =>
        require('@inquirer/prompts').input({ message: '?', validate: () => 'No' });
      for (const text of ['refused\n', 'no Enter']) {
        test(text, () =>
          rejects(stdioMgr(text, { processStdin: true }, refuse), { name: 'EOFError' }),
        );
      }
      test('sets the exit code', () =>
        stdioMgr(async () => (process.exitCode = await Promise.resolve(1))));
    });
    expect(stdout).to.match(/ pass 3\n/);
    expect(exitCode).to.equal(0);
  });

  it("names EOFError when the runner's timeout ends such a wait", async () => {
    const file = `${scratchFile()}.cjs`;
    writeFileSync(
      file,
      `const { stdioMgr } = require(${JSON.stringify(`${ROOT}/dist/testing.js`)});
      it('waits', function () {
        let noteEnd;
        new Promise((resolve) => (noteEnd = resolve)).then(() => this.timeout(1));
        return stdioMgr('', { processStdin: true }, () => new Promise((done) => {
          process.stdin.once('data', done).on('end', noteEnd);
        }));
      }).timeout(50000);`,
    );
    const mocha = ['node_modules/mocha/bin/mocha.js', '--no-config', file];
    const { stdout } = await launch(process.execPath, mocha, {
      ...PIPES,
      cwd: ROOT,
      timeout: 50_000,
    }).wait();
    expect(stdout).to.match(/Timeout of 1ms[^]*EOFError: .*last line/);
  });

  it('gives the unread text through process.stdin.fd, in turn with input()', () =>
    typing('one\né\nthree\nfour\n', ({ stdin }) => {
      expect(input()).to.equal('one');
      for (const byte of Buffer.from('é\n')) {
        const buffer = Buffer.alloc(1);
        readSync(process.stdin.fd, buffer);
        expect(buffer[0]).to.equal(byte);
      }
      expect(input()).to.equal('three');
      const { fd } = process.stdin;
      stdin.append('five\n');
      expect(readFileSync(fd, 'utf8')).to.equal('four\nfive\n');
      expect(() => input()).to.throw(EOFError);
    }));

  it('closes that descriptor with the scope, unless its number names another file by then', () => {
    expect(() => fstatSync(typing('', () => process.stdin.fd))).to.throw('EBADF');
    const other = typing('', () => (closeSync(process.stdin.fd), openSync(scratchFile(''), 'r')));
    expect(fstatSync(other).isFile()).to.equal(true);
    closeSync(other);
  });

  it('leaves alone a new file that takes the number of that descriptor', () => {
    // Linux gives a freed inode to the next file in the same folder, so this file goes there.
    const path = join(tmpdir(), `pyinput-test-${randomUUID()}`);
    try {
      const other = typing('one\n', ({ stdin }) => {
        closeSync(process.stdin.fd);
        const fd = openSync(path, 'w+');
        stdin.append('two\n');
        return fd;
      });
      expect(fstatSync(other).size).to.equal(0);
      closeSync(other);
    } finally {
      rmSync(path);
    }
  });

  it('still takes process.stdin for the original stdin when a question names it', async () => {
    const { reports } = await run(
      ({ require, input, report }) => {
        const ask = () => input('', { stdin: process.stdin });
        report(require('pyinput/testing').stdioMgr('fake\n', { processStdin: true }, ask));
      },
      { input: 'real\n' },
    );
    expect(reports).to.eql(['real']);
  });

  it('answers prompts', async () => {
    const questions = [
      { type: 'text', name: 'name', message: 'Name?' },
      { type: 'number', name: 'age', message: 'Age?' },
    ];
    expect(await typing('Ada\n36\n', () => prompts(questions))).to.eql({ name: 'Ada', age: 36 });
  });

  for (const [asker, ask] of Object.entries({
    readline: () => openReader().question('? '),
    inquirer: () => inquirer.input({ message: '?' }),
  })) {
    it(`rejects with EOFError when ${asker} asks past the end`, async () => {
      const app = await run(
        async ({ require, attempt, report, args }) => {
          const asks = {
            readline: () =>
              require('readline/promises').createInterface(process.stdin).question('? '),
            inquirer: () => require('@inquirer/prompts').input({ message: '?' }),
          };
          const twice = async () => [await asks[args](), await asks[args]()];
          const { stdioMgr } = require('pyinput/testing');
          report(await attempt(() => stdioMgr('one\n', { processStdin: true }, twice)));
        },
        { args: asker },
      );
      expect(app.reports, app.stderr).to.have.length(1);
      expect(app.reports[0]).to.match(/^EOFError: .*last line/);
    });

    it(`keeps concurrent scopes apart under ${asker}`, async () => {
      const answers = ['a', 'b', 'c'].map((line) => typing(`${line}\n`, ask));
      expect(await Promise.all(answers)).to.eql(['a', 'b', 'c']);
    });
  }

  it('throws that EOFError from a disposable scope, which has no promise to reject', async () => {
    const { stderr, exitCode } = await run(({ require }) => {
      require('pyinput/testing').stdioMgr('', { processStdin: true });
      require('readline').createInterface(process.stdin).question('? ', String);
    });
    expect(stderr).to.match(/EOFError: .*last line/);
    expect(exitCode).to.equal(1);
  });

  it('closes an interface that listens for the end, as Ctrl-D does', () =>
    typing('', async ({ stdout }) => {
      const reader = openReader(callbackReadline);
      reader.question('Name? ', expect.fail);
      await once(reader, 'close');
      expect(stdout.getvalue()).to.equal('Name? ');
      await rejects(async () => input(), EOFError);
    }));

  it('has the same transcript at a terminal, and gives the real stdin back', async () => {
    const { reports } = await converse(
      async ({ require, report }) => {
        const open = () =>
          require('readline/promises').createInterface(process.stdin, process.stdout);
        const scope = require('pyinput/testing').stdioMgr('fake\n', { processStdin: true });
        const reader = open();
        await reader.question('Inside? ');
        reader.close();
        scope.restore();
        report([scope.stdout.getvalue(), process.stdin.isTTY, process.stdout.isTTY]);
        report(await open().question('Outside? '));
        process.exit();
      },
      [['Outside? ', 'real\r']],
    );
    expect(reports).to.eql([['Inside? fake\n', true, true], 'real']);
  });

  it('answers an interface that was made before the scope', async () => {
    const { reports } = await run(
      async ({ require, report }) => {
        const reader = require('readline/promises').createInterface(process.stdin, process.stdout);
        for (const line of ['one\n', 'two\n']) {
          await require('pyinput/testing').stdioMgr(
            line,
            { processStdin: true },
            async ({ stdout }) => report([await reader.question('? '), stdout.getvalue()]),
          );
        }
        reader.close();
      },
      { input: undefined },
    );
    expect(reports).to.eql([
      ['one', '? one\n'],
      ['two', '? two\n'],
    ]);
  });

  it('leaves process.stdin as it found it', async () => {
    const state = () => [
      Object.getOwnPropertyDescriptors(process.stdin),
      process.stdin.eventNames(),
    ];
    const before = state();
    await typing('Ada\n', () => inquirer.input({ message: 'Name?' }));
    expect(state()).to.eql(before);
  });

  it('refuses wrong options', () => {
    expect(() => stdioMgr('', { stdin: true })).to.throw(TypeError, 'unknown option "stdin"');
    expect(() => stdioMgr('', { processStdin: 1 })).to.throw(TypeError, '"processStdin" must be');
    expect(() => stdioMgr('', {}, 5)).to.throw(TypeError, 'callback must be a function');
    expect(() => stdioMgr('', String, {})).to.throw(TypeError, 'callback must be a function');
  });
});
