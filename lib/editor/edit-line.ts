// Feeds the editor from the terminal until the line is finished.
import { takeLabel } from '../io/label';
import type { Source } from '../io/source';
import type { TextReader } from '../io/text-reader';
import { Until } from '../native';
import { decodeTyped } from '../text/codec';
import { toBytes, toText } from '../text/unicode';
import type { Steps } from '../wait/driver';
import type { Wait } from '../wait/wait';
import { editor } from './backend';
import { rememberAnswer } from './history';

/** More bytes at once than this were pasted, and the rest of the paste is worth waiting for. */
const SHORTEST_PASTE = 256;
const PASTE_GAP_MS = 30;

function isPasting({ size, pending }: Source): boolean {
  return size >= SHORTEST_PASTE && !'\r\n\x04'.includes(String.fromCharCode(pending.at(-1) ?? 0));
}

function* feedEditor(wait: Wait): Steps<string | null> {
  const { source } = wait;
  for (;;) {
    source.claim();
    if (source.size === 0 && !(yield* wait.fill(Until.enter))) return null;
    // Drawing the line once for each block of a long paste would take quadratic time.
    while (isPasting(source) && (yield* wait.fillSoon(PASTE_GAP_MS, Until.enter))) continue;
    const keys = source.takeAll();
    const result = editor.feed(keys);
    if (!result) continue;
    source.prepend(keys.subarray(result.bytesUsed));
    return result.line;
  }
}

/** The edited line with a `\n`, or '' at the end of input. */
export function* editLine(
  reader: TextReader,
  wait: Wait,
  outputFd: number,
  prompt: Buffer,
  initial = '',
): Steps<string> {
  wait.begin();
  wait.onResume = () => editor.redrawOnNewLine();
  wait.onResize = () => editor.resize();
  try {
    editor.start({
      inputFd: wait.source.fd,
      outputFd,
      label: takeLabel(outputFd),
      prompt: toText(prompt),
      initial,
      echoes: wait.echoes,
    });
    const line = yield* feedEditor(wait);
    if (line === null) return '';
    rememberAnswer(line);
    return `${decodeTyped(toBytes(line), reader.window.codec, reader.settings.errors)}\n`;
  } finally {
    editor.stop();
  }
}
