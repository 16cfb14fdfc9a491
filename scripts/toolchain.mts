// Installs the programs that the builds and the cross-platform tests need, once, into a cache.
// `tsx scripts/toolchain.mts python-3.14` prints the folder that holds that tool's programs.
import { execFileSync, spawnSync } from 'node:child_process';
import {
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
} from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

export const CACHE = join(homedir(), '.cache', 'pyinput');

/** What to ask conda-forge for. `python-3.14` and `node-22` name their own versions. */
const CONDA_TOOLS: Record<string, string[]> = {
  actionlint: ['actionlint=1.7.12'],
  bun: ['bun=1.3.11'],
  deno: ['deno=2.8.0'],
  fzf: ['fzf=0.73.1'],
  prompt_toolkit: ['python=3.13', 'prompt_toolkit=3.0.53'],
  shellcheck: ['shellcheck'],
  zig: ['zig=0.15'],
  'win-node': ['--platform', 'win-64', 'nodejs=22'],
  'win-python': ['--platform', 'win-64', 'python=3.13'],
};

/** The Debian packages behind each command. */
const APT_TOOLS: Record<string, string[]> = {
  'clang-format': ['clang-format'],
  git: ['git'],
  less: ['less'],
  'ssh-keygen': ['openssh-client'],
  'ld-musl-config': ['musl'],
  'qemu-aarch64-static': ['qemu-user-static'],
};

const DEBIAN_WINE = '/usr/lib/wine/wine64';

const APT_INSTALL = ['install', '-qq', '--yes', '--no-install-recommends'];

/** Keeps stdout for the answer. */
function run(command: string, ...args: string[]): void {
  execFileSync(command, args, { stdio: ['ignore', 2, 2] });
}

function folderOnPath(command: string): string | undefined {
  return process.env.PATH?.split(':').find((folder) => existsSync(join(folder, command)));
}

function fromConda(name: string, request: string[]): string {
  const prefix = join(CACHE, name);
  // conda-meta has a file for each package, such as bun-1.3.11-h330d326_0.json.
  const wanted = request.at(-1)!.replace('=', '-');
  const records = join(prefix, 'conda-meta');
  if (!existsSync(records) || !readdirSync(records).some((file) => file.startsWith(wanted))) {
    if (!folderOnPath('micromamba')) {
      throw new Error(`${name} is installed with micromamba, which is not on PATH.`);
    }
    console.error(`Installing ${name} from conda-forge...`);
    rmSync(prefix, { recursive: true, force: true });
    const create = ['create', '--yes', '--quiet', '--prefix', prefix, '--channel', 'conda-forge'];
    if (
      spawnSync('micromamba', [...create, ...request], { stdio: ['ignore', 2, 2] }).status !== 0
    ) {
      // Half an environment would pass for a whole one next time.
      rmSync(prefix, { recursive: true, force: true });
      throw new Error(`micromamba could not install ${name}.`);
    }
  }
  return request.includes('win-64') ? prefix : join(prefix, 'bin');
}

function installWithApt(name: string, packages: string[]): void {
  if (process.getuid?.() !== 0 || !folderOnPath('apt-get')) {
    throw new Error(`${name} was not found. On Debian: sudo apt-get install ${packages.join(' ')}`);
  }
  console.error(`Installing ${name} with apt-get...`);
  run('apt-get', 'update', '-qq');
  run('apt-get', ...APT_INSTALL, ...packages);
}

function fromApt(command: string, packages: string[]): string {
  const folder = folderOnPath(command);
  if (folder) return folder;
  installWithApt(command, packages);
  return '/usr/bin';
}

/**
 * Debian packs Wine's preloader apart. Without it, Linux now and then puts a new process's heap at
 * an address that Windows fixes, and the start fails with "spawn UNKNOWN".
 */
function wine(): string {
  const folder = fromApt('wine', ['wine64', 'wine']);
  if (existsSync(DEBIAN_WINE) && !existsSync(`${DEBIAN_WINE}-preloader`)) {
    installWithApt("Wine's preloader", ['wine64-preloader']);
  }
  return folder;
}

/** Unpacks Debian's arm64 Node and its libraries for `qemu -L`, leaving the system's apt alone. */
function arm64Node(): string {
  const root = join(CACHE, 'arm64-node');
  if (!existsSync(root)) {
    console.error('Fetching Node for arm64 from Debian...');
    const work = `${root}.partial`;
    for (const folder of ['lists', 'archives']) {
      mkdirSync(join(work, folder, 'partial'), { recursive: true });
    }
    const settings = ['APT::Architecture=arm64', 'APT::Architectures::=arm64'];
    settings.push(`Dir::State=${work}`, `Dir::Cache=${work}`, 'Dir::State::status=/dev/null');
    const apt = [...settings, 'Debug::NoLocking=1'].flatMap((setting) => ['-o', setting]);
    run('apt-get', ...apt, 'update', '-qq');
    run('apt-get', ...apt, ...APT_INSTALL, '--download-only', 'nodejs');
    for (const file of readdirSync(join(work, 'archives')).filter((name) =>
      name.endsWith('.deb'),
    )) {
      run('dpkg-deb', '--extract', join(work, 'archives', file), join(work, 'root'));
    }
    renameSync(join(work, 'root'), root);
    rmSync(work, { recursive: true });
  }
  return join(root, 'usr', 'bin');
}

function findOrInstall(name: string): string {
  const [, language, version] = /^(python|node|readline)-([\d.]+)$/.exec(name) ?? [];
  if (language) return fromConda(name, [`${language === 'node' ? 'nodejs' : language}=${version}`]);
  if (CONDA_TOOLS[name]) return fromConda(name, CONDA_TOOLS[name]);
  if (APT_TOOLS[name]) return fromApt(name, APT_TOOLS[name]);
  if (name === 'wine') return wine();
  if (name === 'arm64-node') return arm64Node();
  const known = [
    'python-3.N',
    'node-N',
    'readline-N.N',
    'arm64-node',
    'wine',
    ...Object.keys({ ...CONDA_TOOLS, ...APT_TOOLS }),
  ];
  throw new Error(`Unknown tool "${name}". The tools are: ${known.join(', ')}.`);
}

/** Runs `action` while no other process installs a tool, since CI runs stages side by side. */
export function exclusively<T>(action: () => T): T {
  mkdirSync(CACHE, { recursive: true });
  const lock = openSync(join(CACHE, 'lock'), 'w');
  try {
    // The lock belongs to the open file, so it outlasts the command.
    execFileSync('flock', ['3'], { stdio: ['ignore', 2, 2, lock] });
    return action();
  } finally {
    closeSync(lock);
  }
}

/** The folder that holds the tool's programs, after installing it if it is missing. */
export function tool(name: string): string {
  return exclusively(() => findOrInstall(name));
}

if (process.argv[1] === import.meta.filename) {
  for (const name of process.argv.slice(2)) console.log(tool(name));
}
