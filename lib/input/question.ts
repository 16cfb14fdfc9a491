// What a route needs to know of a question, whether that wants a line, a key or a password.
import type { TextReader } from '../files/text-reader';
import type { Refusal } from '../shared-state';
import type { InputOptions, Route } from '../types';
import type { Driver, Steps } from '../wait/driver';
import type { Stream } from './question-streams';

/** The addon's choice, or what a policy has made of it. */
export interface ChosenRoute {
  readonly via: Route['via'];
  /**
   * The tty policy prompts on the controlling terminal, which has no descriptor until it is open.
   */
  readonly promptFd: 1 | 2 | 'terminal';
}

/** How a route shows text to the person who answers. */
export interface Prompter {
  readonly via: Route['via'];
  /**
   * Shows the text. Undefined stands for no prompt at all, since a replaced stream sees even an
   * empty one as a call of its `write`.
   */
  show(text: string | undefined): void;
  /** The descriptor that `show` writes to, if that is a terminal. */
  terminalFd(): number | undefined;
}

/** The two reading methods show the prompt first, and give undefined at the end of input. */
export interface Question<Answer> {
  readonly driver: Driver;
  readonly options: InputOptions;
  readonly prompt: string | undefined;
  /** A line editor may take the answer only if this is `line`. */
  readonly takes: 'line' | 'key' | 'password' | 'line of keys';
  /** What is typed for a yes and for a no, if the question asks for those. */
  readonly yesAndNo?: readonly [yes: string, no: string] | undefined;
  /**
   * What a mock or a file of named answers goes by: the prompt without any hint, and why it is
   * being asked again.
   */
  readonly forMock: readonly [prompt: string, refusal?: Refusal];
  /** Reads from one of our files. */
  readFile(reader: TextReader, prompter: Prompter): Steps<Answer | undefined>;
  /** Reads from any other object, which may have nothing but `readline()`. */
  readObject(stdin: Stream, prompter: Prompter): Answer | undefined;
  /** The answer for a whole line, from the editor, a mock or a file of named answers. */
  fromLine(line: string): Answer;
}
