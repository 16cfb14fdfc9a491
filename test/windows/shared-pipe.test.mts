import { expect } from 'chai';
import { windows } from '../support/platforms.mts';
import { program } from './programs.mts';

windows.describe('a pipe that a promise waits on, on Windows', () => {
  // On Windows itself, a read that libuv had begun would lock the pipe and freeze the timeout.
  it('is not read by process.stdin until the wait is over', async () => {
    const app = program(
      `const question = promises.input('1? ');
      process.stdin.on('data', (data) => results.push(String(data)));
      await new Promise(setImmediate);
      results.push(Boolean(process.stdin._handle.reading));
      print('2? ');
      await attemptAsync(question);
      print('3? ');`,
      { stdin: 'pipe' },
    );
    await app.answer('2? ', 'answer\n');
    await app.answer('3? ', 'data\n');
    app.end();
    expect(await app.results()).to.deep.equal([false, 'answer', 'data\n']);
  });
});
