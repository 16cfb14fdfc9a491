// Tests that leave a program running, for a runner at its default time limit. Those named "fails"
// must fail. Under node:test, which has no limit, a test passes its signal to launch.
const assert = require('node:assert/strict');
const { setImmediate: turn } = require('node:timers/promises');

module.exports = (test, _core, _promises, { launch }, { passesSignal } = {}) => {
  const pids = [];

  function stuckProgram(label, context) {
    // Joined by printf, so that a runner which quotes this file does not seem to have shown it.
    const script = `printf 'stuck-%s? ' ${label}; read answer`;
    const app = launch('sh', ['-c', script], { timeout: 600_000, signal: context?.signal });
    pids.push(app.pid);
    return app;
  }

  // Mocha and jest would take a parameter for a `done` callback.
  const withContext = (body) => (passesSignal ? (context) => body(context) : () => body());

  // Launched outside any test, as in a beforeAll hook.
  const shared = passesSignal ? undefined : stuckProgram('shared');
  pids.length = 0;

  if (shared) {
    test('fails by the time limit, waiting for a prompt', async () => {
      await Promise.all([stuckProgram('own').expect('never'), shared.match('never')]);
    });
  }

  test(
    'fails by an assertion, with its program running',
    withContext(async (context) => {
      await stuckProgram('failed', context).expect('? ');
      assert.fail();
    }),
  );

  test(
    'passes with its program running',
    withContext(async (context) => {
      await stuckProgram('passed', context).expect('? ');
    }),
  );

  test('finds that no program has outlived its test', async () => {
    assert.equal(pids.length, shared ? 3 : 2);
    for (const pid of pids) while (isRunning(pid)) await turn();
  });

  if (shared) {
    test('still has the program that no test launched', async () => {
      shared.sendLine('');
      assert.equal((await shared.wait()).exitCode, 0);
    });
  }
};

function isRunning(pid) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
