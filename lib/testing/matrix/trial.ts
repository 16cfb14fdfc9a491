// Holds a dialogue with a program under one wiring, and says what happened.
import { makePlan } from '../launch/options';
import { canSampleProcessTrees } from '../launch/process-tree';
import type { OutputPlace } from '../launch/types';
import { EchoSearch } from './echo-search';
import { excerptOf } from './output-tail';
import { readable } from './prompt-finder';
import { AnswerSearch } from './secrets';
import { type Mistiming, Sightings } from './sightings';
import { TerminalView } from './terminal-view';
import { TypedAnswer } from './typed-answer';
import type { DialogueTurn, Fault, MatrixRow } from './types';
import { WatchedProgram } from './watched-program';
import { canHoldAnswers, type Wiring } from './wirings';

export interface Trial {
  command: string[];
  env: Record<string, string | undefined>;
  cwd: string | undefined;
  signal: AbortSignal | undefined;
  wiring: Wiring;
  sharedTerminal: boolean;
  dialogue: readonly DialogueTurn[];
  /** How long an answer is held back for a prompt that does not appear. */
  longestPromptWait: number;
  timeout: number;
  /** The turns whose answers a file on stdin leaves out, since they are typed at the terminal. */
  typedTurns: number[];
}

export type Behaviour = Omit<MatrixRow, keyof Wiring | 'editor' | 'faults'>;

export interface Finding extends Fault {
  /** The lines that prove the fault. */
  shown?: string[];
}

/** What a report needs to explain a run. None of it goes into a record. */
export interface Evidence {
  /** The end of what was written to each place. */
  output: Record<OutputPlace, string>;
  /**
   * For each turn, what became of its prompt. It means something only if the prompt was not seen.
   */
  mistimings: Mistiming[];
  /** A trial takes every answer that was printed for a leak. The survey knows which are hidden. */
  findings: Finding[];
}

export interface TrialResult {
  behaviour: Behaviour;
  /** The longest that a prompt took to appear, by the program's own clock. */
  slowestPrompt: number;
  /** Whether only a run with all its streams on one terminal can tell what the screen shows. */
  needsOneTerminal: boolean;
  evidence: Evidence;
}

/** A prompt that appears in two places is said to be in the first of these. */
const PLACES = ['stdout', 'stderr', 'terminal'] as const;
/** How long a program that stays busy after its prompt is given to get ready for the answer. */
const SETTLING_TIME = 100;
/**
 * A program that reads keys may sleep for this long before it draws them. Ink, the slowest that is
 * known, draws every 32 ms. Where sleep cannot be told from a busy machine, the wait is longer.
 */
const ECHO_WAIT = 60;

class Conversation {
  readonly #trial: Trial;
  readonly #program: WatchedProgram;
  readonly #sightings: Sightings;
  readonly #view: TerminalView;
  readonly #answerSearch: AnswerSearch;
  readonly #erasures: Finding[] = [];
  #slowestPrompt = 0;
  readonly #turns: (DialogueTurn & { seenIn: Set<OutputPlace>; typed?: TypedAnswer })[];
  /** The first turn whose prompt may still appear in each place. */
  readonly #nextTurn = { stdout: 0, stderr: 0, terminal: 0 };
  /** The size in bytes of the last answer, if it has been given by a file or a pipe. */
  #lastAnswerSize = 0;

