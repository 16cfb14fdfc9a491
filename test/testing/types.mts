// Compiled by types.test.mts, and never run.
import { input, StringIO } from 'pyinput';
import * as kit from 'pyinput/testing';

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function typeOf<Actual>(value: Actual): {
  is<Expected>(...mismatch: Same<Actual, Expected> extends true ? [] : [never]): void;
};

typeOf(kit.stdioMgr('a', ({ stdout }) => stdout.getvalue())).is<string>();
typeOf(kit.stdioMgr(async ([in_]) => in_.tell())).is<Promise<number>>();
typeOf(kit.stdioMgr('a', { processStdin: true }, async () => 1)).is<Promise<number>>();
typeOf(kit.stdioMgr('a', { processStdin: true }).stdin.append('b')).is<number>();
typeOf(kit.mockInput(['a', new Error()], ({ prompts }) => prompts)).is<string[]>();
typeOf(kit.mockInput((prompt) => prompt).prompts).is<string[]>();
typeOf(kit.redirectStdout(new StringIO(), (file) => file)).is<StringIO>();
typeOf(kit.redirectStdin(new StringIO()).file).is<StringIO>();
typeOf(kit.redirectStderr(null).file).is<null>();
typeOf(kit.fakeInput(['a'])).is<typeof input>();
typeOf(new kit.SystemExit(1).code).is<number>();

{
  using scope = kit.stdioMgr();
  const [in_, out_] = scope;
  in_.append('a');
  // @ts-expect-error Only stdin can be appended to.
  out_.append('a');
}

{
  await using app = kit.launch('less', [], { sharedTerminal: true });
  typeOf((await app.match(['a', /b/])).groups).is<(string | undefined)[]>();
  typeOf((await app.wait()).transcript).is<string>();
  // @ts-expect-error Only the screen can lose text.
  await app.expect('a', { absent: true });
}

// @ts-expect-error A callback scope ends by itself.
kit.stdioMgr((scope) => scope.restore());
// @ts-expect-error Answers are typed text.
kit.mockInput([true]);
// @ts-expect-error An answer cannot be awaited.
kit.mockInput(async () => 'a');
// @ts-expect-error A stdin needs readline().
kit.redirectStdin({ write() {} });
