import { expect } from 'chai';
import { ask, choose, confirm, getpass, input, int, readKey, StringIO } from 'pyinput';
import { asPlainText, textOf } from '../../lib/questions/shown-text.ts';
import { posix } from '../support/platforms.mts';
import { converse, finish, run, start } from '../support/program.mts';

/** The result of a question given `typed`, and what it showed. */
function answer(typed, question) {
  const io = { stdin: new StringIO(typed), stdout: new StringIO() };
  return [question(io), io.stdout.getvalue()];
}

describe('the text of a value in a prompt', () => {
  for (const [text, shown] of [
    ['a\nb\r\t', 'a\\nb\\r\\t'],
    ['\x1b]0;title\x07', '\\x1b]0;title\\x07'],
    ['\x1b[2J\x9b\x7f\0', '\\x1b[2J\\x9b\\x7f\\x00'],
    ['a\x1b[8m', 'a\x1b[8m\x1b[0m'],
    ['\x1b[1;31mred\x1b[0m é😀', '\x1b[1;31mred\x1b[0m é😀'],
  ]) {
    it(`shows ${JSON.stringify(text)} as text`, () => expect(asPlainText(text)).to.equal(shown));
  }

  for (const [value, shown] of [
    [{ id: 1, tags: ['a'] }, "{ id: 1, tags: [ 'a' ] }"],
    [[{ id: 1 }], '[ { id: 1 } ]'],
    [Object.assign(Object.create(null), { id: 1 }), '[Object: null prototype] { id: 1 }'],
    [{ toString: () => 'its own' }, 'its own'],
    ['[object Object]', '[object Object]'],
    [null, 'null'],
  ]) {
    it(`is ${shown}`, () => expect(textOf(value)).to.equal(shown));
  }

  it('is escaped in items, defaults and reasons', () => {
    const items = ['a\n2) forged', 'b'];
    expect(answer('\n', (io) => choose('?', items, { ...io, default: items[0] }))).to.eql([
      items[0],
      '1) a\\n2) forged\n2) b\n? [a\\n2) forged] ',
    ]);
    const refuse = (text) => expect.fail(`no ${text}`);
    expect(answer('\x1bc\n\n', (io) => ask('?', refuse, { ...io, default: '\x07' }))[1]).to.equal(
      '? [\\x07] no \\x1bc\n? [\\x07] ',
    );
  });
});

describe('choose', () => {
  it("shows and takes no numbers when an item's text is another's number", () => {
    expect(answer('1\n2\n', (io) => choose('? ', [2, 3, 4], io))).to.eql([
      2,
      '- 2\n- 3\n- 4\n? Please enter one of the items.\n? ',
    ]);
  });

  it('keeps the numbers when none can be mistaken', () => {
    expect(answer('2\n', (io) => choose('? ', [1, 80], io))).to.eql([80, '1) 1\n2) 80\n? ']);
  });

  it('lists plain objects as print does, and takes a coloured item by its words', () => {
    const items = [{ id: 7 }, '\x1b[31mred\x1b[0m'];
    expect(answer('red\n', (io) => choose('? ', items, io))).to.eql([
      items[1],
      `1) { id: 7 }\n2) ${items[1]}\n? `,
    ]);
  });
});

describe('a bad answer', () => {
  it("is not blamed for the programmer's ReferenceError", () => {
    const misspelt = (text) => Nmber(text);
    expect(() => answer('1\n', (io) => ask('?', misspelt, io))).to.throw(ReferenceError, 'Nmber');
  });

  it('to int gets a reason fit for the person typing', () => {
    const [value, shown] = answer('3.7\n0x1f\n12abc\n12\n', (io) => ask('Age? ', int, io));
    expect([value, shown.split('\n').length]).to.eql([12, 4]);
    expect(shown).to.include('whole number').and.not.include('literal');
  });

  it('gets the reason in option invalid, from each question', () => {
    const invalid = (typed, error) => `${typed}: ${error.name}`;
    expect(answer('\nx\n1\n', (io) => ask('?', Number, { ...io, invalid }))[1]).to.equal(
      '?: ValueError\n?x: ValueError\n?',
    );
    expect(answer('x\n1\n', (io) => choose('?', ['a'], { ...io, invalid: 'Não.' }))[1]).to.equal(
      '1) a\n?Não.\n?',
    );
    expect(() => answer('x\n', (io) => confirm('?', { ...io, invalid() {} }))).to.throw(
      TypeError,
      'the result of option "invalid" must be a string',
    );
  });
});