  constructor(trial: Trial) {
    const { command, env, cwd, signal, wiring, sharedTerminal, dialogue, typedTurns } = trial;
    this.#trial = trial;
    this.#turns = dialogue.map(({ prompt, answer }) => ({
      prompt: readable(prompt),
      answer,
      seenIn: new Set(),
    }));
    const lines = dialogue.flatMap(({ answer }, at) =>
      typedTurns.includes(at) ? [] : `${answer}\n`,
    );
    const input = wiring.stdin === 'file' ? lines.join('') : undefined;
    if (input && !typedTurns.includes(dialogue.length - 1)) {
      this.#lastAnswerSize = Buffer.byteLength(lines.at(-1)!);
    }
    this.#sightings = new Sightings(this.#turns.map(({ prompt }) => prompt));
    const options = { ...wiring, sharedTerminal, env, cwd, input };
    const plan = makePlan(command[0]!, command.slice(1), options);
    this.#view = new TerminalView(plan);
    this.#answerSearch = new AnswerSearch(dialogue);
    this.#program = new WatchedProgram(plan, signal, (place, bytes, isEcho) => {
      this.#sightings.add(place, bytes);
      this.#view.add(place, bytes, isEcho);
      if (!isEcho) this.#answerSearch.add(place, bytes, this.#sightings.answersGiven);
    });
  }

  async run(): Promise<TrialResult> {
    const program = this.#program;
    let hasHung = false;
    try {
      if (canHoldAnswers(this.#trial.wiring)) {
        for (const at of this.#turns.keys()) await this.#takeTurn(at);
      }
      await this.#awaitEnd();
    } finally {
      hasHung = !program.exit;
      await program.stop();
    }
    const { exitCode, signal } = hasHung ? { exitCode: null, signal: null } : program.exit!;
    const prompts = this.#turns.map(({ seenIn }) => PLACES.find((at) => seenIn.has(at)) ?? null);
    const behaviour: Behaviour = {
      prompt: prompts[0]!,
      prompts,
      echoes: this.#turns.map(({ typed }) => typed?.isShown ?? null),
      answered: hasHung ? null : this.#wasAnswered(),
      outcome: hasHung ? 'hung' : exitCode === 0 ? 'ok' : 'failed',
      exitCode,
      signal,
    };
    const { stdout, stderr, terminal } = program.tails;
    const evidence: Evidence = {
      output: {
        stdout: stdout.toString(),
        stderr: stderr.toString(),
        terminal: terminal.toString(),
      },
      mistimings: prompts.map((_, at) => this.#sightings.mistimingOf(at)),
      findings: [...this.#leaks(), ...this.#erasures, ...(hasHung ? [] : this.#faultsLeft())],
    };
    const { needsOneTerminal } = this.#view;
    return { behaviour, slowestPrompt: this.#slowestPrompt, needsOneTerminal, evidence };
  }

  /**
   * An answer that was shown as it was typed is left to the row's `echoes`. One that was piped in
   * without its prompt may have gone to another question.
   */
  #leaks(): Finding[] {
    return this.#turns.flatMap(({ typed, seenIn }, turn) => {
      const counts = typed ? !typed.isShown : seenIn.size > 0;
      const line = counts ? this.#answerSearch.lineWithAnswer(turn) : undefined;
      return line === undefined ? [] : { kind: 'leak', turn, shown: [line] };
    });
  }

  /** The state of the terminal counts only if a person was there to type at it. */
  #faultsLeft(): Finding[] {
    if (!this.#turns.some(({ typed }) => typed)) return [];
    const { isLineMode = true, echoes = true } = this.#program.child.finalTerminalState ?? {};
    const faults: Finding[] = [];
    if (!isLineMode) faults.push({ kind: 'raw' });
    if (!echoes) faults.push({ kind: 'no echo' });
    if (this.#view.isCursorHidden) faults.push({ kind: 'no cursor' });
    return faults;
  }

  /** A program that draws its prompt over and over is given time to finish a frame. */
  async #checkStillShown(turn: number): Promise<void> {
    const { prompt, seenIn } = this.#turns[turn]!;
    const look = (): (string | undefined)[] =>
      Array.from(seenIn, (place) => this.#view.screenWithout(prompt, place));
    const isShown = (): boolean => look().includes(undefined);
    if (isShown()) return;
    await this.#program.watch(this.#trial.timeout / 5, isShown);
    if (this.#program.exit || isShown()) return;
    const lines = excerptOf(look()[0]!).map((line) => `screen: ${line}`);
    const shown = lines.length > 0 ? lines : ['screen: (nothing)'];
    this.#erasures.push({ kind: 'erased', turn, shown });
  }

  /** Holds the answer back until its prompt is visible, or until `longestPromptWait` has passed. */
  async #takeTurn(at: number): Promise<void> {
    const program = this.#program;
    const { prompt, seenIn } = this.#turns[at]!;
    const look = (): boolean => {
      for (const place of PLACES) if (program.output[place].take([prompt])) seenIn.add(place);
      return seenIn.size > 0;
    };
    const start = program.clock.elapsed;
    await program.watch(this.#trial.longestPromptWait, look);
    // A program may still write more after its prompt, or change the terminal's modes.
    if (seenIn.size > 0) {
      this.#slowestPrompt = Math.max(this.#slowestPrompt, program.clock.elapsed - start);
      await program.settle(SETTLING_TIME);
      look();
    }
    const isTyped = this.#trial.wiring.stdin === 'tty' || seenIn.has('terminal');
    if (isTyped && seenIn.size > 0) await this.#checkStillShown(at);
    if (program.exit) return;

    for (const place of PLACES) program.output[place].clear();
    this.#sightings.answersGiven = at + 1;
    const isLast = at === this.#turns.length - 1;
    if (isTyped) this.#type(at);
    if (program.isTyping) await program.watch(Infinity, () => !program.isTyping);
    if (this.#trial.wiring.stdin !== 'pipe' || program.exit) return;
    // The last answer can go both ways, since no later question could take it by mistake.
    if (!isTyped || isLast) this.#pipe(at);
    if (isLast) program.child.end();
  }

  /** While it waits, it follows the prompts whose answers were not held back. */
  async #awaitEnd(): Promise<void> {
    const { wiring, timeout } = this.#trial;
    const isHeld = canHoldAnswers(wiring);
    await this.#program.watch(timeout, () => {
      for (const place of PLACES) {
        // A program may read a pipe to its end as data, and only then ask at the terminal.
        const counts = !isHeld || (wiring.stdin === 'pipe' && place === 'terminal');
        if (counts) this.#follow(place);
        else this.#program.output[place].clear();
      }
      return false;
    });
  }

  #follow(place: OutputPlace): void {
    for (;;) {
      const open = this.#turns
        .slice(this.#nextTurn[place])
        .filter(({ seenIn }) => !seenIn.has(place));
      const found = this.#program.output[place].take(open.map(({ prompt }) => prompt));
      const matching = open.filter(({ prompt }) => prompt === found);
      const turn = matching.find(({ seenIn }) => seenIn.size === 0) ?? matching[0];
      if (!turn) return;
      const at = this.#turns.indexOf(turn);
      turn.seenIn.add(place);
      this.#nextTurn[place] = at + 1;
      if (place === 'terminal' && !this.#program.exit) this.#type(at);
    }
  }

  #type(at: number): void {
    const turn = this.#turns[at]!;
    const echoWait = canSampleProcessTrees() ? ECHO_WAIT : this.#trial.timeout / 5;
    const earlierOutput = Object.values(this.#program.tails).join('\n');
    turn.typed = new TypedAnswer(turn, new EchoSearch(turn, this.#turns, earlierOutput), echoWait);
    this.#program.type(turn.typed);
  }

  #pipe(at: number): void {
    const line = Buffer.from(`${this.#turns[at]!.answer}\n`);
    this.#program.child.send(line);
    if (at === this.#turns.length - 1) this.#lastAnswerSize = line.length;
  }

  /** Part of the answer is enough, since a question that takes one key leaves the Enter. */
  #wasAnswered(): boolean | null {
    const { child, trailingReplySize } = this.#program;
    const { typed } = this.#turns.at(-1)!;
    if (child.unread === undefined) return null;
    const given = this.#lastAnswerSize + (typed?.size ?? 0);
    if (given === 0) return canHoldAnswers(this.#trial.wiring) ? false : null;
    return child.unread + (typed ? typed.uncountedSize - trailingReplySize : 0) < given;
  }
}

export const runTrial = (trial: Trial): Promise<TrialResult> => new Conversation(trial).run();
