// The questions that a program can put to its terminal, as far as the emulator answers them.

const QUERIES: [subject: string, pattern: string][] = [
  ["the cursor's position", String.raw`\x1b\[\??6n`],
  ['its device attributes', String.raw`\x1b\[>?0?c`],
  ['its status', String.raw`\x1b\[5n`],
  ['its size', String.raw`\x1b\[18t`],
  ['the state of a mode', String.raw`\x1b\[\??\d{1,5}\$p`],
  ['the state of a setting', String.raw`\x1bP\$q[ -~]{0,8}\x1b\\`],
];

const ANY_QUERY = new RegExp(QUERIES.map(([, pattern]) => `(${pattern})`).join('|'), 'g');
const ANY_REPLY = /\x1b\[[?>]?[\d;]+(?:[Rcnt]|\$y)|\x1bP[01]\$r/;

/**
 * Describes the last query that ends after `offset`, as in "the cursor's position (ESC [ 6 n)".
 * The text before `offset` is there for a query that arrived in two pieces.
 */
export function lastQuery(text: string, offset: number): string | undefined {
  const match = [...text.matchAll(ANY_QUERY)].at(-1);
  if (!match || match.index + match[0].length <= offset) return undefined;
  const [subject] = QUERIES.find((_, at) => match[at + 1] !== undefined)!;
  const spelled = match[0].match(/\d+|[^]/g)!.join(' ');
  return `${subject} (${spelled.replaceAll('\x1b', 'ESC')})`;
}

/** Whether a test that sends this is answering a query by hand. */
export function holdsReply(sent: Buffer): boolean {
  return sent.includes(0x1b) && ANY_REPLY.test(sent.toString('latin1'));
}