describe('confirm in another language', () => {
  const words = { yes: ['s', 'sim'], no: ['n', 'não'] };

  it('takes its own words in any case, and no others', () => {
    expect(answer('y\nSIM\n', (io) => confirm('Ok?', { ...io, ...words }))).to.eql([
      true,
      'Ok? [s/n] Please answer s or n.\nOk? [s/n] ',
    ]);
    const decomposed = 'NÃO\n'.normalize('NFD');
    expect(answer(decomposed, (io) => confirm('Ok?', { ...io, ...words, default: true }))).to.eql([
      false,
      'Ok? [S/n] ',
    ]);
  });

  it('refuses lists that cannot work', () => {
    expect(() => confirm('?', { yes: [] })).to.throw(TypeError, 'option "yes"');
    expect(() => confirm('?', { no: 'n' })).to.throw(TypeError, 'option "no"');
    expect(() => confirm('?', { yes: ['N'] })).to.throw('"n" cannot mean both yes and no');
  });
});

describe('options history and complete', () => {
  it('are checked, and refused by questions that take no line', () => {
    expect(() => input('', { history: [1] })).to.throw(TypeError, 'option "history"');
    expect(() => input('', { complete: [] })).to.throw(TypeError, 'option "complete"');
    expect(() => getpass('', { history: true })).to.throw(TypeError, 'unknown option "history"');
    expect(() => readKey('', { complete: null })).to.throw(TypeError, 'unknown option "complete"');
  });

  for (const editor of ['readline', 'builtin']) {
    posix.it(`keep confirm and choose apart from a shell's (${editor})`, async () => {
      const { reports } = await converse(
        ({ choose, confirm, input, report, require }) => {
          const readline = require('pyinput/readline');
          readline.complete(() => ['yesterday', 'stop']);
          report([input('$ '), confirm('Really?'), choose('Size? ', ['very small', 'large'])]);
          report(readline.getCurrentHistoryLength());
        },
        [
          ['$ ', 's\t\r'],
          ['[y/n] ', '\x1b[Ay\t\r'],
          ['Size? ', 'very s\t\r'],
        ],
        { env: { PYINPUT_EDITOR: editor === 'builtin' ? editor : '', TERM: 'xterm' } },
      );
      expect([reports[0][0].trim(), ...reports[0].slice(1), reports[1]]).to.eql([
        'stop',
        true,
        'very small',
        1,
      ]);
    });
  }

  posix.it("turn the editor on only for the caller's own completer", async () => {
    const app = start(({ choose, input, report }) => {
      report([choose('A? ', ['x']), input('B? ', { complete: () => ['done'] }).trim()]);
    });
    expect(await app.expect('A? ')).to.equal('stderr');
    app.send('x\r');
    expect(await app.expect('B? ')).to.equal('stdout');
    app.send('d\t\r');
    expect((await finish(app)).reports).to.eql([['x', 'done']]);
  });
});

describe('option discardTypeAhead', () => {
  for (const [name, editor] of [
    ['confirm', false],
    ['confirm', true],
    ['readKey', false],
  ]) {
    posix.it(`drops what was typed before ${name}, with editor ${editor}`, async () => {
      const { reports } = await converse(
        ({ args: [name, editor], input, report, ...questions }) => {
          input('First? ');
          const preset = name === 'confirm' ? { default: true } : {};
          const result = questions[name]('Sure?', { ...preset, editor, discardTypeAhead: true });
          report(result.name ?? result);
        },
        [
          ['First? ', 'a\r\r\ry'],
          ['Sure?', 'n\r'],
        ],
        { args: [name, editor] },
      );
      expect(reports).to.eql([name === 'confirm' ? false : 'n']);
    });
  }

  it('leaves a pipe alone', async () => {
    const { reports } = await run(
      ({ input, report }) => report([input(), input('', { discardTypeAhead: true })]),
      { input: 'a\nb\n' },
    );
    expect(reports).to.eql([['a', 'b']]);
  });
});

describe('option signal', () => {
  it('can be shared by any number of waiting questions, with no warning', async () => {
    const { reports, stderr } = await run(
      async ({ attempt, promises, report }) => {
        const stop = new AbortController();
        const ask = () => promises.input('', { signal: stop.signal });
        const all = Array.from({ length: 30 }, () => attempt(ask));
        setImmediate(() => stop.abort(new Error('enough')));
        report([...new Set(await Promise.all(all))]);
      },
      { input: undefined },
    );
    expect([reports, stderr]).to.eql([[['Error: enough']], '']);
  });
});
