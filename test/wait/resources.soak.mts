// Too slow for `npm test`; `npm run test:soak` runs it.
import { expect } from 'chai';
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
      it(`on a ${stdin} neither spins nor polls (${form})`, async () => {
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
        expect(sleeps).to.be.below(20);
      });
    }
  }
});
