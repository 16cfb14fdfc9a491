// Dialogues with programs that read key by key, and so fail if keys reach them as one paste.
import { join } from 'node:path';
import { expect } from 'chai';
import { launch } from 'pyinput/testing';
import { ROOT } from '../../support/program.mts';

/** Ink draws only its last frame under CI. */
const ENV = { CI: 'false', LC_ALL: 'C.UTF-8' };
const OPTIONS = { cwd: ROOT, env: ENV, sharedTerminal: true, timeout: 50_000 };

const node = (...args) => launch(process.execPath, args, OPTIONS);
const esm = (source) => node('--input-type=module', '-e', source);

async function expectLastWords(app, text) {
  await app.expect(text, { from: 'program' });
  expect((await app.wait()).exitCode, app.transcript).to.equal(0);
}

export const NODE_DIALOGUES = {
  async 'an Ink wizard'() {
    const app = node(join(ROOT, 'test/testing/real-programs/ink-wizard.mjs'));
    await app.expect('Name?');
    app.press('A', 'x', 'backspace');
    app.sendLine('da');
    // These do not wait for the second step to show.
    app.press('down', 'down', 'up', 'enter');
    await expectLastWords(app, '["Ada","green"]');
  },

  async clack() {
    const app = esm(`import { confirm, select, text } from '@clack/prompts';
      const options = [{ value: 'red' }, { value: 'green' }, { value: 'blue' }];
      console.log(JSON.stringify([
        await text({ message: 'Name?' }),
        await select({ message: 'Colour?', options }),
        await confirm({ message: 'Sure?' }),
      ]));`);
    await app.expect('Name?');
    app.press('A', 'a', 'left', 'd', 'enter');
    await app.expect('Colour?');
    app.press('down', 'enter');
    await app.expect('Sure?');
    app.press('right', 'enter');
    await expectLastWords(app, '["Ada","green",false]');
  },

  async "inquirer's cursor editing"() {
    const app = esm(`import { input } from '@inquirer/prompts';
      console.log(JSON.stringify([await input({ message: 'Name?' })]));`);
    await app.expect('Name?');
    app.press('k', 'e', 'home', 'M', 'i', 'end', '!', 'enter');
    await expectLastWords(app, '["Mike!"]');
  },

  async 'node:readline'() {
    const app = esm(`import { createInterface } from 'node:readline/promises';
      const reader = createInterface(process.stdin, process.stdout);
      console.log(JSON.stringify([await reader.question('Name? ')]));
      reader.close();`);
    await app.expect('Name? ');
    app.press('M', 'k', 'e', 'left', 'left', 'i', 'enter');
    await expectLastWords(app, '["Mike"]');
  },
};

/** `folder` holds the program. fzf draws nothing until it is told where the cursor is. */
export async function driveFzf(folder) {
  const app = launch(join(folder, 'fzf'), ['--height=10', '--no-sort', '--exact', '--sync'], {
    ...OPTIONS,
    env: { ...ENV, FZF_DEFAULT_OPTS: undefined, FZF_DEFAULT_OPTS_FILE: undefined },
    stdin: 'pipe',
    input: 'apple\nbanana\ncherry\nmango\n',
    stdout: 'pipe',
  });
  await app.expectScreen('4/4');
  app.press('n', 'home', 'a');
  await app.expectScreen(/2\/4[^]*> an$/);
  app.press('up', 'enter');
  expect(await app.wait()).to.include({ stdout: 'mango\n', exitCode: 0 });
}

/** `folder` holds a Python that has prompt_toolkit, which draws the prompt's space as a move. */
export async function drivePromptToolkit(folder) {
  const script = 'from prompt_toolkit import prompt; print([prompt("Name? ")])';
  const app = launch(join(folder, 'python3'), ['-c', script], OPTIONS);
  await app.expect('Name? ');
  await app.expectScreen('Name? ');
  app.press('M', 'k', 'e', 'left', 'left', 'i', 'enter');
  await expectLastWords(app, "['Mike']");
  expect(app.transcript).to.not.include('WARNING');
}
