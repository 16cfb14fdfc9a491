// The scenarios that the table in docs/shipping.md rules out under PYINPUT_ADDON=0.
import type { Scenario } from './scenario';

const LIMITS: [applies: RegExp, reason: string][] = [
  [
    /^a SIG(?!INT)\w+ handler (returns|throws)|^a signal handler can|^a SIGINT handler (returns|throws) .*editor/,
    'signal listeners wait for the event loop',
  ],
  [/^SIG(HUP|QUIT) in the editor/, 'these signals leave the terminal raw'],
  [/^the next command gets the rest/, 'stdin cannot seek'],
];

export function obstacleWithoutAddon({ name }: Scenario): string | undefined {
  if (process.env.PYINPUT_ADDON !== '0') return undefined;
  const limit = LIMITS.find(([applies]) => applies.test(name));
  return limit && `without the addon, ${limit[1]}`;
}
