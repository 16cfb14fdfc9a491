// The working directory of one run.
import { exec } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { removeFolder } from '../launch/remove-folder';

export interface Setup {
  command: string;
  /** The variables that are added to this process's own. */
  env: Record<string, string | undefined> | undefined;
  signal: AbortSignal | undefined;
}

function runSetup({ command, env, signal }: Setup, cwd: string): Promise<void> {
  return new Promise((resolve, reject) => {
    const options = {
      cwd,
      env: { ...process.env, ...env },
      maxBuffer: Infinity,
      windowsHide: true,
    };
    const shell = exec(
      command,
      { ...options, signal, killSignal: 'SIGKILL' },
      (error, _, stderr) => {
        if (!error) return resolve();
        if (signal?.aborted) {
          // Node reports an abort before the shell has gone, while it may still use the folder.
          const giveUp = (): void => reject(signal.reason as Error);
          return (shell.exitCode ?? shell.signalCode) === null
            ? void shell.once('exit', giveUp)
            : giveUp();
        }
        const how = error.signal ?? `exit code ${error.code}`;
        reject(
          new Error(
            `the setup command failed with ${how}: ${stderr.trim().slice(-500) || command}`,
          ),
        );
      },
    );
    shell.stdin?.end();
  });
}

/** The runs share one exit listener, because Node warns at the eleventh. */
const foldersInUse = new Set<string>();

function removeFoldersInUse(): void {
  for (const folder of foldersInUse) removeFolder(folder);
}

/** Without a setup command, no folder is made, and `run` gets `undefined`. */
export async function inRunFolder<Result>(
  setup: Setup | undefined,
  run: (folder: string | undefined) => Promise<Result>,
): Promise<Result> {
  if (setup === undefined) return run(undefined);
  const folder = mkdtempSync(join(tmpdir(), 'pyinput-'));
  // This listener runs after the `atExit` actions, which stop the program that works in the folder.
  if (foldersInUse.add(folder).size === 1) process.on('exit', removeFoldersInUse);
  try {
    await runSetup(setup, folder);
    return await run(folder);
  } finally {
    foldersInUse.delete(folder);
    if (foldersInUse.size === 0) process.off('exit', removeFoldersInUse);
    removeFolder(folder);
  }
}
