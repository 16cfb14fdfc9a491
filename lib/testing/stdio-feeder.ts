// Types stdioMgr's text into process.stdin. Readline drops a line that comes between two questions,
// so each line is held back until something is waiting for it.
import { AsyncResource } from 'node:async_hooks';
import type { Interface } from 'node:readline';
import { Readable } from 'node:stream';
import { EOFError } from '../errors';
import { type Interceptor, patch } from './capture/intercept';
import { hasPendingQuestion, type StdinStandIn } from './capture/stdin';
import { timers } from '../os/time';
import { tieToRunningTest } from './launch/test-runners';
import type { TestScope } from './scope';
import type { EchoingStdin } from './stdio-files';

/** Inquirer still listens for a turn of the event loop after it has taken an answer. */
const TURNS_BETWEEN_LINES = 3;
const STILL_WAITING = "process.stdin had given stdioMgr's last line, and the code went on waiting";

/** Whether a listener from `rawListeners` was added with `once`. */
const isOneOff = (listener: Function): boolean => 'listener' in listener;

export class StdinFeeder implements StdinStandIn {
  readonly stream: Readable;
  readonly #scope: TestScope;
  readonly #text: EchoingStdin;
  /** Each open interface, and whether a line has been typed since it was made. */
  readonly #readers = new Map<Interface, boolean>();
  #turnsLeft = 0;
  #hasEnded = false;
  #hasRunOut = false;
  #isRaw = false;
  /** Types a line for a listener that was taken for a spinner, in the context of the scope. */
  #offerKey: (() => void) | undefined;

