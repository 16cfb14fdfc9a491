import { addon } from '../os/addon';
import { takeOutputTurn } from './standard-output';
import { noteOutput } from './unfinished-line';

/**
 * Writes one line on stderr at once. `process.emitWarning` would wait for the event loop, which is
 * stopped during a blocking call.
 */
export function writeNotice(message: string, isAfterPrompt = false): void {
  const line = `${isAfterPrompt ? '\n' : ''}pyinput: ${message}\n`;
  takeOutputTurn();
  noteOutput(2, line);
  addon.write(2, line);
}
