import { expect } from 'chai';
import { converse } from '../support/program.mts';

/** Replaces what node:test's mock timers and sinon's do, with timers that never fire. */
const FAKE_TIMERS = `{
  const [timers, promised] = [require('node:timers'), require('node:timers/promises')];
  for (const name of ['setTimeout', 'setInterval', 'setImmediate']) {
    globalThis[name] = timers[name] = () => ({ ref() {}, unref() {} });
    promised[name] = () => new Promise(() => {});
  }
  promised.scheduler.wait = promised.setTimeout;
}`;

describe('fake timers that were installed before pyinput loaded', () => {
  for (const stdin of ['pipe', 'tty']) {
    it(`hold up neither an answer nor a timeout on a ${stdin}`, async () => {
      const { reports } = await converse(
        async ({ attempt, promises, report }) => {
          const late = await attempt(() => promises.input('', { timeout: 20 }));
          report([late, await promises.input('? ')]);
        },
        [['? ', 'Ada\n']],
        { before: FAKE_TIMERS, stdin, stdout: 'pipe' },
      );
      expect(reports).to.eql([['TimeoutError: no answer within 20 ms', 'Ada']]);
    });
  }

  it('do not hold up input that is ready', async () => {
    const { reports } = await converse(
      async ({ promises, report }) => report(await promises.input()),
      [],
      { before: FAKE_TIMERS, stdin: 'file', stdout: 'pipe', input: 'Ada\n' },
    );
    expect(reports).to.eql(['Ada']);
  });
});
