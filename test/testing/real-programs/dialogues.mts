// Dialogues with programs that read key by key, and so fail if keys reach them as one paste.
import { join } from 'node:path';
import { expect } from 'chai';
import * as testing from 'pyinput/testing';
import { ROOT } from '../../support/program.mts';

const OPTIONS = { sharedTerminal: true, timeout: 50_000 };

/** Every program here is started as in CI, where Ink would draw only its last frame. */
function launch(command, args, options) {
  const { env } = process;
  process.env = { ...env, CI: 'true' };
  try {
    return testing.launch(command, args, options);
  } finally {
    process.env = env;
  }
}

const node = (...args) => launch(process.execPath, args, OPTIONS);
const esm = (source) => node('--input-type=module', '-e', source);

async function expectLastWords(app, text) {
  await app.expect(text);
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

  async "an Ink menu's screen"() {
    const app = node(join(ROOT, 'test/testing/real-programs/ink-wizard.mjs'));
    await app.expect('Name?');
    app.press('enter');
    await app.expect('Colour?');
    app.press('down', 'up', 'down', 'down');
    expect(await app.screen()).to.equal('Colour?\n  red\n  green\n> blue');
    app.press('enter');
    await expectLastWords(app, '["","blue"]');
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
    app.press('k', 'e', 'home', 'M', 'i', 'end', '!');
    await app.expect('Name? Mike!');
    app.press('enter');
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
  const script = `unset FZF_DEFAULT_OPTS FZF_DEFAULT_OPTS_FILE
    echo "[$(printf '%s\\n' apple banana cherry mango | "$0" --height=10 --no-sort --exact --sync)]"`;
  const app = launch('sh', ['-c', script, join(folder, 'fzf')], OPTIONS);
  await app.expectScreen('4/4');
  app.press('n', 'home', 'a');
  await app.expectScreen(/2\/4[^]*> an$/);
  app.press('up', 'enter');
  await expectLastWords(app, '[mango]');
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
