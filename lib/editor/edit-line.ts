// Feeds the editor from the terminal until the line is finished.
import type { TextReader } from '../files/text-reader';
import { noteAbandonedLine, takeLabel } from '../node/unfinished-line';
import { addon } from '../os/addon';
import type { Source } from '../os/source';
import { decodeTyped, encode } from '../text/codec';
import { ESCAPE } from '../text/keys';
import { toBytes, toText, UTF8 } from '../text/unicode';
import type { Steps } from '../wait/driver';
import type { Wait } from '../wait/wait';
import { editor } from './backend';
import { lengthBeforePaste, readPaste, startsWithPaste } from './bracketed-paste';
import type { Candidates } from './completion';
import { rememberAnswer } from './history';
import { checkText } from './hooks';
import { withCarets, withoutMarkers } from './prompt';

/** More bytes at once than this were pasted, and the rest of the paste is worth waiting for. */
const SHORTEST_PASTE = 256;
/** The longest gap to expect within a paste, or within the bytes of one key. */
const GAP_MS = 30;

function isMoreComing({ size, pending }: Source): boolean {
  const last = String.fromCharCode(pending.at(-1) ?? 0);
  return last === ESCAPE || (size >= SHORTEST_PASTE && !'\r\n\x04'.includes(last));
}

/** How many of the bytes the editor can be given now. */
function readyLength(typed: Buffer): number {
  return Math.min(UTF8.wholeLength(typed), lengthBeforePaste(typed));
}

function* feedEditor(wait: Wait): Steps<string | null> {
  const { source } = wait;
  for (;;) {
    source.claim();
    while (readyLength(source.pending) === 0) {
      if (startsWithPaste(source.pending)) {
        const pasted = yield* readPaste(wait);
        if (pasted === undefined) return null;
        editor.insertText(pasted);
        editor.redisplay();
      } else if (!(yield* wait.fill('enter'))) {
        return null;
      }
    }
    // Drawing the line once for each block of a long paste would take quadratic time.
    while (isMoreComing(source) && (yield* wait.fillSoon(GAP_MS, 'enter'))) continue;
    const keys = source.takeAll();
    const ready = readyLength(keys);
    const result = editor.feed(keys.subarray(0, ready));
    source.prepend(keys.subarray(result?.bytesUsed ?? ready));
    if (result) return result.line;
  }
}

/** What holds for one line alone. */
export interface EditOptions {
  initial?: string | undefined;
  /** False keeps the answer out of the history, and the history out of reach. */
  history?: boolean | undefined;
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
  const { initial: initialText = '', history: hasHistory = true } = options;
  checkText('option "initial"', initialText);
  // It comes back as part of the answer, so it has to look as if it had been typed.
  const initial = toText(encode(initialText, codec, errors));
  const prompt = toText(promptBytes);
  wait.begin();
  wait.onResize = () => editor.resize();
  wait.onResume = () => {
    addon.write(outputFd, '\r');
    editor.redrawOnNewLine();
  };
  const label = takeLabel();
  const { echoes } = wait;
  let line: string | null = null;
  try {
    editor.start({ inputFd: wait.source.fd, outputFd, label, prompt, initial, echoes });
    line = yield* feedEditor(wait);
  } finally {
    editor.stop();
    if (line === null) {
      const typed = echoes ? withCarets(editor.lineBuffer()) : '';
      noteAbandonedLine(label + withoutMarkers(prompt) + typed);
    }
  }
  if (line === null) return '';
  if (hasHistory) rememberAnswer(line);
  return `${decodeTyped(toBytes(line), codec, errors)}\n`;
}
