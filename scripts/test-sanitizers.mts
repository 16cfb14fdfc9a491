// Runs the tests that reach the addon against a build with AddressSanitizer and UBSan. Linux only.
// The build waits with select(), as on macOS. Every other build here tests poll().
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchCopy } from './scratch-copy.mts';

const SUITES = ['files', 'input', 'node', 'wait', 'questions', 'editor', 'testing/launch.test.mts'];
const SANITIZE = '-fsanitize=address,undefined -fno-sanitize-recover=all';

const cwd = scratchCopy();
const reports = join(cwd, 'reports');
mkdirSync(reports);

execFileSync('npm', ['run', '--silent', 'build'], {
  cwd,
  stdio: 'inherit',
  env: { ...process.env, CXXFLAGS: `${SANITIZE} -O1 -g -DPYINPUT_USE_SELECT`, LDFLAGS: SANITIZE },
});

const imports = execFileSync('nm', ['-Du', 'build/Release/pyinput.node'], {
  cwd,
  encoding: 'utf8',
});
if (!/\bselect\b/.test(imports)) throw new Error('This build does not wait with select().');

// Node itself is not instrumented, so the runtime has to be loaded ahead of it.
const runtime = execFileSync('g++', ['-print-file-name=libasan.so'], { encoding: 'utf8' }).trim();

// ps hangs with that runtime preloaded. The tests run ps, and so does nodemon.
const commands = join(cwd, 'commands');
mkdirSync(commands);
writeFileSync(join(commands, 'ps'), '#!/bin/sh\nLD_PRELOAD= exec /bin/ps "$@"\n', { mode: 0o755 });

const env = {
  ...process.env,
  PATH: `${commands}:${process.env.PATH}`,
  LD_PRELOAD: runtime,
  // Node frees little at exit. The soak tests look for leaks instead.
  ASAN_OPTIONS: `detect_leaks=0:quarantine_size_mb=16:log_path=${reports}/asan`,
  UBSAN_OPTIONS: `print_stacktrace=1:log_path=${reports}/ubsan`,
};

/** Reports go to files, since a test may swallow a child's stderr or expect it to die. */
function takeReports(): string {
  const files = readdirSync(reports).map((name) => join(reports, name));
  const text = files.map((file) => readFileSync(file, 'utf8')).join('\n');
  for (const file of files) rmSync(file);
  return text;
}

const OVERFLOW = `require('./build/Release/pyinput.node').read(0, Buffer.allocUnsafeSlow(99), 0, 200, 'full')`;
spawnSync(process.execPath, ['-e', OVERFLOW], { cwd, env, input: 'x'.repeat(200) });
if (!takeReports().includes('heap-buffer-overflow')) {
  throw new Error('AddressSanitizer missed a deliberate overflow, so it is not at work.');
}

const mocha = ['node_modules/mocha/bin/mocha.js', '--reporter=dot'];
const { status } = spawnSync(
  process.execPath,
  [...mocha, ...SUITES.map((name) => `test/${name}`)],
  {
    cwd,
    env,
    stdio: 'inherit',
  },
);
const found = takeReports();
console.log(found || 'The sanitizers reported nothing.');
process.exitCode = found || status !== 0 ? 1 : 0;
