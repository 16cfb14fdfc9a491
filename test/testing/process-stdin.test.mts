import { rejects } from 'node:assert/strict';
import { once } from 'node:events';
import { stdin as importedStdin, stdout as importedStdout } from 'node:process';
import * as callbackReadline from 'node:readline';
import * as readline from 'node:readline/promises';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import * as inquirer from '@inquirer/prompts';
import { expect } from 'chai';
import prompts from 'prompts';
import { EOFError, input } from 'pyinput';
import { stdioMgr } from 'pyinput/testing';
import { converse, run } from '../support/program.mts';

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
