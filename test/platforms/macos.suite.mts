// What can be checked of macOS on Linux: its prebuild's layout, and habits of its kernel and C library.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect } from 'chai';
import { launch } from 'pyinput/testing';
import { scratchFolder } from '../../scripts/packed.mts';
import { filesUnder, pathOf } from '../../scripts/targets.mts';
import { itIsThrownOnceUnderEachRunner } from '../wait/relaying-runners.mts';

/** The unused bytes between a Mach-O file's load commands and its first section. */
function roomInHeader(file) {
  const [HEADER, SEGMENT_COMMAND] = [32, 72];
  const firstSectionOffset = file.readUInt32LE(HEADER + SEGMENT_COMMAND + 48);
  expect(file.toString('latin1', HEADER + 8, HEADER + 14)).to.equal('__TEXT');
  return firstSectionOffset - HEADER - file.readUInt32LE(20);
}

describe('the prebuild for Intel Macs, which is not signed', () => {
  it('has room for the 16 bytes that codesign adds to its header', function () {
    this.timeout(600_000);
    execFileSync('npm', ['run', '--silent', 'prebuilds', '--', 'darwin-x64'], { stdio: 'inherit' });
    const file = readFileSync(pathOf({ platform: 'darwin', arch: 'x64' }));
    expect(roomInHeader(file)).to.be.at.least(16);
  });
});

describe("GNU Readline, when MB_CUR_MAX follows only the process's locale", () => {
  const library = join(scratchFolder(), 'mb_cur_max.so');

  before(() => {
    const input = `#include <locale.h>
      #include <string.h>
      size_t __ctype_get_mb_cur_max(void) { return strstr(setlocale(LC_CTYPE, 0), "UTF-8") ? 6 : 1; }`;
    execFileSync('gcc', ['-shared', '-fPIC', '-xc', '-', '-o', library], { input });
  });

  for (const locale of ['', 'C', 'missing.UTF-8', 'C.UTF-8']) {
    it(`draws and deletes whole characters with LANG=${locale}`, async () => {
      const script = `require('pyinput/readline');
        const { input, print } = require('pyinput');
        print(JSON.stringify([input('一? '), input('二? ')]));`;
      const env = {
        LD_PRELOAD: library,
        PYINPUT_EDITOR: 'readline',
        TERM: 'xterm',
        INPUTRC: '/dev/null',
      };
      const app = launch(process.execPath, ['-e', script], {
        env: { ...env, LANG: locale, LC_ALL: '', LC_CTYPE: '' },
      });
      for (const prompt of ['一? ', '二? ']) {
        await app.expect(prompt);
        app.send('é日本\x7f\r');
      }
      const erased = 'é日本\b\b\x1b[K\n';
      expect((await app.wait()).stdout).to.equal(`一? ${erased}二? ${erased}["é日","é日"]\n`);
    });
  }
});

/** A copy of the package whose addon has one source file compiled with these further arguments. */
function copyWith(source, extra) {
  const copy = scratchFolder();
  for (const path of ['dist', 'package.json']) cpSync(path, join(copy, path), { recursive: true });
  symlinkSync(resolve('node_modules'), join(copy, 'node_modules'));
  mkdirSync(join(copy, 'build/Release'), { recursive: true });
  before(() => {
    const otherObjects = filesUnder('build/Release/obj.target/pyinput').filter(
      (path) => path.endsWith('.o') && !path.endsWith(`${source}.o`),
    );
    const flags = ['-std=c++17', '-shared', '-fPIC', ...extra];
    const addon = join(copy, 'build/Release/pyinput.node');
    execFileSync('g++', [...flags, `native/${source}.cc`, ...otherObjects, '-o', addon]);
  });
  return copy;
}

describe('launch, when waitid also reports a child that is only stopped', () => {
  const header = join(scratchFolder(), 'waitid.h');
  writeFileSync(
    header,
    `#include <sys/wait.h>
    #define waitid(type, id, info, options) waitid(type, id, info, (options) | WSTOPPED)`,
  );
  const copy = copyWith('posix/pty', ['-include', header]);

  it('leaves that program alone until it is continued', async () => {
    const script = `const app = require('./dist/testing.js').launch('sh', ['-c', 'kill -STOP $$; exit 7']);
      app.screen().then(async () => {
        app.kill('SIGCONT');
        process.exitCode = (await app.wait()).exitCode;
      });`;
    const { exitCode } = await launch(process.execPath, ['-e', script], { cwd: copy }).wait();
    expect(exitCode).to.equal(7);
  });
});

describe("Ctrl-C, when its SIGINT names the terminal's application as the sender", () => {
  const copy = copyWith('posix/signals', ['-DPYINPUT_SENDERS_AS_ON_MACOS']);

  // This process holds the other side of the terminal, as that application does.
  const pressCtrlC = (app) => process.kill(-app.pid, 'SIGINT');

  for (const form of ['blocking', 'promise']) {
    describe(`in a ${form} read`, () => itIsThrownOnceUnderEachRunner(form, copy, pressCtrlC));
  }

  it('is thrown for each press, however soon after the last', async () => {
    const script = `const { input } = require('./dist/index.js');
      for (let count = 0; count < 3; count++) try { input(count + '? '); } catch {}`;
    const app = launch(process.execPath, ['-e', script], { cwd: copy });
    for (const prompt of ['0? ', '1? ', '2? ']) {
      await app.expect(prompt);
      pressCtrlC(app);
    }
    expect((await app.wait()).exitCode).to.equal(0);
  });
});
