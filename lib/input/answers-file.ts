// Reads the file that PYINPUT_ANSWERS names. It may hold passwords, so no error quotes a value.
import { RuntimeError } from '../errors';
import { open } from '../files/open';
import { withoutInvisible } from '../screen/prompt';
import { quoted } from '../text/controls';

/** Text as it would be typed, a yes or a no, or `null` for a bare Enter. */
export type NamedValue = string | boolean | null;

export type NamedValues = Map<string, NamedValue | NamedValue[]>;

/** A string of JSON, with the colon after it if it is a key, or else a number. */
const TOKEN = /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|-?\d[\d.eE+-]*/g;

export function keyOf(prompt: string): string {
  return withoutInvisible(prompt).trim();
}

function isValue(value: unknown): value is NamedValue {
  return value === null || typeof value !== 'object';
}

function checkSyntax(text: string): void {
  try {
    JSON.parse(text);
  } catch (error) {
    // The parser's own message shows the text around the fault.
    const position = /at position (\d+)/.exec((error as Error).message)?.[1];
    const line = position && text.slice(0, Number(position)).split('\n').length;
    // oxlint-disable-next-line preserve-caught-error -- the cause would show that text too
    throw new Error(`it is not valid JSON${line ? ` (line ${line})` : ''}`);
  }
}

function parse(text: string): NamedValues {
  checkSyntax(text);
  const keys: string[] = [];
  // A number is typed as it is written. As a number of JavaScript's, version 1.10 would be 1.1.
  const withNumbersAsText = text.replace(TOKEN, (token, string?: string, colon?: string) => {
    if (string && colon) keys.push(keyOf(JSON.parse(string) as string));
    return string ? token : `"${token}"`;
  });
  const data: unknown = JSON.parse(withNumbersAsText);
  if (isValue(data) || Array.isArray(data)) {
    throw new Error('it must hold one object, such as { "Name?": "Ada" }');
  }
  const values: NamedValues = new Map();
  for (const [prompt, value] of Object.entries(data as object)) {
    if (![value].flat().every(isValue)) {
      throw new Error(`${quoted(prompt)} must be text, a number, true, false, null or a list`);
    }
    values.set(keyOf(prompt), value as NamedValue | NamedValue[]);
  }
  // JSON.parse keeps the last of two like keys, and says nothing of the first.
  const repeated = keys.sort().find((key, at) => key === keys[at + 1]);
  if (repeated === undefined) return values;
  throw new Error(`it has ${quoted(repeated)} twice; give a repeated question a list`);
}

export function readAnswersFile(path: string): NamedValues {
  try {
    const file = open(path, { encoding: 'auto' });
    try {
      return parse(file.read());
    } finally {
      file.close();
    }
  } catch (error) {
    const reason = (error as Error).message;
    throw new RuntimeError(`cannot use ${quoted(path)}, which PYINPUT_ANSWERS names: ${reason}`);
  }
}
