import { addon } from '../os/addon';
import { takeOutputTurn } from './standard-output';
import { noteOutput } from './unfinished-line';

/** One line on stderr. process.emitWarning would wait for the event loop, which may be stopped. */
export function writeNotice(message: string, isAfterPrompt = false): void {
  const line = `${isAfterPrompt ? '\n' : ''}pyinput: ${message}\n`;
  takeOutputTurn();
  noteOutput(2, line);
  addon.write(2, line);
}
