// Puts a prompt-sync question to a person at a terminal.
import type { StandaloneLine } from '../../editor/builtin/standalone-line';
import type { TextReader } from '../../files/text-reader';
import { putQuestion } from '../../input/input';
import type { Prompter } from '../../input/question';
import { writeNotice } from '../../node/notice';
import { DROPPED_TEXT_NOTICE, dropRestOfPaste } from '../../questions/hidden-line';
import type { InputOptions } from '../../types';
import { blockingDriver, runBlocking } from '../../wait/blocking-driver';
import type { Steps } from '../../wait/driver';
import { Wait } from '../../wait/wait';
import { type Autocomplete, cyclingTab } from './cycling-tab';
import { HiddenText } from './hidden-text';
import { type Action, typeUntilAction } from './raw-keys';

export interface TerminalRequest {
  prompt: string;
  /** If this is given, even as '', it is shown in place of each character. */
  echoChar: string | undefined;
  history: readonly string[];
  autocomplete: Autocomplete | undefined;
  /** Whether Ctrl-D on an empty line ends the input. */
  takesCtrlD: boolean;
}

type Line = StandaloneLine | HiddenText;

/** The answer, or null for Ctrl-C, or undefined at the end of input. */
type Outcome = string | null | undefined;

function showQuestion(
  reader: TextReader,
  prompter: Prompter,
  wait: Wait,
  request: TerminalRequest,
): Line {
  const { prompt, echoChar, history } = request;
  if (echoChar !== undefined) return new HiddenText(reader, prompter, prompt, echoChar);
  const editorPart =
    require('../../editor/builtin/standalone-line') as typeof import('../../editor/builtin/standalone-line');
  const outputFd = prompter.terminalFd() ?? -1;
  return new editorPart.StandaloneLine({ reader, outputFd, prompt, echoes: wait.echoes, history });
}

/** Takes keys until one of them ends the question, and returns that one. */
function* takeKeys(wait: Wait, line: Line, request: TerminalRequest): Steps<Action | undefined> {
  const complete = request.autocomplete && cyclingTab(request.autocomplete);
  for (;;) {
    const action = yield* typeUntilAction(wait, line);
    if (action === 'tab') {
      // A match would be put into a hidden answer unseen.
      if (complete && !(line instanceof HiddenText)) line.replaceText(complete(line.text));
    } else if (action !== 'ctrl-d' || (request.takesCtrlD && line.isEmpty)) {
      return action;
    }
  }
}

function* readAnswer(
  reader: TextReader,
  prompter: Prompter,
  wait: Wait,
  request: TerminalRequest,
): Steps<Outcome> {
  wait.begin();
  const line = showQuestion(reader, prompter, wait, request);
  wait.onScreenChange = wait.onInterrupt = () => line.redraw();
  wait.onResume = () => line.redraw(true);
  let action: Action | undefined;
  let hasDroppedText = false;
  try {
    action = yield* takeKeys(wait, line, request);
    // This comes before the new line, since whatever is typed on seeing that is the next answer.
    if (action === 'enter' && line instanceof HiddenText)
      hasDroppedText = yield* dropRestOfPaste(wait);
  } finally {
    if (action === 'enter') line.accept();
    else line.stop();
  }
  if (action !== 'enter') return action === 'ctrl-c' ? null : undefined;
  if (hasDroppedText) writeNotice(DROPPED_TEXT_NOTICE);
  return line.text;
}

/** Returns null for Ctrl-C. The options have to choose a route that reads the terminal itself. */
export function askAtTerminal(options: InputOptions, request: TerminalRequest): string | null {
  const { prompt, echoChar } = request;
  const offTerminal = (): never => {
    throw new Error('prompt-sync has been routed away from the terminal');
  };
  const steps = putQuestion({
    driver: blockingDriver,
    options,
    prompt,
    takes: 'line of keys',
    forMock: [prompt],
    readFile(reader, prompter) {
      const wanted = echoChar === undefined ? 'edited line' : 'password';
      const wait = new Wait(reader, blockingDriver, { controlKeysAreData: true }, wanted);
      return wait.during(readAnswer(reader, prompter, wait, request));
    },
    readObject: offTerminal,
    fromLine: offTerminal,
  });
  return runBlocking(askAtTerminal, steps);
}
