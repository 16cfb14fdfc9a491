// Finds the two sides of the comparison.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import type { Runner } from './observe';
import type { Scenario } from './scenario';
import { obstacleWithoutAddon } from './without-addon';

export interface Side extends Runner {
  name: string;
  /** Why this side cannot run the scenario, if it cannot. */
  obstacle(scenario: Scenario): string | undefined;
}

const PROBE = `
import json, platform, sys
try:
    import readline
    gnu = "GNU" in readline.__doc__
except Exception:
    gnu = False
print(json.dumps([platform.python_implementation(), sys.executable, sys.version_info[:3], gnu]))`;

type Probe = [
  implementation: string,
  path: string,
  version: [number, number, number],
  gnu: boolean,
];

const OLDEST_MINOR = 9;

/** Asks for the interpreter's own path, since a version manager's shim is slow to start. */
export function findPython(command?: string): Side {
  const candidates = command === undefined ? ['python3', 'python'] : [command];
  for (const candidate of candidates) {
    const { stdout, status } = spawnSync(candidate, ['-I', '-c', PROBE], {
      encoding: 'utf8',
      timeout: 30_000,
    });
    const answer = status === 0 && /\["CPython".*\]/.exec(stdout);
    if (!answer) continue;
    const [, path, version, hasGnuReadline] = JSON.parse(answer[0]) as Probe;
    const name = `CPython ${version.join('.')}`;
    if (version[1] < OLDEST_MINOR)
      throw new Error(`${name} is too old: 3.${OLDEST_MINOR} or later is needed`);
    return {
      name,
      command: [path, '-I', '-S', '-X', 'utf8', join(__dirname, 'prelude.py')],
      obstacle({ since = 0, editor }) {
        if (version[1] < since) return `needs CPython 3.${since}`;
        return editor && !hasGnuReadline ? 'this CPython has no GNU Readline' : undefined;
      },
    };
  }
  throw new Error(
    command === undefined
      ? 'found no CPython 3 on PATH; name one with --python'
      : `cannot run "${command}" as CPython 3`,
  );
}

export function findPyinput(policy: string): Side {
  const { backend } = require('pyinput/readline') as { backend: string };
  return {
    name: 'pyinput',
    command: [process.execPath, join(__dirname, 'prelude.cjs')],
    env: { PYINPUT_POLICY: policy },
    obstacle: (scenario) =>
      scenario.editor && backend !== 'readline'
        ? 'pyinput is using its built-in editor'
        : obstacleWithoutAddon(scenario),
  };
}
