// PYINPUT_ANSWERS, which answers questions by their prompts.
import { readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect } from 'chai';
import { launch } from 'pyinput/testing';
import { PIPES, ROOT, run, scratchFile } from '../support/program.mts';

const fileOf = (answers) =>
  scratchFile(
    typeof answers === 'string' || Buffer.isBuffer(answers) ? answers : JSON.stringify(answers),
  );

/** Runs a program with these answers. In what it reports, the file's path is `FILE`. */
async function answering(answers, main, options) {
  const path = fileOf(answers);
  const result = await run(main, { terminal: false, env: { PYINPUT_ANSWERS: path }, ...options });
  const shorten = (text) => text.replace(JSON.stringify(path), 'FILE');
  const reports = JSON.parse(JSON.stringify(result.reports), (_, value) =>
    typeof value === 'string' ? shorten(value) : value,
  );
  return { ...result, reports };
}

describe('the release script', () => {
  const ANSWERS = JSON.parse(readFileSync(join(ROOT, 'examples/release.json'), 'utf8'));
  const release = (options) =>
    launch(process.execPath, [join(ROOT, 'examples/release.mjs')], options).wait();
  const NO_TERMINAL = { ...PIPES, terminal: false };

  for (const [where, options] of [
    ['at a terminal', {}],
    ['with no terminal', NO_TERMINAL],
  ]) {
    it(`runs from one JSON file ${where}, and never shows the password`, async () => {
      const { stdout, stderr, echo, exitCode } = await release({
        ...options,
        env: { PYINPUT_ANSWERS: fileOf(ANSWERS) },
      });
      const all = stdout + stderr + echo;
      for (const line of [
        '2) production\nEnv? staging\n',
        'Replicas? [2] 3\n',
        'Password: \n',
        'Deploy? [y/n] y\n',
      ]) {
        expect(all).to.include(line);
      }
      expect(stdout).to.include(
        'Deploying 3 replicas to staging, without migrations (the password has 14',
      );
      expect(all).not.to.include(ANSWERS['Password:']);
      expect(exitCode).to.equal(0);
    });
  }

  for (const [typo, options, message] of [
    [
      'a value',
      () => ({ env: { PYINPUT_ANSWERS: fileOf({ ...ANSWERS, 'Env?': 'stagin' }) } }),
      /ValueError: the answer "stagin" to "Env\?" in .* was refused: Please enter/,
    ],
    [
      'a key',
      () => ({
        env: { PYINPUT_ANSWERS: fileOf({ ...ANSWERS, 'Deploy?': undefined, 'Deplyo?': true }) },
      }),
      /RuntimeError: .* has no answer to "Deploy\?"/,
    ],
    [
      'a line of stdin',
      () => ({ stdin: 'file', input: 'stagin\n2\n3\npw\nn\ny\n' }),
      /ValueError: the answer "stagin" to "Env\?" was refused: Please enter/,
    ],
  ]) {
    it(`stops before it acts when there is a typo in ${typo}`, async () => {
      const { stdout, stderr, exitCode } = await release({ ...NO_TERMINAL, ...options() });
      expect(stderr).to.match(message);
      expect([stdout.includes('Deploying'), exitCode]).to.eql([false, 1]);
    });
  }
});

