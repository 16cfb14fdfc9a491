// The functions of pyinput/readline that act on the line, its keys and its hooks.
import { check, FUNCTION, orNull } from '../../check';
import { chosenEditor } from '../backend';
import { checkText, hooks } from '../hooks';
import { ShownLine } from '../shown-line';

/**
 * Acts on one line of an inputrc file, such as `'tab: complete'` or `'set editing-mode vi'`.
 * The built-in editor honours a binding of Tab and `history-size`, and warns of anything else.
 */
export function parseAndBind(line: string): void {
  checkText('line', line);
  chosenEditor().parseAndBind(line);
}

/**
 * Reads an inputrc file: by default the last one read. The built-in editor only warns.
 * @throws OSError if GNU Readline cannot read the file.
 */
export function readInitFile(path?: string): void {
  if (path !== undefined) checkText('path', path);
  chosenEditor().readInitFile(path);
}

/** The text of the line being edited. */
export function getLineBuffer(): string {
  return chosenEditor().lineBuffer();
}

/** Inserts text at the cursor. It shows after the next key, or after `redisplay()`. */
export function insertText(text: string): void {
  checkText('text', text);
  chosenEditor().insertText(text);
}

/** Brings the line on the screen up to date. After printed lines, it draws the prompt again too. */
export function redisplay(): void {
  ShownLine.current?.redisplay();
}

/** Sets a function to run just before each prompt is shown, or removes it with `null`. */
export function setStartupHook(hook: (() => void) | null = null): void {
  check('hook', hook, orNull(FUNCTION));
  hooks.startup = hook;
}

/** Sets a function to run between each prompt and its first key, or removes it with `null`. */
export function setPreInputHook(hook: (() => void) | null = null): void {
  check('hook', hook, orNull(FUNCTION));
  hooks.preInput = hook;
}

/** The function that `setPreInputHook` set, or `null`. */
export function getPreInputHook(): (() => void) | null {
  return hooks.preInput;
}
