// The routing decision: a pure function of the streams' facts and the policy.
import { check, oneOf } from '../check';
import type { Policy, Route } from '../types';

export const POLICIES: readonly Policy[] = ['cpython', 'repl', 'stdout', 'stderr', 'tty'];
export const POLICY = oneOf(POLICIES);

export interface StreamFacts {
  isInteractive: boolean;
  /** Why the stream is not the process's own terminal, such as "is a pipe, not a terminal". */
  objection: string | undefined;
}

export interface Situation {
  policy: Policy;
  editor: boolean;
  isWindows: boolean;
  /** Whether an option or a test scope supplies stdin. */
  isStdinSupplied: boolean;
  /** Asked only as needed, since CPython leaves stdout alone once stdin has ruled a terminal out. */
  facts(name: 'stdin' | 'stdout' | 'stderr'): StreamFacts;
}

function terminalRoute({ policy, editor, isWindows }: Situation): Route {
  const reason = `stdin and stdout are terminals, and the editor is ${editor ? 'on' : 'off'}`;
  const usesStdout = editor || policy === 'stdout' || (policy === 'repl' && isWindows);
  const prompt = usesStdout && policy !== 'stderr' ? 'stdout' : 'stderr';
  // Under the stderr policy, the editor would have been chosen already if it could draw there.
  if (editor && policy === 'stderr') {
    return {
      via: 'stdio',
      prompt,
      reason: 'the editor cannot draw on stderr, which is no terminal',
    };
  }
  return { via: editor ? 'editor' : 'stdio', prompt, reason };
}

export function decideRoute(situation: Situation): Route {
  const { policy, editor } = situation;
  if (policy === 'tty') {
    return situation.isStdinSupplied
      ? {
          via: 'streams',
          prompt: 'stderr',
          reason: 'a stdin was supplied in place of the terminal',
        }
      : {
          via: editor ? 'editor' : 'stdio',
          prompt: 'terminal',
          reason: 'the tty policy asks on the controlling terminal',
        };
  }

  const stdin = situation.facts('stdin');
  if (policy === 'stderr' && editor && !stdin.objection && !situation.facts('stderr').objection) {
    const reason = 'stdin and stderr are terminals, and the editor is on';
    return { via: 'editor', prompt: 'stderr', reason };
  }

  const culprit = stdin.objection ? 'stdin' : 'stdout';
  const objection = stdin.objection ?? situation.facts('stdout').objection;
  if (!objection) return terminalRoute(situation);

  const isShell = (): boolean => stdin.isInteractive && situation.facts('stdout').isInteractive;
  const prompt = policy === 'stderr' || (policy === 'repl' && !isShell()) ? 'stderr' : 'stdout';
  return { via: 'streams', prompt, reason: `${culprit} ${objection}` };
}

/** The policy given by the option called `name`, or else by PYINPUT_POLICY, or else the default. */
export function resolvePolicy(given: string | undefined, name = 'option "policy"'): Policy {
  const policy = given ?? (process.env.PYINPUT_POLICY || 'cpython');
  check(given === undefined ? 'PYINPUT_POLICY' : name, policy, POLICY);
  return policy as Policy;
}
