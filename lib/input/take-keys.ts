// Cuts what a terminal in raw mode sends into keys, and presses them on a `TypedLine`.
import type { Source } from '../os/source';
import {
  continuesControlString,
  isUnfinishedSequence,
  startsWithWholeSequence,
  typingAfterOpening,
} from '../text/control-sequences';
import { ESCAPE, GAP_MS, parseKey, textOfKeys } from '../text/keys';
import { toBytes, UTF8 } from '../text/utf8';
import type { Steps } from '../wait/driver';
import type { Wait } from '../wait/wait';
import type { Ending, TypedLine } from './typed-line';

/** Presses the keys that have come whole. */
export function pressKeys(source: Source, line: TypedLine): Ending | undefined {
  const text = textOfKeys(source.peek(UTF8.wholeLength(source.pending)));
  let at = 0;
  let ending: Ending | undefined;
  for (let key; !ending && (key = parseKey(text, at)); at += key.sequence.length) {
    ending = line.press(key.sequence);
  }
  source.consume(toBytes(text.slice(0, at)).length);
  return ending;
}

/**
 * Settles what an Escape was that came by itself. It was the Escape key unless a whole sequence has
 * grown from it, so a `P` that is typed after it is not lost as the opening of a reply. Returns
 * false while that is still open.
 */
function settleLoneEscape(source: Source, line: TypedLine): boolean {
  const text = textOfKeys(source.pending);
  if (isUnfinishedSequence(text, 0)) return false;
  if (text.startsWith(ESCAPE) && !startsWithWholeSequence(text)) {
    line.press(ESCAPE);
    source.consume(ESCAPE.length);
  }
  return true;
}

/**
 * How many characters wait behind the start of a control sequence, and are typing unless it ends.
 */
export function countHeldBackTyping({ pending }: Source, isAfterLoneEscape = false): number {
  const text = textOfKeys(pending);
  if (!isUnfinishedSequence(text, 0)) return 0;
  return Array.from(isAfterLoneEscape ? text : typingAfterOpening(text)).length;
}

/**
 * Takes keys until the line ends. Returns undefined if the input ends first. `show` is called
 * whenever the line may have changed, with the result of `countHeldBackTyping`.
 */
export function* takeKeys(
  wait: Wait,
  line: TypedLine,
  show: (heldBack: number) => void,
): Steps<Ending | undefined> {
  const { source } = wait;
  for (let isAfterLoneEscape = false; ;) {
    const heldBack = source.size;
    if (heldBack === 0 || !(yield* wait.fillSoon(GAP_MS, 'enter'))) {
      isAfterLoneEscape ||= heldBack === 1 && textOfKeys(source.pending) === ESCAPE;
      show(countHeldBackTyping(source, isAfterLoneEscape));
      if (!(yield* wait.fill('enter'))) return undefined;
    }
    if (continuesControlString(source.pending, heldBack)) continue;
    isAfterLoneEscape &&= !settleLoneEscape(source, line);
    const ending = pressKeys(source, line);
    show(0);
    if (ending) return ending;
  }
}
