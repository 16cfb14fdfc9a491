// The tests that scripts/test-runners.mts puts through each runner. Those named "fails" must fail.
const assert = require('node:assert/strict');
const { setTimeout: sleep } = require('node:timers/promises');

// Joined here, so that a runner which quotes this file does not seem to have printed them.
const CAPTURED = ['captured', 'text'].join('-');
const VISIBLE = ['visible', 'text'].join('-');
const REASON = ['deliberate', 'rejection'].join(' ');

module.exports = (test, { input, print, EOFError, StringIO, sys }, promises, kit) => {
  const { fakeInput, launch, mockInput, redirectStdout, stdioMgr, SystemExit } = kit;

  test('captures every kind of output', () => {
    stdioMgr('Ada\n', ({ stdout, stderr }) => {
      input('Name? ');
      print(CAPTURED);
      console.log(CAPTURED, 1);
      process.stdout.write(Buffer.from(CAPTURED));
      console.error(CAPTURED);
      process.stderr.write(CAPTURED);
      process.emitWarning(CAPTURED);
      assert.equal(stdout.getvalue(), `Name? Ada\n${CAPTURED}\n${CAPTURED} 1\n${CAPTURED}`);
      assert.equal(stderr.getvalue(), `${CAPTURED}\n${CAPTURED}Warning: ${CAPTURED}\n`);
    });
  });

  test('fails inside a callback scope', () =>
    stdioMgr(async () => {
      console.log(CAPTURED);
      await sleep(1);
      throw new Error(REASON);
    }));

  // The wait gives the runner time to report the failure above while stdout is captured.
  test('holds a disposable scope while the runner reports', async () => {
    const scope = stdioMgr();
    await sleep(200);
    console.log(CAPTURED);
    scope[Symbol.dispose]();
    assert.equal(scope.output.getvalue(), `${CAPTURED}\n`);
  });

  test('fails by an exit that nothing expects', () => mockInput('a', () => process.exit(42)));

  test('rejects a scope with an exit from a timer, and keeps its exit code inside', async () => {
    const main = () =>
      new Promise(() => setTimeout(() => ((process.exitCode = 3), process.exit())));
    await assert.rejects(stdioMgr(main), { name: 'SystemExit', code: 3 });
    assert.notEqual(process.exitCode, 3);
  });

  test('keeps concurrent scopes apart', async () => {
    const run = (name) =>
      stdioMgr(`${name}\n`, async ({ output }) => {
        await sleep(1);
        console.log(await promises.input('? '));
        return output.getvalue();
      });
    assert.equal((await Promise.all([run('a'), run('b')])).join('|'), '? a\na\n|? b\nb\n');
  });

  test('mocks answers and throws errors that instanceof knows', () => {
    mockInput([fakeInput(['a'])(), new RangeError()], () => {
      assert.equal(input(), 'a');
      assert.throws(input, RangeError);
      assert.throws(input, EOFError);
      assert.throws(() => process.exit(1), SystemExit);
    });
  });

  test('lets what was kept from a scope write afterwards', () => {
    const { log } = redirectStdout(new StringIO(), () => ({ log: console.log }));
    const [file, write] = stdioMgr(() => [sys.stdout, process.stdout.write.bind(process.stdout)]);
    log(`${VISIBLE} from console`);
    write(`${VISIBLE} from write\n`);
    file.write(`${VISIBLE} from sys\n`);
  });

  test('launches a program on a terminal', async () => {
    const app = launch(process.execPath, ['-p', 'require("pyinput").input("Name? ")']);
    assert.equal(await app.expect('Name? '), 'stderr');
    app.send('Ada\n');
    assert.equal((await app.wait()).stdout, 'Ada\n');
  });
};
