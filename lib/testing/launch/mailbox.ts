// Messages from one process to another through a file. Unlike Node's IPC, it can be read without
// turning the event loop, which launch() needs in order to return a process id or throw.
import { closeSync, openSync, readFileSync, writeFileSync } from 'node:fs';

export class Mailbox<Message> {
  readonly #fd: number;
  #unfinished = '';

  constructor(path: string, role: 'sender' | 'receiver') {
    this.#fd = openSync(path, role === 'sender' ? 'a' : 'a+');
  }

  post(message: Message): void {
    writeFileSync(this.#fd, `${JSON.stringify(message)}\n`);
  }

  /** What has been posted since the last call. */
  collect(): Message[] {
    // The file is read as Latin-1, since a read may end inside a character.
    const lines = (this.#unfinished + readFileSync(this.#fd, 'latin1')).split('\n');
    this.#unfinished = lines.pop()!;
    return lines.map((line) => JSON.parse(Buffer.from(line, 'latin1').toString()) as Message);
  }

  close(): void {
    closeSync(this.#fd);
  }
}
