// A reader's project: an empty folder outside the checkout, with the built package linked into it.
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { scratchFolder, userEnvironment } from '../packed.mts';

export interface Project {
  cwd: string;
  env: NodeJS.ProcessEnv;
}

export function newProject(): Project {
  // Samples find the packages that they are shown beside, such as Ink, one folder up.
  const home = scratchFolder();
  symlinkSync(resolve('node_modules'), join(home, 'node_modules'));

  const cwd = join(home, 'project');
  const commands = join(cwd, 'node_modules', '.bin');
  mkdirSync(commands, { recursive: true });
  writeFileSync(join(cwd, 'package.json'), '{ "private": true }\n');
  symlinkSync(resolve('.'), join(cwd, 'node_modules', 'pyinput'));
  const command = '#!/bin/sh\nexec node "$(dirname "$0")/../pyinput/dist/cli.js" "$@"\n';
  writeFileSync(join(commands, 'pyinput'), command, { mode: 0o755 });

  const { PATH, ...inherited } = userEnvironment();
  const env = {
    ...Object.fromEntries(Object.keys(process.env).map((name) => [name, inherited[name]])),
    PATH: [commands, resolve('node_modules/.bin'), PATH].join(delimiter),
    HOME: home,
    TERM: 'xterm',
    LC_ALL: 'C.UTF-8',
    NO_COLOR: '1',
    FORCE_COLOR: undefined,
    CI: undefined,
    PYINPUT_POLICY: undefined,
    PYTHONUNBUFFERED: undefined,
    // A misspelt name after `npx` must fail, and not be fetched.
    npm_config_offline: 'true',
    npm_config_progress: 'false',
    npm_config_update_notifier: 'false',
  };
  return { cwd, env };
}
