import { inspect } from 'node:util';
import { expect } from 'chai';

const show = (value) => inspect(value, { breakLength: Infinity, depth: 1 });

/** One test for each row, which holds the arguments for `action` and then its result. */
export function table(title, action, rows) {
  describe(title, () => {
    for (const row of rows) {
      const [args, result] = [row.slice(0, -1), row.at(-1)];
      it(`${args.map(show).join(', ')} gives ${show(result)}`, () => {
        expect(action(...args)).to.deep.equal(result);
      });
    }
  });
}

/** Each character of the text is one byte. */
export const bytesOf = (text) => Buffer.from(text, 'latin1');
