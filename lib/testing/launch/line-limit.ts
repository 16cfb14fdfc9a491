/** The bytes that a terminal in line mode keeps of one line, not counting Enter. */
const LONGEST_LINE = process.platform === 'linux' ? 4095 : 1023;

/**
 * These keys end or discard a line: Enter in both forms, Ctrl-C, Ctrl-D, Ctrl-U, Ctrl-Z and Ctrl-\.
 */
const STARTS_NEW_LINE = new Set(Buffer.from('\r\n\x03\x04\x15\x1a\x1c'));
const BACKSPACE = 0x7f;

/** Follows the line being typed, because a terminal drops the end of a long one in silence. */
export class LineLimit {
  #length = 0;

  /** Throws if typing these keys would lose some of them. */
  check(keys: Buffer, isInLineMode: boolean): void {
    let length = isInLineMode ? this.#length : 0;
    for (const key of isInLineMode ? keys : []) {
      if (STARTS_NEW_LINE.has(key)) length = 0;
      else if (key === BACKSPACE) length = Math.max(length - 1, 0);
      else if (++length > LONGEST_LINE) {
        throw new RangeError(
          `cannot type a line of more than ${LONGEST_LINE} bytes: the terminal is in line mode, ` +
            "and would drop the rest. Use stdin: 'pipe', or wait until a line editor has prompted",
        );
      }
    }
    this.#length = length;
  }
}
