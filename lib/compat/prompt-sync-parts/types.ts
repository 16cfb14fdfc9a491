// The exported types are those of @types/prompt-sync, so that code written for it compiles. The
// parameters have types of their own, named Given, which also accept what merely works.
import type { Autocomplete } from './cycling-tab';

/** Gets the line so far, and returns the lines that it could become. */
export type AutoCompleteFunction = (line: string) => string[];

/** The methods of a history that the drop-in calls. */
export type GivenHistory = Pick<History, 'atStart' | 'prev' | 'reset' | 'push' | 'save'> &
  Partial<History>;

/** A store of earlier answers with a position in it, such as the prompt-sync-history package. */
export interface History {
  atStart(): boolean;
  atPenultimate(): boolean;
  atEnd(): boolean;
  pastEnd(): boolean;
  /** Steps back, and returns the answer there. */
  prev(): string;
  /** Steps forward, and returns the answer there. */
  next(): string;
  /** Goes to just past the newest answer. */
  reset(): void;
  push(answer: string): void;
  save(): void;
}

/** Settings for every question of one `prompt` function. */
export interface Config {
  /** Whether Ctrl-C exits with status 130. By default it makes the question return `null`. */
  sigint?: boolean | undefined;
  /** Whether Ctrl-D on an empty line exits with status 0. By default it does nothing. */
  eot?: boolean | undefined;
  autocomplete?: AutoCompleteFunction | undefined;
  /** What Up recalls, and where answers are added. */
  history?: History | undefined;
}

export interface GivenConfig extends Omit<Config, 'autocomplete' | 'history'> {
  autocomplete?: Autocomplete | undefined;
  /** What Up recalls, and where answers are added. */
  history?: GivenHistory | undefined;
}

/** Settings for one question. */
export interface Option {
  /** The prompt, when the options are the first argument. */
  ask?: string | undefined;
  /** Returned for an empty answer, when the options are the second argument. */
  value?: string | undefined;
  /** Hides the answer, and is shown for each character. It may be `''`. */
  echo?: string | undefined;
  /** Completes the line at Tab, for this question and the later ones. */
  autocomplete?: AutoCompleteFunction | undefined;
}

export interface GivenOption extends Omit<Option, 'autocomplete'> {
  /** Completes the line at Tab, for this question and the later ones. */
  autocomplete?: Autocomplete | undefined;
}

/** This is taken from a method, because then a mock with narrower parameters can stand for it. */
type Ask = {
  ask(ask?: string | GivenOption, value?: string | GivenOption, options?: GivenOption): string;
}['ask'];

/** `Parameters<Prompt>` reads the last signature, which in the published types is this one. */
type AskInFull = (ask: string, value: string, options: Option) => string;

/** Asks for a line. As in prompt-sync's own types, the `null` of Ctrl-C is not declared. */
export interface Prompt extends Ask, AskInFull {
  /** Asks for a line, and shows nothing of it. */
  hide(ask?: string): string;
  /** The `history` of the settings. It is optional here, so that a mock need not have it. */
  // oxlint-disable-next-line typescript/no-explicit-any
  history?: any;
}
