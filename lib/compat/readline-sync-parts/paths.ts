// Answers that name a file or a folder: the rules of questionPath(), and the cd and pwd commands.
import { closeSync, existsSync, mkdirSync, openSync, realpathSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, resolve } from 'node:path';
import { escapeControls } from '../../text/controls';
import type { Options } from './option-types';

const withHome = (path: string): string => path.replace(/^~(?=[/\\]|$)/, homedir);

/** Carries out `cd` or `pwd`, and returns what it has to say. Anything else gives `undefined`. */
export function runFolderCommand(line: string): string | undefined {
  if (/^pwd(?:\s|$)/i.test(line)) return `${escapeControls(process.cwd())}\n`;
  if (!/^cd(?:\s|$)/i.test(line)) return undefined;
  const path = line
    .slice(2)
    .trim()
    .replace(/^(["'])(.*)\1$/, '$2');
  try {
    if (path) process.chdir(withHome(path));
    return '';
  } catch (error) {
    return `${escapeControls(String(error))}\n`;
  }
}

/** The absolute path that an answer names. If it exists, its symbolic links are followed. */
export function pathOf(answer: string): string {
  const path = resolve(withHome(answer));
  return existsSync(path) ? realpathSync(path) : path;
}

function faultOfExisting(path: string, rules: Options): string | undefined {
  if (rules.exists === false) return 'Already exists';
  const stats = statSync(path);
  if (rules.isFile && !stats.isFile()) return 'Not file';
  if (rules.isDirectory && !stats.isDirectory()) return 'Not directory';
  const [min, max] = [Number(rules.min) || 0, Number(rules.max) || Infinity];
  return stats.size < min || stats.size > max ? `Size ${stats.size} is out of range` : undefined;
}

function create(path: string, isDirectory: boolean): void {
  mkdirSync(isDirectory ? path : dirname(path), { recursive: true });
  // Appending cannot empty a file that another process has made in the meantime.
  if (!isDirectory) closeSync(openSync(path, 'a'));
}

/**
 * Checks an answer against the rules, and creates its file or folder if they say so. Returns
 * `true`, or else the reason for refusing it, which may be empty.
 */
export function admitPath(answer: string, rules: Options): true | string {
  try {
    const path = pathOf(answer);
    let fault: string | undefined;
    if (existsSync(path)) fault = faultOfExisting(path, rules);
    else if (rules.exists === true) fault = 'No such file or directory';
    else if (rules.create) create(path, Boolean(rules.isDirectory));
    if (fault) return `${fault}: ${escapeControls(path)}`;

    const verdict = typeof rules.validate !== 'function' || rules.validate(pathOf(answer));
    return verdict === true || typeof verdict === 'string' ? verdict : '';
  } catch (error) {
    // As in readline-sync, even an error from `validate` is shown, and the question is put again.
    return escapeControls(String(error));
  }
}
