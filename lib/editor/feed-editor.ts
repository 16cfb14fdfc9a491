// Feeds the editor from the terminal until the line is finished.
import { asyncCompleteError } from '../errors';
import { takeOutputTurn } from '../node/standard-output';
import type { Source } from '../os/source';
import { typingAfterOpening } from '../text/control-sequences';
import { GAP_MS } from '../text/keys';
import { toText } from '../text/utf8';
import type { Steps } from '../wait/driver';
import type { Wait } from '../wait/wait';
import { chosenEditor } from './backend';
import { completion, currentCandidates, promiseWord, type Word } from './completion';
import type { EditResult } from './editor';
import { KeyFilter } from './key-filter';
import { howFarToRead, readPaste } from './paste';
import type { ShownLine } from './shown-line';
import type { TerminalEncoding } from '../screen/terminal-encoding';

/** More bytes at once than this were pasted, and the rest of the paste is worth waiting for. */
const SHORTEST_PASTE = 256;
const ALT_ENTER_LENGTH = 2;

function isInMidPaste({ size, pending }: Source): boolean {
  return size >= SHORTEST_PASTE && !'\r\n\x04'.includes(String.fromCharCode(pending.at(-1) ?? 0));
}

/** Returns the line, or null at the end of input. */
export function* feedEditor(
  wait: Wait,
  shown: ShownLine,
  encoding: TerminalEncoding,
  isMultiline: boolean,
): Steps<string | null> {
  const { source } = wait;
  const editor = chosenEditor();
  const awaitsCandidates = !wait.isBlocking && Boolean(currentCandidates());
  const keyFilter = new KeyFilter(editor, isMultiline, awaitsCandidates);

  /** Hands keys to the editor, and returns to the source whatever it does not use. */
  function feed(typed: Buffer, wholeLength = typed.length): EditResult | undefined {
    source.prepend(typed.subarray(wholeLength));
    const keys = encoding.toUtf8(typed.subarray(0, wholeLength));
    completion.hasMissedPromise = false;
    const result = shown.feed(keys);
    completion.awaitedWord = undefined;
    if (completion.hasMissedPromise && wait.isBlocking) throw asyncCompleteError();
    if (result) source.prepend(encoding.fromUtf8(keys.subarray(result.bytesUsed)));
    return result;
  }

  /**
   * Neither editor can wait in the middle of a key, so the program is asked beforehand. Signals and
   * the timeout act meanwhile, and keys line up in the source. False at the end of input.
   */
  function* awaitCandidates(): Steps<boolean> {
    const awaited: { word?: Word; isWanted: boolean } = { isWanted: true };
    void promiseWord(editor.lineBuffer(), editor.point()).then((word) => {
      awaited.word = word;
      // An arrival of no bytes wakes the wait.
      if (awaited.isWanted) source.append(Buffer.alloc(0));
    });
    try {
      while (!awaited.word) if (!(yield* wait.fill('enter'))) return false;
    } finally {
      awaited.isWanted = false;
    }
    completion.awaitedWord = awaited.word;
    return true;
  }

  /** Shows what may be typing while a sequence waits for its end. False at the end of input. */
  function* awaitEndOfSequence(): Steps<boolean> {
    const typing = typingAfterOpening(toText(encoding.toUtf8(source.pending)));
    if (typing) shown.preview(typing);
    try {
      return yield* wait.fill('enter');
    } finally {
      if (typing) shown.redisplay();
    }
  }

  for (;;) {
    // What a callback has left in a buffered stream goes above the question.
    takeOutputTurn();
    shown.show();
    source.claim();
    while (encoding.wholeLength(source.pending) === 0) {
      if (!(yield* wait.fill('enter'))) return null;
    }
    // Drawing the line once for each block of a long paste would take quadratic time.
    while (isInMidPaste(source) && (yield* wait.fillSoon(GAP_MS, howFarToRead(source)))) continue;

    const { keys, length, next, mayComplete } = keyFilter.filter(source.pending);
    source.consume(length);
    if (mayComplete && !(yield* awaitCandidates())) return null;
    let result: EditResult | undefined;
    if (keys.length > 0) {
      result = feed(keys, next ? keys.length : encoding.wholeLength(keys));
    } else if (next === 'paste') {
      const pasted = yield* readPaste(wait, encoding);
      if (pasted === undefined) return null;
      shown.insert(pasted);
    } else if (next === 'altEnter') {
      source.consume(ALT_ENTER_LENGTH);
      shown.insert('\n');
    } else if (next === 'unfinishedSequence' && !(yield* wait.fillSoon(GAP_MS, 'enter'))) {
      // Vi's Escape, and keys such as Alt-_, begin as a sequence does and must act by themselves.
      if (keyFilter.isKey(source.pending.toString('latin1'))) result = feed(source.takeAll());
      else if (!(yield* awaitEndOfSequence())) return null;
    }
    if (result) return result.line;
  }
}
