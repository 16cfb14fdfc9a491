// Dialogues with real programs, which scripts/test-runners.mts puts through each runner.
const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const { mkdtempSync, readFileSync, writeFileSync } = require('node:fs');
const { devNull } = require('node:os');
const { join, resolve } = require('node:path');

const SLOW = { timeout: 30_000 };
const SHARED = { ...SLOW, sharedTerminal: true };

// The project that these run in is itself a scratch folder.
const newFolder = () => mkdtempSync(resolve('work-'));

module.exports = (test, _core, _promises, { launch, stdioMgr }) => {
  const node = (script, options) => launch(process.execPath, ['-e', script], options);

  test('drives an inquirer menu', async () => {
    const app = node(
      `require('@inquirer/prompts')
        .select({ message: 'Colour?', choices: ['red', 'green', 'blue'] })
        .then((colour) => console.log('You chose', colour));`,
      SHARED,
    );
    await app.expectScreen('❯ red\n  green\n  blue');
    app.press('down', 'down', 'up');
    await app.expectScreen('  red\n❯ green\n  blue');
    app.press('enter');
    await app.wait();
    assert.equal(await app.screen(), '✔ Colour? green\nYou chose green');
  });

  test('drives several inquirer questions, one of which refuses an answer', async () => {
    const app = node(
      `const { confirm, input, password } = require('@inquirer/prompts');
      const validate = (name) => !name.includes(' ') || 'No spaces';
      (async () => console.log(JSON.stringify([
        await input({ message: 'Project name?', default: 'demo', validate }),
        await password({ message: 'Token?' }),
        await confirm({ message: 'Publish?' }),
      ])))();`,
      { ...SLOW, env: { TERM: 'xterm-256color', FORCE_COLOR: '1', NO_COLOR: undefined } },
    );
    assert.equal(await app.expect('? Project name? (demo)'), 'stdout');
    assert.ok(!app.output.stdout.includes('? Project name? (demo)'), 'the prompt has no colour');
    app.sendLine('my app');
    await app.expectScreen('No spaces');
    app.press('ctrl+u');
    app.sendLine('mine');
    await app.expectScreen('? Project name?', { absent: true });
    await app.expect('Token?');
    app.sendLine('hunter2');
    await app.expect('Publish? (Y/n)');
    assert.doesNotMatch(app.transcript, /hunter2/);
    app.sendLine('n');
    assert.equal((await app.match(/^\[".*\]$/m)).text, '["mine","hunter2",false]');
  });

  test('drives prompts', async () => {
    const app = node(
      `const choices = ['tea', 'milk', 'sugar'].map((title) => ({ title, value: title }));
      require('prompts')([
        { type: 'number', name: 'cups', message: 'Cups?' },
        { type: 'multiselect', name: 'with', message: 'With?', choices },
      ]).then((answers) => console.log(JSON.stringify(answers)));`,
      SHARED,
    );
    await app.expect('Cups?');
    app.sendLine('2');
    await app.expectScreen('sugar');
    app.press('space', 'down', 'down', 'space', 'enter');
    await app.expect('{"cups":2,"with":["tea","sugar"]}');
    assert.equal((await app.wait()).exitCode, 0);
  });

  test('drives npm init', async () => {
    const cwd = newFolder();
    const app = launch('npm', ['init', '--offline', '--no-update-notifier'], { ...SHARED, cwd });
    await app.expect(/package name: \(.*\) /);
    app.sendLine('demo');
    const { index, groups } = await app.match([/version: \((.*)\) /, 'Sorry']);
    assert.deepEqual([index, ...groups], [0, '1.0.0']);
    app.sendLine('2.0.0');
    // Which questions follow depends on npm's version.
    while ((await app.match(['Is this OK? (yes) ', /^[a-z ]+: (\(.*\) )?$/m])).index === 1) {
      app.press('enter');
    }
    await app.expectScreen('"name": "demo"');
    app.sendLine('yes');
    assert.equal((await app.wait()).exitCode, 0);
    const { name, version } = JSON.parse(readFileSync(join(cwd, 'package.json'), 'utf8'));
    assert.equal(`${name}@${version}`, 'demo@2.0.0');
  });

  test('drives git add -p', async () => {
    const cwd = newFolder();
    const env = {
      ...process.env,
      GIT_CONFIG_GLOBAL: devNull,
      GIT_CONFIG_NOSYSTEM: '1',
      LC_ALL: 'C',
    };
    const git = (...args) =>
      execFileSync('git', args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
    const middle = 'same\n'.repeat(10);
    git('init');
    writeFileSync(join(cwd, 'notes'), `old top\n${middle}old end\n`);
    git('add', 'notes');
    writeFileSync(join(cwd, 'notes'), `new top\n${middle}new end\n`);

    const app = launch('git', ['add', '-p'], { ...SLOW, cwd, env });
    for (const answer of ['n', 'y']) {
      const { place, before } = await app.match(/Stage this hunk \[.*\]\? /);
      assert.equal(place, 'stdout');
      assert.match(before, answer === 'n' ? /^\+new top$/m : /^\+new end$/m);
      app.sendLine(answer);
    }
    await app.wait();
    assert.equal(git('show', ':notes'), `old top\n${middle}new end\n`);
  });

  function less(options) {
    const file = join(newFolder(), 'rows');
    writeFileSync(file, Array.from({ length: 99 }, (_, at) => `row ${at + 1}\n`).join(''));
    const env = { LESS: undefined, LESSOPEN: undefined, LESSHISTFILE: '-', TERM: 'xterm' };
    return launch('less', [file], { ...options, env, rows: 4 });
  }

  test('drives less', async () => {
    const app = less(SHARED);
    await app.expectScreen(/^row 1\nrow 2\nrow 3\n/);
    app.press('down');
    await app.expectScreen('row 2\nrow 3\nrow 4\n:');
    app.sendLine('/row 50');
    await app.expectScreen('row 50\nrow 51\nrow 52\n:');
    app.press('shift+g');
    await app.expectScreen('row 99\n(END)');
    app.press('q');
    assert.equal((await app.wait()).exitCode, 0);
    assert.equal(await app.screen(), '');
  });

  test('suggests sharedTerminal when less has none', async () => {
    const app = less(SLOW);
    await app.expect('row 3');
    app.press('q');
    await assert.rejects(app.expect('never', { timeout: 1 }), /\{ sharedTerminal: true \}/);
  });

  test('drives ssh-keygen', async () => {
    const key = join(newFolder(), 'key');
    const env = { SSH_ASKPASS_REQUIRE: 'never' };
    const app = launch('ssh-keygen', ['-t', 'ed25519', '-f', key], { ...SLOW, env });
    for (const prompt of ['(empty for no passphrase): ', 'same passphrase again: ']) {
      assert.equal(await app.expect(prompt), 'terminal');
      app.sendLine('correct horse');
    }
    const { exitCode, transcript } = await app.wait();
    assert.equal(exitCode, 0);
    assert.doesNotMatch(transcript, /horse/);
    const open = (phrase) =>
      execFileSync('ssh-keygen', ['-y', '-P', phrase, '-f', key], { stdio: 'pipe' });
    assert.match(open('correct horse').toString(), /^ssh-ed25519 /);
    assert.throws(() => open(''));
  });

  test("drives Python's input() and getpass()", async () => {
    const script = 'from getpass import getpass; print(input("User? "), len(getpass("Secret? ")))';
    const app = launch('python3', ['-c', script], SLOW);
    assert.equal(await app.expect('User? '), 'stderr');
    app.sendLine('ada');
    assert.equal(await app.expect('Secret? '), 'terminal');
    app.sendLine('hunter2');
    const { stdout, echo } = await app.wait();
    assert.deepEqual([stdout, echo], ['ada 7\n', 'ada\nSecret? \n']);
  });

  test("drives Python's curses, whose password is not echoed", async () => {
    const script = `import curses
def main(window):
    window.addstr("Key? ")
    key = window.getkey()
    window.addstr(1, 0, "Secret? ")
    return key, len(window.getstr())
print(*curses.wrapper(main))`;
    const app = launch('python3', ['-c', script], SHARED);
    await app.expectScreen('Key?');
    app.press('left');
    await app.expectScreen('Key?\nSecret?');
    app.sendLine('hunter2');
    assert.doesNotMatch((await app.wait()).transcript, /hunter2/);
    assert.equal(await app.screen(), 'KEY_LEFT 7');
  });

  test('answers readline and inquirer in this process', () =>
    stdioMgr('Ada\n\x1b[B\n', { processStdin: true }, async ({ stdout }) => {
      const { stdin: input, stdout: output } = process;
      const reader = require('node:readline/promises').createInterface({ input, output });
      assert.equal(await reader.question('Name? '), 'Ada');
      reader.close();
      assert.equal(stdout.getvalue(), 'Name? Ada\n');
      const { select } = require('@inquirer/prompts');
      assert.equal(await select({ message: 'Colour?', choices: ['red', 'green'] }), 'green');
    }));
};
