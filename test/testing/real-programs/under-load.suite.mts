// Holds each dialogue 20 times, several at once, while every processor has busy work to do.
import { availableParallelism } from 'node:os';
import { launch } from 'pyinput/testing';
import { tool } from '../../../scripts/toolchain.mts';
import { driveFzf, drivePromptToolkit, NODE_DIALOGUES } from './dialogues.mts';

const RUNS = 20;
const AT_ONCE = 4;

describe(`launch on a loaded machine, ${RUNS} times over`, function () {
  this.timeout(600_000);
  const folders = {};
  let busy = [];

  before(() => {
    Object.assign(folders, { fzf: tool('fzf'), python: tool('prompt_toolkit') });
    busy = Array.from({ length: 2 * availableParallelism() }, () =>
      launch('sh', ['-c', 'while :; do :; done']),
    );
  });
  after(() => Promise.all(busy.map((app) => app[Symbol.asyncDispose]())));

  for (const [name, converse] of Object.entries({
    ...NODE_DIALOGUES,
    fzf: () => driveFzf(folders.fzf),
    'a prompt_toolkit prompt': () => drivePromptToolkit(folders.python),
  })) {
    it(`drives ${name}`, async () => {
      let started = 0;
      const work = async () => {
        while (started++ < RUNS) await converse();
      };
      await Promise.all(Array.from({ length: AT_ONCE }, work));
    });
  }
});
