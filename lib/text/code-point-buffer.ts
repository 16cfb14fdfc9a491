/**
 * `String.fromCodePoint` takes its code points as arguments, of which there can be only so many.
 */
const MOST_ARGUMENTS = 8192;

/** Text kept as code points, so that reading or writing at a position costs the same anywhere. */
export class CodePointBuffer {
  #points = new Uint32Array(0);
  #length = 0;
  /** The first `count` code points as a string, so that asking again only adds what is new. */
  #known = { text: '', count: 0 };

  get length(): number {
    return this.#length;
  }

  at(position: number): number | undefined {
    return position < this.#length ? this.#points[position] : undefined;
  }

  slice(from: number, to: number): string {
    const end = Math.min(to, this.#length);
    let text = '';
    for (let at = from; at < end; at += MOST_ARGUMENTS) {
      const points = this.#points.subarray(at, Math.min(at + MOST_ARGUMENTS, end));
      text += Reflect.apply(String.fromCodePoint, undefined, points) as string;
    }
    return text;
  }

  toString(): string {
    const { text, count } = this.#known;
    this.#known = { text: text + this.slice(count, this.#length), count: this.#length };
    return this.#known.text;
  }

  /** Writes over what is there, fills any gap with NULs, and returns the position after it. */
  write(position: number, text: string): number {
    if (text === '') return position;
    if (position + text.length > this.#points.length) {
      const larger = new Uint32Array(Math.max(position + text.length, 2 * this.#points.length));
      larger.set(this.#points);
      this.#points = larger;
    }
    if (position > this.#length) this.#points.fill(0, this.#length, position);
    this.#forgetFrom(position);
    let end = position;
    for (let at = 0; at < text.length; at++) {
      const point = (this.#points[end++] = text.codePointAt(at)!);
      if (point > 0xffff) at++;
    }
    this.#length = Math.max(this.#length, end);
    return end;
  }

  truncate(length: number): void {
    this.#forgetFrom(length);
    this.#length = Math.min(this.#length, length);
  }

  #forgetFrom(position: number): void {
    if (position < this.#known.count) this.#known = { text: '', count: 0 };
  }
}
