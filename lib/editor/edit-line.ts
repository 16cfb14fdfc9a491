// Feeds the editor from the terminal until the line is finished.
import type { TextReader } from '../files/text-reader';
import { takeOutputTurn } from '../node/standard-output';
import { noteAbandonedLine, takeLabel } from '../node/unfinished-line';
import type { Source } from '../os/source';
import { ESCAPE } from '../text/keys';
import type { Steps } from '../wait/driver';
import type { Wait } from '../wait/wait';
import { editor } from './backend';
import { howFarToRead, lengthBeforePaste, readPaste, startsWithPaste } from './paste';
import { type Candidates, completion } from './completion';
import { Display } from './display';
import { rememberAnswer } from './history';
import { checkText } from './hooks';
import { withCarets, withoutMarkers } from './prompt';
import { ShownLine } from './shown-line';
import { promptText, type TerminalEncoding, terminalEncoding } from './terminal-encoding';

/** More bytes at once than this were pasted, and the rest of the paste is worth waiting for. */
const SHORTEST_PASTE = 256;
/** The longest gap to expect within a paste, or within the bytes of one key. */
const GAP_MS = 30;

function isMoreComing({ size, pending }: Source): boolean {
  const last = String.fromCharCode(pending.at(-1) ?? 0);
  return last === ESCAPE || (size >= SHORTEST_PASTE && !'\r\n\x04'.includes(last));
}

function* feedEditor(
  wait: Wait,
  shown: ShownLine,
  encoding: TerminalEncoding,
): Steps<string | null> {
  const { source } = wait;
  const readyLength = (typed: Buffer): number =>
    Math.min(encoding.wholeLength(typed), lengthBeforePaste(typed));
  for (;;) {
    // What a callback has left in a buffered stream goes above the question.
    takeOutputTurn();
    shown.show();
    source.claim();
    while (readyLength(source.pending) === 0) {
      if (startsWithPaste(source.pending)) {
        const pasted = yield* readPaste(wait, encoding);
        if (pasted === undefined) return null;
        editor.insertText(pasted);
        shown.redisplay();
      } else if (!(yield* wait.fill('enter'))) {
        return null;
      }
    }
    // Drawing the line once for each block of a long paste would take quadratic time.
    while (isMoreComing(source) && (yield* wait.fillSoon(GAP_MS, howFarToRead(source)))) continue;
    const typed = source.takeAll();
    const ready = readyLength(typed);
    source.prepend(typed.subarray(ready));
    const keys = encoding.toUtf8(typed.subarray(0, ready));
    const result = shown.feed(keys);
    if (!result) continue;
    source.prepend(encoding.fromUtf8(keys.subarray(result.bytesUsed)));
    return result.line;
  }
}

/** What holds for one line alone. */
export interface EditOptions {
  initial?: string | undefined;
  /** With false or a list, the answer is not remembered, and Up recalls nothing or that list. */
  history?: boolean | readonly string[] | undefined;
  /** A function as for `complete()`, or null for no completion. */
  complete?: Candidates | null | undefined;
}

/** The edited line with a `\n`, or '' at the end of input. */
export function* editLine(
  reader: TextReader,
  wait: Wait,
  outputFd: number,
  promptBytes: Buffer,
  options: EditOptions = {},
): Steps<string> {
  const { codec } = reader.window;
  const { errors } = reader.settings;
  const { initial = '', history = true, complete } = options;
  checkText('option "initial"', initial);
  const ownHistory = history === true ? undefined : history || [];
  ownHistory?.forEach((entry) => checkText('option "history"', entry));
  const encoding = terminalEncoding(codec);
  const text = {
    prompt: promptText(promptBytes, codec),
    initial: encoding.toLine(initial, errors),
  };
  wait.begin();
  const label = takeLabel();
  const { echoes } = wait;
  const shown = new ShownLine(editor, {
    ...text,
    inputFd: wait.source.fd,
    display: new Display(outputFd, encoding),
    label,
    echoes,
    ownHistory,
    bindsTab: Boolean(complete),
  });
  wait.onScreenChange = () => shown.resize();
  wait.onResume = () => shown.drawAgain();
  wait.onInterrupt = () => shown.show();
  completion.forThisLine = complete;
  let line: string | null = null;
  try {
    shown.start();
    line = yield* feedEditor(wait, shown, encoding);
  } finally {
    shown.stop();
    completion.forThisLine = undefined;
    if (line === null) {
      const typed = echoes ? withCarets(editor.lineBuffer()) : '';
      noteAbandonedLine(label + withoutMarkers(text.prompt) + typed);
    }
  }
  if (line === null) return '';
  if (!ownHistory) rememberAnswer(line);
  return `${encoding.toAnswer(line, errors)}\n`;
}
