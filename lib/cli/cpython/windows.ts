// Fits the scenarios, which are written for POSIX, to a Windows console.
import { observe, type Runner } from './observe';
import type { Observation, Scenario, Step } from './scenario';

const isSignal = ([, action]: Step): boolean => typeof action === 'object' && 'signal' in action;
const withWindowsKeys = ([text, keys]: Step): Step => [text, keys === '\x04' ? '\x1a\r' : keys];

/** Observes a scenario on Windows, or resolves to the reason why it has no counterpart there. */
export async function observeOnWindows(
  scenario: Scenario,
  runner: Runner,
): Promise<Observation | string> {
  const { shell, posixOnly, differs, steps = [] } = scenario;
  if (shell || posixOnly || steps.some(isSignal)) return 'needs a POSIX shell, terminal or signal';
  // launch() raises the event, but only a real key also ends the read that CPython is in.
  if (steps.some(([, keys]) => keys === '\x03')) return 'needs Ctrl-C from a real keyboard';
  // There is no 'tty' stream without a console.
  const launch = { ...scenario.launch, terminal: true };
  const seen = await observe({ ...scenario, launch, steps: steps.map(withWindowsKeys) }, runner);
  // CPython's \r\n in output has a scenario of its own, and would show in most others.
  if (String(differs?.cpython.stdout).includes('\r\n')) return seen;
  const plain = (text: string): string => text.replaceAll('\r\n', '\n');
  return { ...seen, stdout: plain(seen.stdout), stderr: plain(seen.stderr) };
}
