// Runs a sample as its reader would: at a terminal, or with text piped in.
import { createRequire } from 'node:module';
import type * as Testing from '../../lib/testing.ts';
import type { Project } from './project.mts';
import type { Markers } from './samples.mts';

const { launch } = createRequire(import.meta.url)('pyinput/testing') as typeof Testing;

const TERMINAL = { sharedTerminal: true, columns: 200, rows: 200 };
const PIPES = { terminal: false, stdin: 'pipe', stdout: 'pipe', stderr: 'pipe' } as const;
const TIMEOUT_MS = 120_000;

/** No sample prints this, so it says for certain that the shell wants a command. */
const SHELL_PROMPT = '§ ';

/** Runs a program to its end. It throws unless that exits with 0 and prints what was promised. */
export async function runProgram(
  [command, ...args]: [string, ...string[]],
  { typed, stdin, prints = [] }: Markers,
  project: Project,
): Promise<void> {
  const piped = stdin === undefined ? {} : ({ stdin: 'pipe', input: stdin } as const);
  const wiring = typed ? { ...TERMINAL, ...piped } : { ...PIPES, input: stdin ?? '' };
  const app = launch(command, args, { ...project, ...wiring, timeout: TIMEOUT_MS });
  for (const [prompt, keys] of typed ?? []) {
    await app.expect(prompt);
    app.send(keys);
  }
  const { exitCode, signal, transcript } = await app.wait();
  if (exitCode !== 0) throw new Error(`it ended with ${signal ?? exitCode}:\n${transcript}`);
  const missing = prints.find((text) => !transcript.includes(text));
  if (missing !== undefined) {
    throw new Error(`it did not print ${JSON.stringify(missing)}:\n${transcript}`);
  }
}

/**
 * In a transcript, `...` stands for any lines if it is alone on its line, and else for any text.
 */
function patternOf(transcript: string): RegExp {
  const lines = transcript
    .trimEnd()
    .split('\n')
    .map((line) => {
      if (line === '...') return '(?:.*\n)*';
      const pieces = line.trimEnd().split('...');
      return `${pieces.map((text) => text.replace(/[^\w\s]/g, '\\$&')).join('.*')}\n`;
    });
  return new RegExp(`^${lines.join('')}$`);
}

/** Types each `$` line into bash. It throws unless the screen then shows the whole transcript. */
export async function replay(
  transcript: string,
  { typed = [] }: Markers,
  { cwd, env }: Project,
): Promise<void> {
  const commands = Array.from(transcript.matchAll(/^\$ (.*)/gm), ([, command]) => command!);
  if (commands.length === 0) throw new Error('it has no line that starts with "$ "');
  const shell = launch('bash', ['--norc', '--noediting', '+o', 'history', '-i'], {
    ...TERMINAL,
    cwd,
    env: { ...env, PS1: SHELL_PROMPT, PROMPT_COMMAND: undefined },
    timeout: TIMEOUT_MS,
  });
  try {
    const turns = [...typed];
    await shell.expect(SHELL_PROMPT);
    for (const command of commands) {
      shell.send(`${command}\r`);
      await shell.expect('\n', { from: 'terminal' });
      const wanted = (): string[] => [SHELL_PROMPT, ...turns.slice(0, 1).map(([text]) => text)];
      while ((await shell.match(wanted())).index > 0) shell.send(turns.shift()![1]);
    }
    const screen = (await shell.screen()).replace(/\s*§$/, '\n').replaceAll(SHELL_PROMPT, '$ ');
    if (!patternOf(transcript).test(screen)) throw new Error(`the screen differs:\n${screen}`);
    if (turns[0]) throw new Error(`${JSON.stringify(turns[0][0])} never appeared`);
  } finally {
    shell.kill('SIGKILL');
    await shell.wait();
  }
}
