// sleep(): the wait of a blocking read, with nothing to read.
import { check, type Rule } from '../check';
import { throwFromCaller, ValueError } from '../errors';
import { flushFiles } from '../files/file-writer';
import { currentStream } from '../files/standard-streams';
import { isMainThread } from '../node/loaded-modules';
import { takeOutputTurn, throwIfPipeBroke } from '../node/standard-output';
import { IS_WINDOWS } from '../os/platform';
import { now, blockThread } from '../os/time';
import { shared } from '../shared-state';
import { actOnCtrlCKey, actWithoutListener } from '../wait/between-calls';
import { MainThreadWatcher } from '../wait/blocking-driver';
import { LEAVING_SIGNALS } from '../wait/driver';
import { flushQuietly, NO_DESCRIPTOR, type Stream } from './question-streams';

const NUMBER: Rule = ['a number', (value) => typeof value === 'number'];

/** While a spinner keeps the terminal raw, the keys are searched for Ctrl-C this often. */
const KEY_CHECK_MS = 25;

/**
 * Blocks for that many milliseconds, after showing all earlier output. Signal listeners run
 * meanwhile, as during a read. What is typed is kept for the next read.
 *
 * @throws {KeyboardInterrupt} On Ctrl-C, unless the program listens for SIGINT.
 * @example
 * sleep(1500); // Python's time.sleep(1.5)
 */
export function sleep(milliseconds: number): void {
  try {
    check('milliseconds', milliseconds, NUMBER);
    if (!(milliseconds >= 0)) {
      throw new ValueError(`milliseconds must be 0 or more, not ${milliseconds}`);
    }
    if (isMainThread()) return sleepWatchingSignals(milliseconds);
    // Signals belong to the main thread, and terminate() can end this kind of wait.
    showEarlierOutput();
    blockThread(milliseconds);
  } catch (error) {
    throwFromCaller(error, sleep);
  }
}

function showEarlierOutput(): void {
  flushFiles();
  for (const name of ['stdout', 'stderr'] as const) flushQuietly(currentStream(name) as Stream);
  takeOutputTurn();
  throwIfPipeBroke();
}

function sleepWatchingSignals(milliseconds: number): void {
  // A question may have the terminal in its own mode: a promised one, or one that called us.
  const signals: NodeJS.Signals[] =
    shared.terminalOwner && !IS_WINDOWS ? ['SIGINT', ...LEAVING_SIGNALS] : ['SIGINT'];
  const watcher = new MainThreadWatcher(NO_DESCRIPTOR);
  try {
    // The signals are caught first, so that Ctrl-C is thrown for anyone who has seen the output.
    watcher.watchSignals(signals);
    showEarlierOutput();
    const deadline = now() + milliseconds;
    do {
      const limit = actOnCtrlCKey() ? KEY_CHECK_MS : Infinity;
      const event = watcher.next(Math.min(Math.max(0, deadline - now()), limit));
      if (typeof event !== 'object') continue;
      if (!event.isHandled)
        actWithoutListener(event.signal, () => watcher.watchSignals(['SIGINT']));
      // A listener may have changed the signals' handlers, or printed.
      watcher.watchSignals(signals);
      showEarlierOutput();
    } while (now() < deadline);
  } finally {
    watcher.close();
  }
}
