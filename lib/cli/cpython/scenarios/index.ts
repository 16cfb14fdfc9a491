import type { Scenario } from '../scenario';
import { differences } from './differences';
import { getpass, readline } from './modules';
import { steps, wirings } from './routing';
import { signals, values } from './values';

export const GROUPS: Record<string, Scenario[]> = {
  wirings,
  steps,
  values,
  signals,
  readline,
  getpass,
  differences,
};
