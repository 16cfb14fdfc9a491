import { writeNotice } from '../node/notice';
import { withCarets } from '../screen/prompt';

/** The message may quote a path or an error, and so hold control characters. */
export function warn(message: string): void {
  writeNotice(withCarets(message));
}
