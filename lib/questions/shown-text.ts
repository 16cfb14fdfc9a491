// Turns a program's values into text for a prompt, where it must not act as a command.
import { inspect } from 'node:util';
import { escapeControls } from '../text/controls';

const COLOUR = /(\x1b\[[\d;:]*m)/g;

/** Spells out each control character, except those of colour codes. */
export function asPlainText(text: string): string {
  // split() puts the codes at the odd places.
  const parts = text.split(COLOUR).map((part, at) => (at % 2 ? part : escapeControls(part)));
  // A colour that is left on, such as the one that conceals, would carry into the next rows.
  const isLeftOn = parts.length > 1 && !/^\x1b\[0?m$/.test(parts.at(-2) ?? '');
  return parts.join('') + (isLeftOn ? '\x1b[0m' : '');
}

export function withoutColour(text: string): string {
  return text.replace(COLOUR, '');
}

/** Returns `String(value)`, or what `print` would show if that is only `[object Object]`. */
export function textOf(value: unknown): string {
  const isObject = Object(value) === value;
  const text = isObject && !('toString' in Object(value)) ? '[object Object]' : String(value);
  if (!isObject || !/\[object \w+\]/.test(text)) return text;
  const inFull = { depth: null, maxArrayLength: null, maxStringLength: null, colors: false };
  return inspect(value, { ...inFull, breakLength: Infinity, compact: true });
}
