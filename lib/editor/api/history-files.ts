// The functions of pyinput/readline that load and save the history.
import { mkdirSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { check, checkOptions, INTEGER, type Rule } from '../../check';
import { OSError, ValueError } from '../../errors';
import { withSystemErrors } from '../../os/system-error';
import { history, rememberSaved } from '../history';
import { appendEntries, newest, readEntries, writeEntries } from '../history-file';
import { checkText } from '../hooks';
import { warn } from '../warn';

/** Options for `persistHistory`. */
export interface PersistHistoryOptions {
  /** The most lines to keep in the file. Default: `getHistoryLength()`, at first no limit. */
  limit?: number | undefined;
}

const COUNT: Rule = ['an integer, 0 or more', (value) => INTEGER[1](value) && Number(value) >= 0];

let historyLength = -1;

function home(): string {
  return (require('node:os') as typeof import('node:os')).homedir();
}

function withHistoryFile(path: string | undefined, action: (path: string) => void): void {
  if (path !== undefined) checkText('path', path);
  const file = path ?? join(home(), '.history');
  withSystemErrors(file, () => action(file));
}

function load(path: string, limit: number): void {
  rememberSaved(newest(readEntries(path), limit));
}

/** The most lines that saving leaves in a history file. Negative means no limit. */
export function getHistoryLength(): number {
  return historyLength;
}

/** Sets the most lines that saving leaves in a history file. Negative means no limit. */
export function setHistoryLength(length: number): void {
  check('length', length, INTEGER);
  historyLength = length;
}

/**
 * Adds a file's lines to the history. Default: `~/.history`.
 * @throws OSError if it cannot be read, with `code` `'ENOENT'` if it does not exist.
 */
export function readHistoryFile(path?: string): void {
  withHistoryFile(path, (file) => load(file, -1));
}

/**
 * Replaces a file with the history, all at once. Default: `~/.history`. To share a file between
 * processes, use `persistHistory` or `appendHistoryFile`.
 * @throws OSError if it cannot be written.
 */
export function writeHistoryFile(path?: string): void {
  withHistoryFile(path, (file) => writeEntries(file, history.lines, historyLength));
}

/**
 * Adds the newest `count` lines of the history to a file. Default: `~/.history`.
 * @throws OSError if it cannot be written or, as in Python, does not exist.
 */
export function appendHistoryFile(count: number, path?: string): void {
  check('count', count, INTEGER);
  if (count < 0) throw new ValueError('nelements must be positive');
  withHistoryFile(path, (file) => {
    statSync(file);
    appendEntries(file, newest(history.lines, count), historyLength);
  });
}

/**
 * Loads a history file and saves each new line to it at once. Processes can share the file. It
 * is created, with its folders, when first needed. If it cannot be used, one line on stderr says
 * so and the program goes on.
 *
 * @example
 * readline.persistHistory('~/.myapp_history', { limit: 1000 });
 */
export function persistHistory(path: string, options?: PersistHistoryOptions): void {
  checkText('path', path);
  checkOptions(options, { limit: COUNT });
  if (path === '') throw new ValueError('path must not be empty');
  const file = /^~[/\\]/.test(path) ? join(home(), path.slice(2)) : resolve(path);
  const chosenLimit = options?.limit;
  const limit = (): number => chosenLimit ?? historyLength;
  let hasWarned = false;
  const warnOnce = (verb: string, error: unknown): void => {
    if (!hasWarned) warn(`cannot ${verb} the history: ${(error as Error).message}`);
    hasWarned = true;
  };

  try {
    if (file !== history.persistedPath) withHistoryFile(file, () => load(file, limit()));
  } catch (error) {
    if (!(error instanceof OSError) || error.code === 'EISDIR') throw error;
    if (error.code !== 'ENOENT') warnOnce('load', error);
  }
  history.persistedPath = file;

  // A line that could not be saved gets another chance with the next one.
  let unsaved: string[] = [];
  history.onNewLine = (line) => {
    unsaved.push(line);
    try {
      withHistoryFile(file, () => {
        mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
        appendEntries(file, unsaved, limit());
      });
      unsaved = [];
    } catch (error) {
      warnOnce('save', error);
    }
  };
}
