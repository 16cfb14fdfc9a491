import { STREAM_KINDS } from '../testing/launch/options';
import type { StreamKind } from '../testing/launch/types';

export interface Wiring {
  stdin: StreamKind;
  stdout: StreamKind;
  stderr: StreamKind;
}

export const WIRINGS: Wiring[] = STREAM_KINDS.flatMap((stdin) =>
  STREAM_KINDS.flatMap((stdout) => STREAM_KINDS.map((stderr) => ({ stdin, stdout, stderr }))),
);

/** Whether `launch` threw because this platform cannot give the wiring. */
export const isUnsupported = (error: unknown): boolean =>
  (error as NodeJS.ErrnoException).code === 'ENOTSUP';
