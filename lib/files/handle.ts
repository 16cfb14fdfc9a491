import { closeSync, fstatSync } from 'node:fs';
import { addon } from '../os/addon';
import { systemError, withSystemErrors } from '../os/system-error';
import { flushFiles } from './file-writer';

/** A file's hold on its descriptor. */
export interface Handle {
  readonly fd: number;
  readonly appends?: boolean;
  /** The file calls this when the program learns the number, which must stay valid from then on. */
  keep?(): void;
  close?(): void;
}

/** The handle for a descriptor that the program has opened. Nothing closes it but `close()`. */
export function adoptDescriptor(fd: number, appends: boolean): Handle {
  if (withSystemErrors(undefined, () => fstatSync(fd)).isDirectory()) throw systemError('EISDIR');
  return {
    fd,
    appends,
    close() {
      // Node's own streams rely on these three, and the next file opened would take their place.
      if (fd > 2) withSystemErrors(undefined, () => closeSync(fd));
    },
  };
}

const unclosed = new FinalizationRegistry((handle: OwnHandle) => {
  // A buffered file's writer outlives the file while it holds text.
  flushFiles();
  try {
    handle.close();
  } catch {
    // The program has let go of the file, so there is no caller to tell.
  }
});

/** The handle for a descriptor that `open()` has opened by its path. */
export class OwnHandle implements Handle {
  constructor(
    readonly fd: number,
    readonly appends: boolean,
  ) {
    addon.trackPosition?.(fd, appends ? 'appending' : 'open');
  }

  closeWhenCollected(file: object): void {
    unclosed.register(file, this, this);
  }

  keep(): void {
    const result = addon.sharePosition?.(this.fd) ?? 0;
    if (result < 0) throw systemError(result);
    unclosed.unregister(this);
  }

  close(): void {
    unclosed.unregister(this);
    addon.trackPosition?.(this.fd, 'closed');
    withSystemErrors(undefined, () => closeSync(this.fd));
  }
}
