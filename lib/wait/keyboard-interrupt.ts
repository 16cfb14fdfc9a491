import { brandError, PythonError } from '../errors';
import { isMainThread } from '../node/loaded-modules';
import { addon } from '../os/addon';

/** Ctrl-C while a call was waiting. Uncaught, it ends the process by SIGINT. */
export class KeyboardInterrupt extends PythonError {
  constructor(message?: string, options?: { cause?: unknown }) {
    super(message, options);
    const event = 'uncaughtExceptionMonitor';
    if (!process.listeners(event).includes(exitIfInterrupted)) process.on(event, exitIfInterrupted);
  }
}
brandError(KeyboardInterrupt, 'KeyboardInterrupt');

function exitIfInterrupted(error: unknown): void {
  const isFatal =
    process.listenerCount('uncaughtException') === 0 &&
    !process.hasUncaughtExceptionCaptureCallback();
  if (isFatal && error instanceof KeyboardInterrupt && isMainThread()) addon.exitByInterrupt(error);
}
