import { takeOutputTurn } from '../node/standard-output';
import { noteOutput } from '../node/unfinished-line';
import { addon } from '../os/addon';
import { withCarets } from './prompt';

/** process.emitWarning would wait for the event loop, which a loop of input() never reaches. */
export function warn(message: string): void {
  const line = `pyinput: ${withCarets(message)}\n`;
  takeOutputTurn();
  noteOutput(2, line);
  addon.write(2, line);
}
