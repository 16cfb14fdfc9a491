// This record is all that the copies of the package in one process have in common. Copies call the
// methods of the objects in it, so they must be of one release. The number in the key goes up with
// any release that changes the record or one of those objects.
import type { Sys, TextFile } from './types';

export type StreamName = 'stdin' | 'stdout' | 'stderr';
export type OutputName = Exclude<StreamName, 'stdin'>;

/** What our own writes need of `process.stdout` or `process.stderr`, to stay in order with it. */
export interface NodeOutput {
  /** Lets corked writes through. If it may block, it also finishes those behind a full pipe. */
  letOut(mayBlock: boolean): void;
  /** Writes behind what waits for room in a pipe, without blocking. False if nothing waits. */
  enqueue(data: string | Buffer): boolean;
}

/** The answer that a question has refused before it asks again. */
export interface Refusal {
  attempts: number;
  typed: string;
  reason: string;
}

/** What `stdioMgr`, `mockInput` or a redirect puts in front of `sys`. */
export interface Scope {
  /** Scopes are numbered as they open, so that the innermost is known. It is 0 before then. */
  order?: number;
  readonly streams: Partial<Record<StreamName, unknown>>;
  /** Gives the typed text for one attempt at a question, in place of any stream. */
  readonly answer?: (prompt: string, refusal?: Refusal) => string;
  /** The sinks are apart from `streams`, since assigning `sys.stdout` does not affect `console`. */
  readonly sinks?: Partial<Record<OutputName, { write(bytes: Uint8Array | string): void }>>;
  readonly trapsExit?: boolean;
}

/** Promised questions that wait for their turns. */
export interface Queue {
  length: number;
  last: Promise<unknown> | undefined;
}

interface SharedState {
  /** The `Source` of descriptor 0. The stand-in for the addon needs only this much of it. */
  stdin: { readonly nodeStream: unknown; readonly waiter: unknown } | undefined;
  /** The `Source` of the controlling terminal, when that terminal is not stdin. */
  keyboard: unknown;
  /** The files that any copy has opened. Only files/own-files.ts looks inside it. */
  readonly files: WeakMap<object, unknown>;
  sys: Sys | undefined;
  /** The copy that loads first makes the three standard files, and also patches Node's streams. */
  originals: Readonly<Record<StreamName, TextFile>> | undefined;
  /** What `sys` holds outside any scope. An assignment to `sys` replaces this whole object. */
  streams: Readonly<Partial<Record<StreamName, unknown>>>;
  /**
   * A hook gives the test scopes that the calling code is in. A copy of the package adds its hook
   * when its first scope opens, and removes it when its last one closes.
   */
  readonly scopeHooks: (() => Scope[])[];
  scopesOpened: number;
  readonly questions: Queue;
  /** The read that has set the terminal's modes, for as long as that read lasts. */
  terminalOwner: { enter(): void; restore(): void; release(): void } | undefined;
  /** The addon or the stand-in that the first copy has loaded. Only os/addon.ts looks inside it. */
  addon: unknown;
  /** The signals that the addon catches. Only wait/signal-trap.ts looks inside it. */
  signalTrap: unknown;
  /** For each SIGINT listener that has been seen, whether it is surely the program's own. */
  readonly interruptListeners: WeakMap<Function, boolean>;
  /** The answers of PYINPUT_ANSWERS, once read. Only input/named-answers.ts looks inside it. */
  namedAnswers: unknown;
  isEditorOn: boolean;
  /** Node's own output streams by descriptor. A stream is added when the program creates it. */
  readonly nodeOutputs: Map<number, NodeOutput>;
  /** The `buffered` standard stream that may be holding text. */
  heldOutput: { flush(): void } | undefined;
  /** A write through Node's streams has met EPIPE, and no call of ours has thrown that yet. */
  isPipeBroken: boolean;
  /** What is known of the terminal's last line. Only node/unfinished-line.ts looks inside it. */
  screen: unknown;
  /** The editor's history. Only editor/history.ts looks inside it. */
  history: unknown;
}

function createState(): SharedState {
  return {
    stdin: undefined,
    keyboard: undefined,
    files: new WeakMap(),
    sys: undefined,
    originals: undefined,
    streams: {},
    scopeHooks: [],
    scopesOpened: 0,
    questions: { length: 0, last: undefined },
    terminalOwner: undefined,
    addon: undefined,
    signalTrap: undefined,
    interruptListeners: new WeakMap(),
    namedAnswers: undefined,
    isEditorOn: false,
    nodeOutputs: new Map(),
    heldOutput: undefined,
    isPipeBroken: false,
    screen: undefined,
    history: undefined,
  };
}

const KEY = Symbol.for('pyinput.state.2');

// The key holds a function, because jest empties a test's global objects when its file ends, and
// our patch of the real stdout outlives that.
const slots = globalThis as { [KEY]?: () => SharedState };
export const shared: SharedState = slots[KEY]?.() ?? createState();
slots[KEY] ??= () => shared;
