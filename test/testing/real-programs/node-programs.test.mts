// One quick run of each dialogue. under-load.suite.mts repeats them on a busy machine.
import { posix } from '../../support/platforms.mts';
import { NODE_DIALOGUES } from './dialogues.mts';

posix.describe('launch, typing as a person does', () => {
  for (const [name, converse] of Object.entries(NODE_DIALOGUES)) it(`drives ${name}`, converse);
});
