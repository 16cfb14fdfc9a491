// The files that stdioMgr puts in place of the standard streams.
import { check, STRING } from '../check';
import { currentStream, originals } from '../files/standard-streams';
import { StringIO } from '../files/string-io';
import { READ_SECRET } from '../input/foreign-stdin';
import { countCodePoints } from '../text/code-points';
import type { OutputStream } from '../types';
import type { OutputName } from '../shared-state';
import { TextDescriptor } from './stdio-descriptor';
import type { ScriptedStdin } from './types';

/** Echoes text when it is read, which is when a person would have typed it. */
export class EchoingStdin extends StringIO implements ScriptedStdin {
  onAppend: (() => void) | undefined;
  readonly #screen: StringIO;
  #descriptor: TextDescriptor | undefined;
  /** Whether the unread text is on offer at the descriptor, where some of it may have been read. */
  #isLent = false;

  constructor(text: string, screen: StringIO) {
    super(text);
    this.#screen = screen;
  }

  append(text: string): number {
    check('append() argument', text, STRING);
    this.extend(text);
    if (this.#isLent) this.#descriptor!.offer(text);
    this.onAppend?.();
    return countCodePoints(text);
  }

  /** Returns a descriptor that gives the unread text, until this file is next read. */
  lendAsDescriptor(): number {
    this.#descriptor ??= new TextDescriptor();
    if (!this.#isLent) {
      const position = this.tell();
      this.#descriptor.offer(super.read());
      this.seek(position);
      this.#isLent = true;
    }
    return this.#descriptor.fd;
  }

  takeLine({ echo }: { echo: boolean }): string {
    return echo ? this.readline() : this[READ_SECRET]();
  }

  override readline(size?: number | null): string {
    this.#skipWhatDescriptorGave();
    return this.#echo(super.readline(size));
  }

  override read(size?: number | null): string {
    this.#skipWhatDescriptorGave();
    return this.#echo(super.read(size));
  }

  [READ_SECRET](): string {
    this.#skipWhatDescriptorGave();
    return super.readline();
  }

  override close(): void {
    this.#isLent = false;
    this.#descriptor?.close();
    this.#descriptor = undefined;
    super.close();
  }

  #skipWhatDescriptorGave(): void {
    if (!this.#isLent) return;
    this.#isLent = false;
    super.read(countCodePoints(this.#descriptor!.takeBack()));
  }

  #echo(text: string): string {
    if (!this.#screen.closed) this.#screen.write(text);
    return text;
  }
}

/** Records one output. A logger may keep it, so after its scope it passes writes on. */
export class RecordedOutput extends StringIO {
  readonly #name: OutputName;
  readonly #merged: StringIO;
  #isReleased = false;
  #isPassingOn = false;

  constructor(name: OutputName, merged: StringIO) {
    super();
    this.#name = name;
    this.#merged = merged;
  }

  override write(text: string): number {
    if (this.#isReleased) return this.#passOn(text);
    const count = super.write(text);
    this.#merged.write(text);
    return count;
  }

  override flush(): void {
    if (this.#isReleased) originals[this.#name].flush();
    else super.flush();
  }

  override isatty(): boolean {
    return this.#isReleased ? originals[this.#name].isatty() : super.isatty();
  }

  release(): void {
    this.close();
    this.#isReleased = true;
  }

  #passOn(text: string): number {
    check('write() argument', text, STRING);
    // Whoever kept this file may have put it, or a wrapper around it, back into `sys`.
    if (this.#isPassingOn) return originals[this.#name].write(text);
    this.#isPassingOn = true;
    try {
      (currentStream(this.#name) as OutputStream | null)?.write(text);
    } finally {
      this.#isPassingOn = false;
    }
    return countCodePoints(text);
  }
}
