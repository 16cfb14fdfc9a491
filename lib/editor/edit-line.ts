// Puts one question in the line editor: sets the editor up, has it fed, and cleans up after it.
import type { TextReader } from '../files/text-reader';
import { noteAbandonedLine, takeLabel } from '../node/unfinished-line';
import type { Steps } from '../wait/driver';
import type { Wait } from '../wait/wait';
import { chosenEditor } from './backend';
import { type Candidates, completion } from './completion';
import { Display } from '../screen/display';
import { feedEditor } from './feed-editor';
import { rememberAnswer } from './history';
import { checkText } from './hooks';
import { withCarets, withoutMarkers } from '../screen/prompt';
import { ShownLine } from './shown-line';
import { decodePrompt, terminalEncoding } from '../screen/terminal-encoding';

/** What holds for one line alone. */
export interface EditOptions {
  initial?: string | undefined;
  multiline?: boolean | undefined;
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
  const editor = chosenEditor();
  const { codec } = reader.window;
  const { errors } = reader.settings;
  const { initial = '', history = true, complete, multiline = false } = options;
  checkText('option "initial"', initial);
  const ownHistory = history === true ? undefined : history || [];
  ownHistory?.forEach((entry) => checkText('option "history"', entry));
  const encoding = terminalEncoding(codec);
  const text = {
    prompt: decodePrompt(promptBytes, codec),
    initial: encoding.toLine(initial, errors),
  };
  const display = new Display(outputFd, encoding);
  if (multiline && !display.isDumb) wait.bracketPastes(outputFd);
  wait.begin();
  const label = takeLabel();
  const { echoes } = wait;
  // With echo off, the person could not know that the answer already holds some text.
  if (!echoes) text.initial = '';
  const shown = new ShownLine(editor, {
    ...text,
    inputFd: wait.source.fd,
    display,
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
    line = yield* feedEditor(wait, shown, encoding, multiline);
  } finally {
    shown.stop();
    completion.forThisLine = undefined;
    if (line === null) {
      const typed = echoes ? withCarets(editor.lineBuffer()) : '';
      noteAbandonedLine(label + withoutMarkers(text.prompt) + typed);
    }
  }
  if (line === null) return '';
  // What is typed with echo off may be a password, which Up would show and a file would keep.
  if (!ownHistory && echoes) rememberAnswer(line);
  return `${encoding.toAnswer(line, errors)}\n`;
}
