import { rejects } from 'node:assert/strict';
import { EventEmitter, once } from 'node:events';
import { setImmediate as turn } from 'node:timers/promises';
import { expect } from 'chai';
import fc from 'fast-check';
import { input, print, StringIO, sys } from 'pyinput';
import {
  mockInput,
  redirectStderr,
  redirectStdin,
  redirectStdout,
  stdioMgr,
} from 'pyinput/testing';

const SCOPES = {
  stdioMgr: (callback) => stdioMgr('a\n', callback),
  mockInput: (callback) => mockInput('a', callback),
  redirectStdin: (callback) => redirectStdin(new StringIO(), callback),
  redirectStdout: (callback) => redirectStdout(new StringIO(), callback),
  redirectStderr: (callback) => redirectStderr(new StringIO(), callback),
};

/** Everything that a scope may change. */
function snapshot() {
  const methodsOf = (owner) =>
    Object.entries(Object.getOwnPropertyDescriptors(owner))
      .filter(([, { value }]) => typeof value === 'function')
      .flatMap(([key, descriptor]) => [key, ...Object.values(descriptor)]);
  return [
    ...[process, process.stdout, process.stderr, console].flatMap(methodsOf),
    ...Object.values(sys),
    ...process.listeners('uncaughtExceptionMonitor'),
  ];
}

describe('a scope', () => {
  let before;
  beforeEach(() => void (before = snapshot()));
  afterEach(() => expect(snapshot()).to.have.ordered.members(before));

  for (const [name, open] of Object.entries(SCOPES)) {
    it(`of ${name} passes on a result, a throw or a rejection, and restores all`, async () => {
      const error = new Error('mine');
      const fail = () => {
        throw error;
      };
      expect(open(() => 1)).to.equal(1);
      expect(await open(() => turn(2))).to.equal(2);
      expect(() => open(fail)).to.throw(error);
      await rejects(
        open(() => turn().then(fail)),
        error,
      );
    });
  }

  it('restores all, however many are ended and in whatever order', () => {
    const plans = fc.array(fc.tuple(fc.constantFrom(...Object.values(SCOPES)), fc.nat()));
    const check = (plan) => {
      const opened = plan.map(([open, rank]) => ({ scope: open(), rank }));
      opened.sort((one, other) => one.rank - other.rank);
      for (const { scope } of [...opened, ...opened]) scope.restore();
      expect(snapshot()).to.have.ordered.members(before);
    };
    fc.assert(fc.property(plans, check), { seed: 1 });
  });

  it('goes on capturing when the one around it has ended', () => {
    const outer = stdioMgr();
    console.log('outer');
    const inner = stdioMgr();
    outer.restore();
    console.log('inner');
    inner.restore();
    expect([outer, inner].map(({ output }) => output.getvalue())).to.eql(['outer\n', 'inner\n']);
  });

  it('nests in the order of opening, whichever the form', () => {
    const first = mockInput('1');
    const answers = mockInput('2', () => {
      const second = input();
      const third = mockInput('3');
      const inner = [input(), mockInput('4', () => input())];
      third.restore();
      return [second, ...inner, input()];
    });
    answers.push(input());
    first.restore();
    expect(answers).to.deep.equal(['2', '3', '4', '2', '1']);
  });

  it('does not see the callback scopes that run beside it', async () => {
    const run = (name, turns) =>
      stdioMgr(`${name}\n`.repeat(turns), async ({ output }) => {
        for (let count = 0; count < turns; count++) {
          await turn();
          console.log(input('? '));
          process.stderr.write(name);
          print();
        }
        return output.getvalue();
      });
    expect(await Promise.all([run('a', 1), run('b', 3), run('c', 2)])).to.deep.equal([
      '? a\na\na\n',
      '? b\nb\nb\n'.repeat(3),
      '? c\nc\nc\n'.repeat(2),
    ]);
  });

  it('covers work that began earlier only in the disposable form', async () => {
    const logSoon = (text) => turn().then(() => console.log(text));
    const first = logSoon('first');
    const everywhere = stdioMgr();
    await first;
    const second = logSoon('second');
    const own = await stdioMgr(async ({ output }) => (await second, output.getvalue()));
    everywhere.restore();
    expect([everywhere.output.getvalue(), own]).to.deep.equal(['first\nsecond\n', '']);
  });

  it('lets work that outlives it write to the scope around it', async () => {
    await stdioMgr(async ({ output }) => {
      const late = new EventEmitter();
      stdioMgr(() => void setImmediate(() => late.emit('done', console.log('late'))));
      await once(late, 'done');
      expect(output.getvalue()).to.equal('late\n');
    });
  });

  it('captures a logger that an earlier scope created', () => {
    const kept = stdioMgr(() => [console.log, process.stdout.write.bind(process.stdout)]);
    stdioMgr(({ output }) => {
      for (const log of kept) log('a');
      expect(output.getvalue()).to.equal('a\na');
    });
  });

  it('works beside a spy that is added or removed while it is open', () => {
    const { log } = console;
    const calls = [];
    const first = stdioMgr();
    const covered = console.log;
    const spy = Object.assign((text) => (calls.push(text), covered(text)), { calls });
    console.log = spy;
    console.log('spied');
    first.restore();
    expect(console.log).to.equal(spy);

    const second = stdioMgr();
    expect(console.log.calls).to.deep.equal(['spied']);
    console.log = covered;
    console.log('after');
    second.restore();
    expect([first, second].map(({ output }) => output.getvalue())).to.eql(['spied\n', 'after\n']);
    stdioMgr().restore();
    expect(console.log).to.equal(log);
  });
});
