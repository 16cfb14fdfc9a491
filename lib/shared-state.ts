// All that the copies of the package in one process have in common. Each runs its own code on it.
// A later release may add members. If one changes its meaning, the number in the key must go up.
import type { Sys, TextFile } from './types';

export type StreamName = 'stdin' | 'stdout' | 'stderr';
export type OutputName = Exclude<StreamName, 'stdin'>;

/** The bytes that have been read from a descriptor and not consumed. See os/source.ts. */
export interface Unread {
  bytes: Buffer;
  start: number;
  end: number;
  /** Grows with each arrival, whoever caused it. */
  arrivals: number;
  /** Where the file's position was after our last read, or -1. */
  positionAfterRead: number;
  /** Has decoded the first bytes ahead. `release` consumes what it has handed out of them. */
  decoder?: { release(): void } | undefined;
  /** The encoding that a byte-order mark has chosen, in place of the one that was asked for. */
  marked?: { asked: string; chosen: string } | undefined;
  /** A line has ended at a \r, and a \n that comes next belongs to it. */
  skipsLineFeed?: boolean;
  /** Set while a promise waits for these bytes. */
  onArrival?: (() => void) | undefined;
  /** Set while the rest of a line is to be dropped. It runs before anyone sees new bytes. */
  dropArrivals?: (() => void) | undefined;
  /** Set once `process.stdin` reads the same descriptor. */
  nodeStream?: NodeStdin;
  /** `process.stdin` has seen an end of input that was meant for us. */
  hasPendingEnd?: boolean;
}

export interface NodeStdin {
  /** Called before a prompt is shown, so that the stream does not take the answer. */
  stopReading(): void;
  /** Moves what the stream has read ahead into the unread bytes. */
  takeBackReadAhead(): void;
  /** Called when a wait is over, so that the stream can have what is left. */
  offerLeftovers(): void;
}

/** `process.stdout` or `process.stderr`. */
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
  /** Counts up as scopes open. 0 until this one does. */
  order?: number;
  readonly streams: Partial<Record<StreamName, unknown>>;
  /** Gives the typed text for one attempt at a question, in place of any stream. */
  readonly answer?: (prompt: string, refusal?: Refusal) => string;
  /** Kept apart from `streams`, because assigning `sys.stdout` does not affect `console`. */
  readonly sinks?: Partial<Record<OutputName, { write(bytes: Uint8Array | string): void }>>;
  readonly trapsExit?: boolean;
}

/** Promised questions that wait for their turns. */
export interface Queue {
  length: number;
  last: Promise<unknown> | undefined;
}

interface SharedState {
  readonly stdin: Unread;
  /** The controlling terminal, when it is not stdin. */
  readonly keyboard: Unread;
  sys: Sys | undefined;
  /** Set by the copy that loads first, which also patches Node's streams. */
  originals: Readonly<Record<StreamName, TextFile>> | undefined;
  /** What `sys` holds outside any scope. An assignment replaces the whole object. */
  streams: Readonly<Partial<Record<StreamName, unknown>>>;
  /** Each gives the scopes that the calling code is in. It is here while its copy has one open. */
  readonly scopeHooks: (() => Scope[])[];
  scopesOpened: number;
  readonly questions: Queue;
  /** The read that has set the terminal's modes. */
  terminalOwner: { enter(): void; restore(): void } | undefined;
  isEditorOn: boolean;
  /** By descriptor, once the program has created them. */
  readonly nodeOutputs: Map<number, NodeOutput>;
  /** The `buffered` standard stream that may be holding text. */
  heldOutput: { flush(): void } | undefined;
  isPipeBroken: boolean;
  /** Belongs to node/unfinished-line.ts. */
  screen: unknown;
  /** Belongs to editor/history.ts. */
  history: unknown;
}

export function nothingUnread(): Unread {
  return { bytes: Buffer.alloc(0), start: 0, end: 0, arrivals: 0, positionAfterRead: -1 };
}

function createState(): SharedState {
  return {
    stdin: nothingUnread(),
    keyboard: nothingUnread(),
    sys: undefined,
    originals: undefined,
    streams: {},
    scopeHooks: [],
    scopesOpened: 0,
    questions: { length: 0, last: undefined },
    terminalOwner: undefined,
    isEditorOn: false,
    nodeOutputs: new Map(),
    heldOutput: undefined,
    isPipeBroken: false,
    screen: undefined,
    history: undefined,
  };
}

const KEY = Symbol.for('pyinput.state.1');

// The key holds a function, because jest empties a test's global objects when its file ends, and
// our patch of the real stdout outlives that.
const slots = globalThis as { [KEY]?: () => SharedState };
export const shared: SharedState = slots[KEY]?.() ?? createState();
slots[KEY] ??= () => shared;
