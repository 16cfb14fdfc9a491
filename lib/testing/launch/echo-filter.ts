// Tells a terminal's echo from what a program wrote there. Both arrive in one stream, but the echo
// is known beforehand: it is what was typed while the terminal was set to echo.

/** Text is echoed as it is. What a control key shows depends on the terminal's settings. */
type Expected = string | RegExp;

/** Matches text up to the next control key, or else that key. */
const TEXT_OR_CONTROL = /([^\0-\x1f\x7f]+)|[^]/g;

function echoOfControl(key: string): RegExp {
  if (key === '\r' || key === '\n') return /\r?\n|\^[JM]/y;
  if (key === '\t') return /\t| {1,8}/y;
  const caretLetter = (key.charCodeAt(0) ^ 0x40).toString(16);
  // A key that erases does so with a backspace, a space and a backspace for each column.
  return new RegExp(String.raw`\^\x${caretLetter}|(?:\x08 \x08)+`, 'y');
}

export class EchoFilter {
  #expected: Expected[] = [];
  /** How many of those have been seen, or are no longer looked for. */
  #passed = 0;

  get isExpecting(): boolean {
    return this.#passed < this.#expected.length;
  }

  /** Looks out for the echo of what has just been typed at a terminal that echoes. */
  expect(typed: Buffer): void {
    if (!this.isExpecting) [this.#expected, this.#passed] = [[], 0];
    // Latin-1 makes each byte one character, so that offsets hold for the bytes too.
    for (const [key, text] of typed.toString('latin1').matchAll(TEXT_OR_CONTROL)) {
      this.#expected.push(text ?? echoOfControl(key));
    }
  }

  /** Returns a function that stops looking for all that is expected now, but not for later keys. */
  prepareToGiveUp(): () => void {
    const list = this.#expected;
    const { length } = list;
    return () => {
      if (list === this.#expected) this.#passed = Math.max(this.#passed, length);
    };
  }

  /** Divides the terminal's next output into parts, in order. */
  split(bytes: Buffer): { bytes: Buffer; isEcho: boolean }[] {
    const parts: { start: number; isEcho: boolean }[] = [];
    const text = this.isExpecting ? bytes.toString('latin1') : '';
    const begin = (start: number, isEcho: boolean): void => {
      if (parts.at(-1)?.isEcho !== isEcho) parts.push({ start, isEcho });
    };
    let at = 0;
    while (at < text.length && this.isExpecting) {
      const echo = this.#takeNext(text, at);
      if (!echo) break;
      if (echo.start > at) begin(at, false);
      if (echo.end > echo.start) begin(echo.start, true);
      at = echo.end;
    }
    if (at < bytes.length) begin(at, false);
    return parts.map(({ start, isEcho }, index) => ({
      bytes: bytes.subarray(start, parts[index + 1]?.start),
      isEcho,
    }));
  }

  /** Finds the next expected echo, or returns undefined if it is still to come. */
  #takeNext(text: string, at: number): { start: number; end: number } | undefined {
    const next = this.#expected[this.#passed]!;
    if (typeof next !== 'string') {
      // A control key may show nothing at all, so it is looked for only here.
      this.#passed++;
      next.lastIndex = at;
      return { start: at, end: next.test(text) ? next.lastIndex : at };
    }
    const start = text.indexOf(next, at);
    if (start >= 0) {
      this.#passed++;
      return { start, end: start + next.length };
    }
    if (!next.startsWith(text.slice(at))) return undefined;
    this.#expected[this.#passed] = next.slice(text.length - at);
    return { start: at, end: text.length };
  }
}
