import type { Observation, Pins, Scenario } from './scenario';

export type Verdict = 'same' | 'expected' | 'different';

export const FIELDS = ['result', 'stdout', 'stderr', 'echo', 'exit'] as const;

function meets(seen: Observation, pins: Pins): boolean {
  return FIELDS.every((field) => {
    const pin = pins[field] ?? seen[field];
    return typeof pin === 'string' ? pin === seen[field] : pin.test(seen[field]);
  });
}

export function judge(
  { alike = {}, differs }: Scenario,
  cpython: Observation,
  pyinput: Observation,
): Verdict {
  // Two programs that both hang have not been shown to agree.
  if (pyinput.exit === 'hung') return 'different';
  if (!meets(pyinput, { ...cpython, ...alike, ...differs?.pyinput })) return 'different';
  if (!meets(cpython, alike)) return 'different';
  if (!differs) return 'same';
  if (meets(cpython, differs.cpython)) return 'expected';
  // A listed difference may be gone, if this release of CPython has mended its side.
  return meets(cpython, differs.pyinput) ? 'same' : 'different';
}