  constructor(text: EchoingStdin, scope: TestScope) {
    this.#scope = scope;
    this.#text = text;
    text.onAppend = this.#feedSoon;
    const stream = new Readable({ read: this.#feedSoon });
    // The stream is no terminal, but code that assumes one should not crash.
    const setRawMode = (isRaw: boolean): Readable => ((this.#isRaw = isRaw), stream);
    this.stream = Object.assign(stream, { setRawMode });
    Object.defineProperty(stream, 'fd', { get: () => text.lendAsDescriptor() });
    stream.on('resume', this.#feedSoon).on('newListener', this.#feedSoon);
  }

  noteInterface(reader: Interface): void {
    if (!this.#readers.has(reader)) this.#readers.set(reader, false);
    this.#feedSoon();
  }

  /**
   * Covers the libraries whose waiting cannot be told from their working, such as one that has
   * rejected the last answer. When the event loop is empty, nothing is left that could answer them.
   * Returns what stops the watching.
   */
  watchForStall(): (() => void)[] {
    // A runner's own timer keeps the event loop going, so there the timeout gives the cause.
    const describeIfStuck = (): string | undefined =>
      !this.#text.closed && this.#isStarved() ? `EOFError: ${STILL_WAITING}` : undefined;
    tieToRunningTest({ describeIfStuck, kill() {} }, { isOwned: false });
    // node:test cancels every test that is left as soon as it hears of an empty loop. So the event
    // is kept from the listeners whenever the scope has given the program something to do.
    const emit: Interceptor = ([event], proceed) => {
      if (event !== 'beforeExit' || this.#text.closed || !this.#endStall()) return proceed();
      // Node emits the event again only after the loop has had more work.
      timers.setImmediate(() => {});
      return true;
    };
    return patch(process, { emit });
  }

  /** Types a key or fails the scope, and returns whether it did either. */
  #endStall(): boolean {
    const unreadFrom = this.#text.tell();
    if (!this.#hasRunOut && this.#isWatchingForOneKey()) this.#offerKey?.();
    if (!this.#isStarved()) return this.#text.tell() !== unreadFrom;
    this.#fail(STILL_WAITING);
    return true;
  }

  /** A scope that has no promise to reject gets an uncaught error instead. */
  #fail(message: string): void {
    if (!this.#scope.reject) throw new EOFError(message);
    this.#scope.reject(new EOFError(message));
  }

  /** Whether the text has run out while something still wants more. */
  #isStarved(): boolean {
    if (!this.#hasRunOut) return false;
    // A promise that is pending shows that the code is not done. Otherwise only listeners can.
    if (this.#scope.reject) return true;
    const wantsKeys = !this.#hasEnded && this.stream.listenerCount('keypress') > 0;
    return wantsKeys || this.stream.rawListeners('data').some(isOneOff);
  }

  /**
   * Clack's spinner opens an interface and listens for one key at a time, only to see Ctrl-C. It
   * must not take the next question's answer. Code that does ask for a key sets raw mode.
   */
  #isWatchingForOneKey(): boolean {
    const listeners = this.stream.rawListeners('keypress').filter(isOneOff);
    const hasOthers = this.stream.listenerCount('keypress') > listeners.length;
    return listeners.length > 0 && !hasOthers && this.#readers.size > 0 && !this.#isRaw;
  }

  readonly #feedSoon = (): void => {
    const countDown = (): void => {
      if (--this.#turnsLeft > 0) timers.setImmediate(countDown);
      else if (!this.#text.closed) this.#feed();
    };
    if (this.#turnsLeft === 0) timers.setImmediate(countDown);
    this.#turnsLeft = TURNS_BETWEEN_LINES;
  };

  #feed({ isLastChance } = { isLastChance: false }): void {
    const { stream } = this;
    this.#offerKey = AsyncResource.bind(() => this.#feed({ isLastChance: true }));
    for (const reader of this.#readers.keys()) {
      if (Reflect.get(reader, 'closed')) this.#readers.delete(reader);
    }
    const readers = [...this.#readers.keys()];
    const asking = readers.find(hasPendingQuestion);
    const editors = readers.filter(({ terminal }) => terminal);
    const readsKeys =
      stream.listenerCount('keypress') > editors.length &&
      (isLastChance || !this.#isWatchingForOneKey());
    if (!asking && !this.#isWanted(readers, readsKeys)) return;

    // Whoever reads keys shows them itself, or hides them.
    let line = this.#text.takeLine({ echo: !readsKeys && editors.length === 0 });
    this.#hasRunOut = line === '';
    if (this.#hasRunOut) return this.#runOut(asking, readsKeys);
    // As for input(), a last line with no line end is still an answer.
    if (asking && !/[\r\n]$/.test(line)) line += '\n';
    // In raw mode Enter sends a carriage return, and clack takes nothing else for it.
    if (readsKeys && this.#isRaw) line = line.replace(/\r?\n$/, '\r');
    for (const reader of readers) this.#readers.set(reader, true);
    // An interface that was made before the scope listens to the real stream.
    if (asking && (this.#hasEnded || stream.listenerCount('data') === 0)) asking.write(line);
    else stream.push(line);
    this.#feedSoon();
  }

  #isWanted(readers: Interface[], readsKeys: boolean): boolean {
    const { stream } = this;
    if (this.#hasEnded || stream.destroyed || stream.readableLength > 0) return false;
    if (!stream.readableFlowing) return stream.listenerCount('readable') > 0;
    if (readers.length === 0 || readsKeys) return true;
    if (readers.some((reader) => reader.listenerCount('line') > 0)) return true;
    for (const reader of readers) {
      reader.off('newListener', this.#feedSoon).once('newListener', this.#feedSoon);
    }
    return false;
  }

  /** Readline and inquirer never settle a question whose input has ended, so this reports it. */
  #runOut(asking: Interface | undefined, readsKeys: boolean): void {
    // Readline has one listener of its own.
    const handlesEnd = !this.#hasEnded && (asking?.listenerCount('close') ?? 0) > 1;
    // A reader of keys that has had a line may be checking it still.
    const isStuck = readsKeys ? [...this.#readers.values()].includes(false) : asking && !handlesEnd;
    if (isStuck) {
      this.#fail("a question on process.stdin came after stdioMgr's last line");
    } else if (!readsKeys) {
      this.#hasEnded = true;
      this.stream.push(null);
    }
  }
}
