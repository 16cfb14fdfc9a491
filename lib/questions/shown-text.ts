// Turns a program's values into text for a prompt, where it must not act as a command.
import { inspect } from 'node:util';

const COLOUR = /\x1b\[[\d;:]*m/g;
const COLOUR_OR_CONTROL = /\x1b\[[\d;:]*m|[\0-\x1f\x7f-\x9f]/g;
const SHORT_ESCAPES: Record<string, string> = {
  '\0': '\\0',
  '\t': '\\t',
  '\n': '\\n',
  '\r': '\\r',
};

/** Writes each control character as an escape such as `\n` or `\x1b`. Colour codes stay. */
export function escapeControls(text: string): string {
  return text.replace(COLOUR_OR_CONTROL, (found) => {
    if (found.length > 1) return found;
    return SHORT_ESCAPES[found] ?? `\\x${found.charCodeAt(0).toString(16).padStart(2, '0')}`;
  });
}

export function withoutColour(text: string): string {
  return text.replace(COLOUR, '');
}

/** `String(value)`, unless that would be `[object Object]`. Then it is as `print` has it. */
export function textOf(value: unknown): string {
  const isObject = Object(value) === value;
  const text = isObject && !('toString' in Object(value)) ? '[object Object]' : String(value);
  if (!isObject || !/\[object \w+\]/.test(text)) return text;
  const inFull = { depth: null, maxArrayLength: null, maxStringLength: null, colors: false };
  return inspect(value, { ...inFull, breakLength: Infinity, compact: true });
}
