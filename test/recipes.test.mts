// The recipe that the docs check cannot run alone, because it needs a client beside it.
import { once } from 'node:events';
import { get, createServer } from 'node:http';
import { expect } from 'chai';
import { launch } from 'pyinput/testing';
import { readPage } from '../scripts/markdown.mjs';
import { posix } from './support/platforms.mts';
import { ROOT } from './support/program.mts';

const { blocks } = readPage(`${ROOT}docs/recipes.md`);
const [program, transcript] = blocks.filter(({ heading }) => heading === 'Give a server a console');

async function freePort() {
  const server = createServer().listen(0, 'localhost');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

posix.describe("the recipe for a server's console", () => {
  it('logs a request above a half-typed command, as its page shows', async () => {
    const port = await freePort();
    // The server starts to listen after the first prompt, so the test has to be told of it.
    const announce = `server.on('listening', () => process.stdout.write('\\x1b]0;listening\\x07'));`;
    const source = program.code.replace('\ntry {', `\n${announce}\ntry {`);
    const app = launch(process.execPath, ['--input-type=module', '-e', source], {
      cwd: ROOT,
      env: { PORT: String(port) },
      sharedTerminal: true,
      timeout: 30_000,
    });
    await app.expect('\x1b]0;listening');
    app.send('cou');
    await app.expectScreen('server> cou');
    const [response] = await once(get({ port, path: '/hello', agent: false }), 'response');
    await once(response.resume(), 'end');
    app.send('nt\r');
    await app.expect(/so far: 1\n.*server> /);
    app.send('stop\r');
    expect((await app.wait()).exitCode).to.equal(0);
    expect(`$ node server.mjs\n${await app.screen()}\n`).to.equal(transcript.code);
  });
});
