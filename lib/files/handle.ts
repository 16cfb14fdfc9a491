import { closeSync, fstatSync } from 'node:fs';
import { systemError, withSystemErrors } from '../os/system-error';

/** A file's hold on its descriptor. */
export interface Handle {
  readonly fd: number;
  readonly appends?: boolean;
  /** The file calls this for each read, since most reads never get as far as the descriptor. */
  noteUse?(): void;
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
