import { POLICIES } from '../input/policies';
import type { Policy } from '../types';

/** The policy that --policy names, or else the environment, or else the default. */
export function choosePolicy(option: string | undefined, variable?: string): Policy {
  const name = option ?? (variable || 'cpython');
  const policy = POLICIES.find((each) => each === name);
  if (policy) return policy;
  const source = option === undefined ? ' in PYINPUT_POLICY' : '';
  throw new Error(`unknown policy "${name}"${source}; the policies are ${POLICIES.join(', ')}`);
}
