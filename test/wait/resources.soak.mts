// Too slow for `npm test`; `.ci/run soak` runs it.
import { expect } from 'chai';
import { differsWithoutAddon, needsAddon } from '../support/addon.mts';
import { posix } from '../support/platforms.mts';
import { finish, PIPES, start } from '../support/program.mts';

const [WARM_UP, PROMPTS] = process.env.SOAK === 'short' ? [3_000, 5_000] : [20_000, 100_000];

async function promptOften({ args, promises, report, require, ...blocking }) {
  const { readdirSync } = require('fs');
  const question = (args.form === 'promise' ? promises : blocking)[args.question];
  const measure = async () => {
    // A finished watch closes its descriptors on a later turn of the event loop.
    for (let turn = 0; turn < 5; turn++) await new Promise(setImmediate);
    globalThis.gc();
    return {
      descriptors: readdirSync('/proc/self/fd').length,
      listeners: process
        .eventNames()
        .map((name) => `${String(name)} ${process.listenerCount(name)}`),
      heap: process.memoryUsage().heapUsed,
      // What the C allocator has taken from the system: the addon's leaks would show here.
      nativeKiB: Number(
        /\[heap\][^]*?Rss: +(\d+)/.exec(require('fs').readFileSync('/proc/self/smaps'))[1],
      ),
    };
  };
  for (const count of args.counts) {
    for (let index = 0; index < count; index++) await question('? ', args.options);
    report(await measure());
  }
}

describe(`${PROMPTS} prompts`, () => {
  for (const [name, question, options, wiring] of [
    ['on a pipe', 'input', {}, PIPES],
    ['at a terminal', 'input', { timeout: 1e6 }],
    ['in GNU Readline', 'input', { editor: true }, { env: { PYINPUT_EDITOR: 'readline' } }],
    ['in the built-in editor', 'input', { editor: true }, { env: { PYINPUT_EDITOR: 'builtin' } }],
    ['for a password', 'getpass', {}],
  ]) {
    for (const form of ['blocking', 'promise']) {
      const { it } = name === 'in GNU Readline' ? needsAddon('GNU Readline') : posix;
      it(`${name} leak no descriptor, listener or memory (${form})`, async () => {
        const args = { form, question, options, counts: [WARM_UP, PROMPTS] };
        const app = start(promptOften, { ...wiring, args, flags: ['--expose-gc'] });
        for (let index = 0; index < WARM_UP + PROMPTS; index++) {
          await app.expect('? ');
          app.send('answer\n');
        }
        const [before, after] = (await finish(app)).reports;
        expect([after.descriptors, after.listeners]).to.eql([before.descriptors, before.listeners]);
        // Over 100,000 prompts, a leak of 32 bytes each would be over either bound.
        expect(after.heap - before.heap).to.be.below(1024 * 1024);
        expect(after.nativeKiB - before.nativeKiB).to.be.below(3 * 1024);
      }).timeout(600_000);
    }
  }
});

describe('waiting', () => {
  for (const form of ['blocking', 'promise']) {
    for (const stdin of ['pipe', 'tty']) {
      it(`on a ${stdin} does not spin, and polls only without the addon (${form})`, async () => {
        const app = start(
          async ({ args, attempt, input, promises, report }) => {
            const read = () =>
              attempt(() => (args === 'promise' ? promises.input : input)('', { timeout: 500 }));
            await read();
            const before = process.resourceUsage();
            await read();
            const after = process.resourceUsage();
            const used = (name) => after[name] - before[name];
            report([used('userCPUTime') + used('systemCPUTime'), used('voluntaryContextSwitches')]);
          },
          { stdin, args: form },
        );
        const [[microseconds, sleeps]] = (await finish(app)).reports;
        expect(microseconds).to.be.below(25_000);
        expect(sleeps).to.be.below(differsWithoutAddon('Waiting') ? 100 : 20);
      });
    }
  }
});

/** These run in both modes whatever the mode of the run, so that one soak shows both. */
for (const [mode, PYINPUT_ADDON] of [
  ['with the addon', '1'],
  ['without the addon', '0'],
]) {
  describe(mode, () => {
    const POLLS = process.env.SOAK === 'short' ? 15_000 : 90_000;

    for (const [place, stdin, prompt] of [
      ['at a terminal', 'tty', ''],
      ['at a terminal, with a prompt', 'tty', '\r'],
      ['on a pipe', 'pipe', ''],
    ]) {
      it(`${POLLS} polls for a key ${place} leave memory flat`, async () => {
        // The event loop never turns, as in a game, so whatever waits for it to be freed adds up.
        const main = ({ args, attempt, readKey, report, require }) => {
          const { readdirSync, readFileSync } = require('fs');
          for (const count of [6000, args.polls]) {
            for (let index = 0; index < count; index++) {
              attempt(() => readKey(args.prompt, { timeout: 0 }));
            }
            globalThis.gc();
            report({
              descriptors: readdirSync('/proc/self/fd').length,
              heap: process.memoryUsage().heapUsed,
              nativeKiB: Number(
                /\[heap\][^]*?Rss: +(\d+)/.exec(readFileSync('/proc/self/smaps'))[1],
              ),
            });
          }
        };
        const options = { stdin, env: { PYINPUT_ADDON }, flags: ['--expose-gc'], timeout: 600_000 };
        const app = start(main, { ...options, args: { polls: POLLS, prompt } });
        const [before, after] = (await finish(app)).reports;
        expect(after.descriptors).to.equal(before.descriptors);
        expect((after.heap - before.heap) / POLLS, 'bytes of heap a call').to.be.below(32);
        expect(after.nativeKiB - before.nativeKiB).to.be.below(3 * 1024);
      }).timeout(600_000);
    }

    for (const form of ['blocking', 'promise']) {
      it(`getpass uses under 6% of a processor while it waits (${form})`, async () => {
        const main = async ({ args, attempt, getpass, promises, report }) => {
          const wait = (timeout) =>
            attempt(() => (args === 'promise' ? promises.getpass : getpass)('', { timeout }));
          await wait(1000);
          const before = process.cpuUsage();
          await wait(4000);
          const { user, system } = process.cpuUsage(before);
          report((user + system) / 4e6);
        };
        const [share] = (await finish(start(main, { args: form, env: { PYINPUT_ADDON } }))).reports;
        expect(share).to.be.below(0.06);
      });
    }
  });
}
