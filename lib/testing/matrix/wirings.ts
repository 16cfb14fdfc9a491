import { STREAM_KINDS } from '../launch/options';
import type { MatrixRow } from './types';

export type Wiring = Pick<MatrixRow, 'stdin' | 'stdout' | 'stderr' | 'terminal'>;

export const WIRINGS: Wiring[] = STREAM_KINDS.flatMap((stdin) =>
  STREAM_KINDS.flatMap((stdout) =>
    STREAM_KINDS.map((stderr) => ({ stdin, stdout, stderr, terminal: true })),
  ),
);

/** These wirings are those of cron and CI, where a program has no terminal of any kind. */
export const WIRINGS_WITHOUT_TERMINAL: Wiring[] = WIRINGS.filter(
  ({ stdin, stdout, stderr }) => ![stdin, stdout, stderr].includes('tty'),
).map((wiring) => ({ ...wiring, terminal: false }));

/** Whether the answers can be held back. A file has them from the start, and null never does. */
export const canHoldAnswers = ({ stdin }: Wiring): boolean => stdin === 'tty' || stdin === 'pipe';
