import { addon, type Until } from '../os/addon';
import { Source } from '../os/source';
import { STDIN_RECORD } from '../os/unread';
import { atExit, isExiting } from './exit';

/**
 * When stdin is a file, this source moves the position back at exit, so that the next command in
 * the shell gets the lines that we read ahead and did not use.
 */
class StdinSource extends Source {
  override read(until: Until, size?: number): number | undefined {
    // Once the process is exiting, it is too late to put anything back.
    const count = super.read(isExiting() && until === 'full' ? 'newline' : until, size);
    if (this.kind === 'file') {
      this.notePositionAfterRead(addon.seek(0, 0, 'current'));
      atExit(this.putBack);
    }
    return count;
  }
}

/** The one buffer behind every reader of descriptor 0. */
export const stdinSource: Source = new StdinSource(0, STDIN_RECORD);
