// The one history list of the process. The built-in editor reads it, and GNU Readline gets a copy.
import { shared } from '../shared-state';

interface History {
  lines: string[];
  /**
   * This number changes whenever the list does, except when lines are added at its end or dropped
   * from its start.
   */
  revision: number;
  /** The most lines to hold, from `set history-size`, and how many have been dropped for it. */
  size: number;
  dropped: number;
  /** The state of the list when GNU Readline's copy was last made to match it. */
  copied?: { revision: number; total: number } | undefined;
  isAutomatic: boolean;
  /** The file of `persistHistory`, and what saves each new line to it. */
  persistedPath?: string;
  onNewLine?: (line: string) => void;
}

const EMPTY: History = { lines: [], revision: 0, size: Infinity, dropped: 0, isAutomatic: true };

export const history = (shared.history ??= EMPTY) as History;

function dropOldest(): void {
  const excess = history.lines.length - history.size;
  if (excess > 0) history.dropped += history.lines.splice(0, excess).length;
}

/** A negative size means no limit. */
export function setHistorySize(size: number): void {
  history.size = size < 0 ? Infinity : size;
  dropOldest();
}

/** Adds lines that are in a file already. */
export function rememberSaved(lines: string[]): void {
  history.lines = history.lines.concat(lines);
  dropOldest();
}

export function rememberLine(line: string): void {
  history.lines.push(line);
  dropOldest();
  history.onNewLine?.(line);
}

export function rememberAnswer(line: string): void {
  if (history.isAutomatic && line !== '' && line !== history.lines.at(-1)) rememberLine(line);
}
