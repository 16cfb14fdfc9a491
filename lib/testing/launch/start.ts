import { IS_WINDOWS } from '../../os/platform';
import type { StartChild } from './child';
import { startOnPosix } from './posix';
import { startOnWindows } from './windows';

export const startChild: StartChild = IS_WINDOWS ? startOnWindows : startOnPosix;
