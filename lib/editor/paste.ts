// Reads pastes. A terminal in bracketed mode marks where one starts and ends, so that none of it
// acts as a key. Neither editor sees the marks: GNU Readline cannot wait for the rest of a paste.
import type { Until } from '../os/addon';
import type { Source } from '../os/source';
import { PASTE_END, PASTE_START } from '../text/control-sequences';
import { translateLineEnds } from '../text/line-ends';
import { toText } from '../text/utf8';
import type { Steps } from '../wait/driver';
import type { Wait } from '../wait/wait';
import type { TerminalEncoding } from '../screen/terminal-encoding';

const END = Buffer.from(PASTE_END);

const LONG_PASTE = 8 * 1024;

/**
 * Stopping at Enter leaves the next lines in the terminal for other programs, but takes a system
 * call for each byte. So a long paste is read in blocks, and what follows it stays in the source.
 */
export function howFarToRead(source: Source): Until {
  return source.size < LONG_PASTE ? 'enter' : 'full';
}

/** Takes the paste that the source starts with. Returns undefined if the input ends first. */
export function* readPaste(wait: Wait, encoding: TerminalEncoding): Steps<string | undefined> {
  const { source } = wait;
  for (let searched = 0; ;) {
    const end = source.pending.indexOf(END, searched);
    if (end >= 0) {
      const text = toText(encoding.toUtf8(source.pending.subarray(PASTE_START.length, end)));
      source.consume(end + END.length);
      return translateLineEnds(text).replaceAll('\0', '');
    }
    searched = Math.max(0, source.size - END.length);
    if (!(yield* wait.fill(howFarToRead(source)))) return undefined;
  }
}
