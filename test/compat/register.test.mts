import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, scratchFolder } from '../support/program.mts';
import { describeRegister } from './register-cases.mts';

describeRegister(() => {
  const project = scratchFolder();
  // Making a link takes a privilege on Windows, so the package is copied.
  for (const part of ['package.json', 'dist', 'prebuilds', 'build/Release/pyinput.node']) {
    const to = join(project, 'node_modules/pyinput', part);
    if (existsSync(join(ROOT, part))) cpSync(join(ROOT, part), to, { recursive: true });
  }
  return { node: process.execPath, project };
});
