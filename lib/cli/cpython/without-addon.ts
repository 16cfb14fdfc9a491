// The scenarios that the table in docs/shipping.md rules out under PYINPUT_ADDON=0.
import type { Scenario } from './scenario';

const LIMITS: [applies: RegExp, reason: string][] = [
  [
    /^a SIG(?!INT)\w+ handler (returns|throws)|^a signal handler can/,
    'signal listeners wait for the event loop',
  ],
  [/^SIG(HUP|QUIT) in the editor/, 'these signals leave the terminal raw'],
  [
    /^(CJK and emoji|Ctrl-D in mid-line).*editor|^(Backspace removes|editing in mid-line|Tab completes|a completer|history leaves|the inputrc|colour codes in|completion indices|the editor counts)/,
    'there is no GNU Readline, and the built-in editor draws with other bytes',
  ],
  [/^the next command gets the rest/, 'stdin cannot seek'],
];

export function obstacleWithoutAddon({ name }: Scenario): string | undefined {
  if (process.env.PYINPUT_ADDON !== '0') return undefined;
  const limit = LIMITS.find(([applies]) => applies.test(name));
  return limit && `without the addon, ${limit[1]}`;
}
