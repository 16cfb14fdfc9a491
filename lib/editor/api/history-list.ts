// The functions of pyinput/readline that act on the history in memory.
import { BOOLEAN, check, INTEGER } from '../../check';
import { ValueError } from '../../errors';
import { history, rememberLine } from '../history';
import { checkText } from '../hooks';

function spliceItem(position: number, ...replacement: string[]): void {
  check('position', position, INTEGER);
  if (position < 0) throw new ValueError('History index cannot be negative');
  if (position >= history.lines.length) {
    throw new ValueError(`No history item at position ${position}`);
  }
  history.lines.splice(position, 1, ...replacement);
  history.revision++;
}

/** Adds a line to the history, and to the file of `persistHistory`, as if it had been typed. */
export function addHistory(line: string): void {
  checkText('line', line);
  rememberLine(line);
}

/** Empties the history in memory. No file is changed. */
export function clearHistory(): void {
  history.lines = [];
  history.revision++;
}

/** How many lines the history holds now. */
export function getCurrentHistoryLength(): number {
  return history.lines.length;
}

/** The line at `index`, **counting from 1** as Python does, or `null` if there is none. */
export function getHistoryItem(index: number): string | null {
  check('index', index, INTEGER);
  return history.lines[index - 1] ?? null;
}

/**
 * Removes the line at `position`, **counting from 0** as Python does.
 * @throws ValueError if there is none.
 */
export function removeHistoryItem(position: number): void {
  spliceItem(position);
}

/**
 * Replaces the line at `position`, **counting from 0** as Python does.
 * @throws ValueError if there is none.
 */
export function replaceHistoryItem(position: number, line: string): void {
  checkText('line', line);
  spliceItem(position, line);
}

/** Whether answers enter the history by themselves. Empty lines and immediate repeats never do. */
export function setAutoHistory(enabled: boolean): void {
  check('enabled', enabled, BOOLEAN);
  history.isAutomatic = enabled;
}
