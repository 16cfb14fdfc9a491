// A chat client. A pasted block is one message, Ctrl-C stops a reply, and Ctrl-D leaves.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { EOFError, input, KeyboardInterrupt, print } from 'pyinput/promises';

// This server stands in for a real service. It sends its reply a word at a time.
const server = createServer(async (request, response) => {
  const messages = await json(request);
  const lines = messages.at(-1).split('\n').length;
  const reply =
    `Message ${messages.length} has ${lines} ${lines === 1 ? 'line' : 'lines'}. ` +
    'I am only a stand-in, so I have nothing wise to say about it, but I say it slowly ' +
    'enough for you to stop me with Ctrl-C. The end.';
  for (const word of reply.split(/(?= )/)) {
    if (response.destroyed) return;
    response.write(word);
    await setTimeout(60);
  }
  response.end();
});
await once(server.listen(0, '127.0.0.1'), 'listening');
const url = `http://127.0.0.1:${server.address().port}/`;

async function showReply(messages) {
  // No question is waiting now, so Ctrl-C would end the program if nothing listened for it.
  const controller = new AbortController();
  const { signal } = controller;
  const stop = () => controller.abort();
  process.on('SIGINT', stop);
  try {
    const { body } = await fetch(url, { method: 'POST', body: JSON.stringify(messages), signal });
    for await (const text of body.pipeThrough(new TextDecoderStream())) process.stdout.write(text);
    print();
  } catch (error) {
    if (!signal.aborted) throw error;
    print(' (stopped)');
  } finally {
    process.off('SIGINT', stop);
  }
}

const messages = [];
for (;;) {
  try {
    const message = await input('you> ', { multiline: true });
    if (message.trim() === '') continue;
    messages.push(message);
    await showReply(messages);
  } catch (error) {
    if (!(error instanceof EOFError || error instanceof KeyboardInterrupt)) throw error;
    print();
    if (error instanceof EOFError) break;
  }
}
server.close();
server.closeAllConnections();
