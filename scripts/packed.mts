// The package as a user gets it: packed, and installed into a project outside the checkout.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'pyinput-')));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** A new folder that is removed when this process exits. */
export function scratchFolder(): string {
  return mkdtempSync(join(scratch, 'folder-'));
}

/** The environment without what `npm run` adds, which points back at the checkout. */
export function userEnvironment(): NodeJS.ProcessEnv {
  const variables = Object.entries(process.env).filter(
    ([name]) => !/^npm_(package_|lifecycle_|config_local_prefix)/.test(name),
  );
  const folders = process.env
    .PATH!.split(':')
    .filter((path) => !path.endsWith('node_modules/.bin'));
  return { ...Object.fromEntries(variables), PATH: folders.join(':') };
}

/** Runs npm in `cwd`. A failure throws, with npm's output in the message. */
export function npm(cwd: string, args: string[], env = userEnvironment()): void {
  const quietly = ['--no-audit', '--no-fund', '--prefer-offline', '--loglevel=error'];
  execFileSync('npm', [...args, ...quietly], { cwd, env, stdio: 'pipe' });
}

/** Builds and packs a checkout. Returns the tarball's path. */
export function pack(checkout = '.'): string {
  const folder = scratchFolder();
  npm(checkout, ['pack', '--pack-destination', folder]);
  return join(folder, readdirSync(folder)[0]!);
}

/** Runs `npm install ...args` in a new, empty project. Returns the project's folder. */
export function install(args: string[], env?: NodeJS.ProcessEnv): string {
  const project = scratchFolder();
  writeFileSync(join(project, 'package.json'), '{ "private": true }\n');
  npm(project, ['install', ...args], env);
  return project;
}
