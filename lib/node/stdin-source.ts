import { addon, type Until } from '../os/addon';
import { Source } from '../os/source';
import { shared } from '../shared-state';
import { atExit, isExiting } from './exit';

/**
 * When stdin is a file, this source moves the position back at exit, so that the next command in
 * the shell gets the lines that we read ahead and did not use.
 */
class StdinSource extends Source {
  /** Where our last read left the file's position, or -1 if there is nothing to return. */
  #positionAfterRead = -1;

  override read(until: Until, size?: number): number | undefined {
    // Once the process is exiting, it is too late to put anything back.
    const count = super.read(isExiting() && until === 'full' ? 'newline' : until, size);
    if (this.kind === 'file') {
      // Counting spares each single line a system call. If another process has read meanwhile, the
      // count is wrong, and then nothing is put back.
      const isCounted = until !== 'full' && this.#positionAfterRead >= 0;
      this.#positionAfterRead = isCounted
        ? this.#positionAfterRead + (count ?? 0)
        : addon.seek(0, 0, 'current');
      atExit(this.putBack);
    }
    return count;
  }

  /** Nothing is returned if another process has moved on from where our last read stopped. */
  override readonly putBack = (): void => {
    const position = this.#positionAfterRead;
    if (position < 0 || addon.seek(0, 0, 'current') !== position) return;
    this.claim();
    if (addon.seek(0, -this.size, 'current') >= 0) this.consume(this.size);
    this.#positionAfterRead = -1;
  };
}

/** The one buffer behind every reader of descriptor 0. */
export const stdinSource = (shared.stdin ??= new StdinSource(0)) as Source;
