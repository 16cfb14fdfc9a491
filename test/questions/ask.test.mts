import { rejects } from 'node:assert/strict';
import { expect } from 'chai';
import * as blocking from 'pyinput';
import * as promises from 'pyinput/promises';

const { EOFError, KeyboardInterrupt, StringIO, TimeoutError } = blocking;

for (const [form, { ask, choose, confirm }] of Object.entries({ blocking, promises })) {
  /** The result of a question given `typed`, with what it showed on each stream. */
  async function answer(typed, question) {
    const io = { stdin: new StringIO(typed), stdout: new StringIO(), stderr: new StringIO() };
    const value = await question(io);
    return [value, io.stdout.getvalue(), ...(io.stderr.getvalue() ? [io.stderr.getvalue()] : [])];
  }

  describe(`ask (${form})`, () => {
    it('returns the text without spaces, a \\r or a byte-order mark, and never an empty one', async () => {
      expect(await answer(' \n\ufeff Ada \r\n', (io) => ask('Name? ', io))).to.eql([
        'Ada',
        'Name? Please enter an answer.\nName? ',
      ]);
    });

    it('shows why an answer will not do where the prompt went, and asks again', async () => {
      const positive = (text) => {
        if (Number(text) <= 0) throw new RangeError('Too small.');
        return Number(text);
      };
      const question = (io) => ask('N? ', positive, { ...io, policy: 'stderr' });
      expect(await answer('x\n-1\n2\n', question)).to.eql([
        2,
        '',
        'N? Please enter a number.\nN? Too small.\nN? ',
      ]);
    });

    it('shows the default, and returns it unparsed for an empty answer', async () => {
      for (const [preset, shown] of [
        [0, 'Port? [0] '],
        [null, 'Port? [null] '],
        ['', 'Port?'],
      ]) {
        const question = (io) => ask('Port?', () => NaN, { ...io, default: preset });
        expect(await answer('\n', question)).to.eql([preset, shown]);
      }
    });

    it('throws EOFError at the end of input instead of looping, even with a default', async () => {
      await rejects(
        answer('x\n', (io) => ask('', Number, { ...io, default: 1 })),
        EOFError,
      );
    });

    it('lets EOFError, KeyboardInterrupt and TimeoutError out of parse', async () => {
      for (const type of [EOFError, KeyboardInterrupt, TimeoutError]) {
        const error = new type();
        const parse = () => {
          throw error;
        };
        await rejects(
          answer('a\nb\n', (io) => ask('', parse, io)),
          (thrown) => thrown === error,
        );
      }
    });

    it('names a bad argument', async () => {
      await rejects(
        answer('', (io) => ask('', 'int', io)),
        /^TypeError: parse must be a function/,
      );
      await rejects(
        answer('', () => ask('', { defualt: 1 })),
        /unknown option "defualt"/,
      );
    });
  });

  describe(`confirm (${form})`, () => {
    it('takes y, yes, n and no in any case, and nothing else', async () => {
      for (const [typed, value] of Object.entries({
        Y: true,
        yEs: true,
        n: false,
        ' NO\r': false,
      })) {
        expect(await answer(`yep\n\n${typed}\n`, (io) => confirm('Go? ', io))).to.eql([
          value,
          `${'Go? [y/n] Please answer y or n.\n'.repeat(2)}Go? [y/n] `,
        ]);
      }
    });

    it('puts the default in capitals', async () => {
      const withDefault = (preset) =>
        answer('\n', (io) => confirm('Go?', { ...io, default: preset }));
      expect(await withDefault(true)).to.eql([true, 'Go? [Y/n] ']);
      expect(await withDefault(false)).to.eql([false, 'Go? [y/N] ']);
      await rejects(withDefault('y'), /^TypeError: option "default" must be true or false/);
    });
  });

  describe(`choose (${form})`, () => {
    it('asks again when several items have the text that was typed', async () => {
      const label = ({ name }) => name;
      const users = ['Ada', 'Bo', 'Ada'].map((name, id) => ({ name, id }));
      const [{ id }, shown] = await answer('Ada\nada\n3\n', (io) =>
        choose('Who? ', users, { ...io, label }),
      );
      expect(id).to.equal(2);
      expect(shown.match(/Several items have that text. .* such as 1 or 3/g)).to.have.length(2);
    });

    it('tells like items apart by #2 in a list that has no numbers', async () => {
      const seats = [
        { row: 2, side: 'left' },
        { row: 2, side: 'right' },
      ];
      const [seat, shown] = await answer('2\n#2\n', (io) =>
        choose('Row? ', seats, { ...io, label: ({ row }) => String(row) }),
      );
      expect(seat.side).to.equal('right');
      expect(shown).to.include('such as #1 or #2');
    });

    const pick = async (typed, items, options) =>
      (await answer(typed, (io) => choose('', items, { ...io, ...options })))[0];

    it('lists the items once, and asks until one is named', async () => {
      const items = [{ id: 'Tea' }, { id: 'Café' }];
      const options = { label: ({ id }) => id, default: items[0] };
      const again = "Please enter a number from 1 to 2, or an item's text.\nDrink? [Tea] ";
      expect(
        await answer('0\n3\nCAFE\u0301\n', (io) => choose('Drink?', items, { ...io, ...options })),
      ).to.eql([items[1], `1) Tea\n2) Café\nDrink? [Tea] ${again}${again}`]);
      expect(await pick('\n', items, options)).to.equal(items[0]);
    });

    it("prefers an item's exact text, then its text in any case, then its number", async () => {
      expect(await pick('A\n', ['a', 'A'])).to.equal('A');
      expect(await pick('1\n', [2, 1])).to.equal(1);
      expect(await pick('2\n', ['x', 'y'])).to.equal('y');
    });

    it('refuses no items, and a default that is not an item', async () => {
      await rejects(pick('', []), /^ValueError: choose\(\) needs at least one item/);
      await rejects(pick('', 'ab'), /^TypeError: items must be an array/);
      await rejects(
        pick('', ['a'], { default: 0 }),
        /^ValueError: option "default" must be one of/,
      );
    });
  });
}
