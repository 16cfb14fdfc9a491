// Python counts code points where JavaScript counts UTF-16 units.

const SURROGATE = /[\ud800-\udfff]/;

export function hasSurrogates(text: string): boolean {
  return SURROGATE.test(text);
}

function unitsAt(text: string, index: number): number {
  return (text.codePointAt(index) ?? 0) > 0xffff ? 2 : 1;
}

export function countCodePoints(text: string): number {
  if (!hasSurrogates(text)) return text.length;
  let count = 0;
  for (let index = 0; index < text.length; index += unitsAt(text, index)) count++;
  return count;
}

/** The index that lies `count` code points after `from`, or undefined if the text is too short. */
export function skipCodePoints(text: string, from: number, count: number): number | undefined {
  if (from + count > text.length) return undefined;
  let index = from;
  for (let left = count; left > 0; left--) index += unitsAt(text, index);
  return index > text.length ? undefined : index;
}

export function hex(value: number, digits: number): string {
  return value.toString(16).padStart(digits, '0');
}

/** A character as Python writes it in an escape. */
export function backslashed(character: string): string {
  const point = character.codePointAt(0) ?? 0;
  if (point > 0xffff) return `\\U${hex(point, 8)}`;
  return point > 0xff ? `\\u${hex(point, 4)}` : `\\x${hex(point, 2)}`;
}
