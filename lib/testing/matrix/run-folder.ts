// The working directory of one run.
import { exec } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { removeFolder } from '../launch/remove-folder';

function runSetup(setup: string, cwd: string): Promise<void> {
  return new Promise((resolve, reject) => {
    const shell = exec(
      setup,
      { cwd, maxBuffer: Infinity, windowsHide: true },
      (error, _, stderr) => {
        if (!error) return resolve();
        const how = error.signal ?? `exit code ${error.code}`;
        reject(
          new Error(`the setup command failed with ${how}: ${stderr.trim().slice(-500) || setup}`),
        );
      },
    );
    shell.stdin?.end();
  });
}

/** Without a setup command, `run` gets no folder, and the program works in the current one. */
export async function inRunFolder<Result>(
  setup: string | undefined,
  run: (folder: string | undefined) => Promise<Result>,
): Promise<Result> {
  if (setup === undefined) return run(undefined);
  const folder = mkdtempSync(join(tmpdir(), 'pyinput-'));
  const remove = (): void => removeFolder(folder);
  // Not atExit, so that the program that works in the folder is stopped first.
  process.on('exit', remove);
  try {
    await runSetup(setup, folder);
    return await run(folder);
  } finally {
    process.off('exit', remove);
    remove();
  }
}