describe('a file of named answers', () => {
  for (const form of ['blocking', 'promised']) {
    it(`answers each ${form} question that has a prompt, and leaves stdin for data`, async () => {
      const { reports, stderr } = await answering(
        '{ "Name?": " Ada ", "Version?": 1.10, "Port?": null, "Tag?": null, "Sim?": true, "Key?": "\\u001b[A", "Password:": 1234, ">": ["add", "quit"] }',
        async (tools) => {
          const { args, promises, report, sys } = tools;
          const { ask, confirm, getpass, input, readKey } = args === 'blocking' ? tools : promises;
          report([
            await input('\x1b[32mName?\x1b[0m '),
            await input('Name?'),
            await ask('Version?'),
            await ask('Port?', Number, { default: 80 }),
            await input('Tag? ', { initial: 'v1' }),
            await confirm('Sim?', { yes: ['s'] }),
            (await readKey('Key? ')).name,
            await getpass(),
            [await input('> '), await input('> ')],
            [await input(), sys.stdin.read()],
          ]);
        },
        { args: form, input: 'data\nmore\n' },
      );
      expect(reports).to.eql([
        [
          ' Ada ',
          ' Ada ',
          '1.10',
          80,
          'v1',
          true,
          'up',
          '1234',
          ['add', 'quit'],
          ['data', 'more\n'],
        ],
      ]);
      expect(stderr).to.equal('Password: \n');
    });
  }

  it("answers the drop-ins by the program's own query, without the guide", async () => {
    const { reports, stdout } = await answering(
      {
        'Age?': 36,
        'Go?': false,
        'Sure?': 'yes',
        'Which?': 2,
        'Wait.': null,
        'Pin?': 'hunter2',
        'City?': 'Oslo',
      },
      ({ report, require }) => {
        const [rs, prompt] = [require('pyinput/readline-sync'), require('pyinput/prompt-sync')()];
        const keys = [
          rs.keyInYN('Go?'),
          rs.keyInYNStrict('Sure?'),
          rs.keyInSelect(['a', 'b'], 'Which?'),
          rs.keyInPause('Wait.'),
        ];
        const hidden = [rs.question('Pin? ', { hideEchoBack: true }), prompt.hide('Pin? ')];
        report([
          rs.questionInt('Age? '),
          ...keys,
          hidden.map(({ length }) => length),
          prompt('City? '),
        ]);
      },
    );
    expect(reports).to.eql([[36, false, true, 1, null, [7, 7], 'Oslo']]);
    expect(stdout).to.include('Go? [y/n]: n\n').and.not.include('hunter2');
  });

  it('names the key of an answer that is missing, used up or refused, and never a password', async () => {
    const { reports } = await answering(
      {
        'List?': ['a'],
        'Age?': 'x',
        'Name?': true,
        'Key?': 'abc',
        'Pin?': 'hunter2',
        'Two:': 'hunter\n2',
      },
      ({ ask, attempt, confirm, getpass, input, int, readKey, report, require }) => {
        const rs = require('pyinput/readline-sync');
        for (const question of [
          () => confirm('Deploy?', { default: true }),
          () => [input('List?'), input('List?')],
          () => ask('Age?', int, { invalid: 'No.' }),
          () => ask('Age?', int, { invalid: 'No.', retry: true }),
          () => rs.questionInt('Age?', { limitMessage: 'No.' }),
          () => input('Name?'),
          () => readKey('Key?'),
          () => rs.keyInYN('Age?'),
          () =>
            rs.question('Pin?', { hideEchoBack: true, limit: 'x', limitMessage: '$<lastInput>' }),
          () => getpass('Two:'),
        ]) {
          report(attempt(question));
        }
      },
    );
    expect(reports).to.eql([
      'RuntimeError: FILE has no answer to "Deploy?"',
      'RuntimeError: the list for "List?" in FILE has run out',
      ...Array(3).fill('ValueError: the answer "x" to "Age?" in FILE was refused: No.'),
      'ValueError: the answer "true" to "Name?" in FILE was refused: This is no yes-or-no question; give its text.',
      'ValueError: the answer "abc" to "Key?" in FILE was refused: It must be one key.',
      'ValueError: the answer "x" to "Age?" in FILE was refused: It must be y or n.',
      'ValueError: the answer to "Pin?" in FILE was refused',
      'ValueError: the answer to "Two:" in FILE was refused: It must be one line.',
    ]);
  });

  it("ends a program's own loop that refuses a single value for ever", async () => {
    const { reports } = await answering({ 'Age?': 'x' }, ({ attempt, input, int, report }) => {
      let outcome;
      do outcome = attempt(() => int(input('Age?')));
      while (outcome.startsWith('ValueError'));
      report(outcome);
    });
    expect(reports[0]).to.match(/^RuntimeError: "Age\?" in FILE has been asked 1000 times/);
  });

  const askName = ({ attempt, input, report }) => report(attempt(() => input('Name?')));

  for (const [text, reason] of [
    ['{ "Password:": hunter2 }', /^it is not valid JSON( \(line 1\))?$/],
    ['{\n"Name?": "Ada",\n}', /^it is not valid JSON( \(line 3\))?$/],
    ['', /^it is not valid JSON$/],
    ['["Ada"]', /^it must hold one object/],
    ['{ "Name?": { "first": "Ada" } }', /^"Name\?" must be text, a number/],
    ['{ "Name?": "Ada", "Name? ": "Bo" }', /^it has "Name\?" twice/],
  ]) {
    it(`is refused, by its name, if it holds ${JSON.stringify(text)}`, async () => {
      const { reports } = await answering(text, askName);
      const [start, given] = reports[0].split('names: ');
      expect(start).to.equal('RuntimeError: cannot use FILE, which PYINPUT_ANSWERS ');
      expect(given).to.match(reason);
    });
  }

  it('is an error that names it if it is missing', async () => {
    const { reports } = await run(askName, { env: { PYINPUT_ANSWERS: 'no-such.json' } });
    expect(reports[0]).to.match(/^RuntimeError: cannot use ".*no-such\.json".*no such file/i);
  });

  for (const encoding of ['utf8', 'utf16le']) {
    it(`may be saved in ${encoding} with a byte-order mark`, async () => {
      const bytes = Buffer.from('\ufeff{\r\n"Name?": "Zoë"\r\n}', encoding);
      expect((await answering(bytes, askName)).reports).to.eql(['Zoë']);
    });
  }

  it('is found from the folder that the program started in', async () => {
    const path = fileOf({ 'Name?': 'Ada' });
    const program = `const { input } = require(${JSON.stringify(ROOT)}); process.chdir('..'); input('Name? ')`;
    const options = { ...PIPES, cwd: dirname(path), env: { PYINPUT_ANSWERS: basename(path) } };
    expect((await launch(process.execPath, ['-e', program], options).wait()).stdout).to.equal(
      'Name? Ada\n',
    );
  });

  it('gives way to a test scope, shows controls as text, and adds nothing to the history', async () => {
    const { reports, stdout } = await answering(
      { 'Name?': '\x1b[2J' },
      ({ input, report, require }) => {
        const { mockInput, stdioMgr } = require('pyinput/testing');
        const { getCurrentHistoryLength } = require('pyinput/readline');
        const scoped = [
          mockInput('a', () => input('Name?')),
          stdioMgr('b\n', () => input('Name?')),
        ];
        report([...scoped, input('Name?').length, getCurrentHistoryLength()]);
      },
    );
    expect(reports).to.eql([['a', 'b', 4, 0]]);
    expect(stdout).to.include('Name?\\x1b[2J\n');
  });
});
