import { expect } from 'chai';
import { posix } from '../support/platforms.mts';
import { finish, PIPES, run, start } from '../support/program.mts';

const ANSWERS = ['Zoë', '', '名前 😀', 'last'];
const CLEAN = `${ANSWERS.join('\n')}\n`;
const CRLF = CLEAN.replaceAll('\n', '\r\n');
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

const SAVED = {
  CRLF: [CRLF, 'CRLF line ends'],
  CR: [CLEAN.replaceAll('\n', '\r'), 'CR line ends'],
  'a UTF-8 mark': [`\ufeff${CLEAN}`, 'a UTF-8 byte-order mark'],
  'UTF-16 LE': [utf16(CRLF), 'a UTF-16 byte-order mark'],
  'UTF-16 BE': [utf16(CLEAN).swap16(), 'a UTF-16 byte-order mark'],
  'no last newline': [CLEAN.slice(0, -1)],
};

const reportLines = ({ attempt, input, report }) => {
  for (let line; !(line = attempt(input)).startsWith('EOFError');) report(line);
};

describe('an answers file', () => {
  for (const [how, [input, cause]] of Object.entries(SAVED)) {
    it(`saved with ${how} gives the clean answers under auto`, async () => {
      const { reports, stderr } = await run(reportLines, {
        input,
        env: { PYINPUT_IOENCODING: 'auto' },
      });
      expect([reports, stderr]).to.eql([ANSWERS, '']);
    });

    if (!cause) continue;

    posix.it(`saved with ${how} gets one line on stderr otherwise`, async () => {
      const { stderr } = await run(reportLines, { input, stdin: 'file' });
      expect(stderr).to.match(
        new RegExp(`^pyinput: stdin has ${cause};.*PYINPUT_IOENCODING=auto\n$`),
      );
    });
  }

  it('has its mark recognized although it arrives in parts', async () => {
    const app = start(
      ({ attempt, input, report }) => {
        attempt(() => input('', { timeout: 0 }));
        report(input('? '));
      },
      { ...PIPES, env: { PYINPUT_IOENCODING: 'auto' } },
    );
    app.send(Buffer.of(0xff));
    await app.expect('? ');
    app.send(utf16('Ada\n').subarray(1));
    expect((await finish(app)).reports).to.eql(['Ada']);
  });

  it('gets the note once, however many blocks it has', async () => {
    const input = Buffer.from('caf\xe9\n'.repeat(50_000), 'latin1');
    const { stderr } = await run(({ sys }) => sys.stdin.readlines(), { input });
    expect(stderr).to.match(/^pyinput: stdin has bytes that are not UTF-8; .*cp1252\n$/);
  });

  for (const [why, options, main = reportLines] of [
    ['under --no-warnings', { flags: ['--no-warnings'] }],
    ['under NODE_OPTIONS=--no-warnings', { env: { NODE_OPTIONS: '--no-warnings' } }],
    ['once an encoding is chosen', { env: { PYINPUT_IOENCODING: 'utf-8' } }],
    [
      'once a newline is chosen',
      {},
      ({ input, sys }) => input(sys.stdin.reconfigure({ newline: '\n' })),
    ],
  ]) {
    it(`gets no note ${why}`, async () => {
      const { stderr, exitCode } = await run(main, { input: `\ufeff${CRLF}`, ...options });
      expect([stderr, exitCode]).to.eql(['', 0]);
    });
  }

  it('that cannot be decoded gives its good lines, and names the line and the byte', async () => {
    const input = Buffer.from('one\r\ntwo\r\ncaf\xe9\r\nfour\r\n', 'latin1');
    const { reports } = await run(reportLines, { input, env: { PYINPUT_IOENCODING: 'auto' } });
    expect(reports).to.eql([
      'one',
      'two',
      "UnicodeDecodeError: 'utf-8' codec can't decode byte 0xe9 in position 3: " +
        'invalid continuation byte (line 3 of <stdin>)',
      'four',
    ]);
  });
});

describe('the standard streams', () => {
  const copy = ({ input, print }) => print(input());

  it('carry any bytes through input and print', async () => {
    const bytes = Array.from({ length: 256 }, (_, at) => at).filter((at) => at !== 10 && at !== 13);
    const input = `${String.fromCharCode(...bytes)}\xe2\x82\n`;
    expect((await run(copy, { input, encoding: 'latin1' })).stdout).to.equal(input);
  });

  it('write U+FFFD for half a character, as console.log does, unless told to be strict', async () => {
    const { stdout, stderr } = await run(({ attempt, print, sys }) => {
      print('a🎉'.slice(0, 2), '🎉'.slice(1));
      sys.stderr.write(`${'🎉'.slice(0, 1)} \udcff`);
      sys.stdout.reconfigure({ errors: 'strict' });
      print(attempt(() => print('\ud83c')).split(':')[0]);
    });
    expect([stdout, stderr]).to.eql(['a\ufffd \ufffd\nUnicodeEncodeError\n', '\ufffd \\udcff']);
  });

  posix.it('show half a character in a prompt at a terminal', async () => {
    const app = start(({ input }) => input('a🎉'.slice(0, 2)));
    await app.expect('a\ufffd');
    app.send('\n');
    expect((await finish(app)).exitCode).to.equal(0);
  });

  it('follow PYINPUT_IOENCODING, with stderr still escaping what it cannot write', async () => {
    const { stdout, stderr } = await run(
      ({ input, print, sys }) => {
        const line = input();
        print(line, line.codePointAt(0), '名');
        sys.stderr.write('é名😀');
      },
      { input: '\x80\n', encoding: 'latin1', env: { PYINPUT_IOENCODING: 'cp1252:replace' } },
    );
    expect([stdout, stderr]).to.eql(['\x80 8364 ?\n', '\xe9\\u540d\\U0001f600']);
  });

  it('read and print the legacy encoding that PYINPUT_IOENCODING names', async () => {
    const { stdout } = await run(({ input, print }) => print(input('Имя? ').toUpperCase()), {
      input: Buffer.from('e4e00a', 'hex'),
      encoding: 'latin1',
      env: { PYINPUT_IOENCODING: 'cp1251' },
    });
    expect(Buffer.from(stdout, 'latin1').toString('hex')).to.equal('c8ecff3f20c4c00a');
  });

  for (const [value, message] of [
    ['klingon', 'ValueError: unknown encoding in PYINPUT_IOENCODING: klingon'],
    ['utf-8:lax', "the error mode in PYINPUT_IOENCODING must be one of 'strict'"],
  ]) {
    it(`name the cause when PYINPUT_IOENCODING is ${value}`, async () => {
      const { stderr, exitCode } = await run(copy, { env: { PYINPUT_IOENCODING: value } });
      expect([exitCode, stderr.includes(message)]).to.eql([1, true]);
    });
  }

  posix.it('refuse an endless line, in under 700 MiB', async () => {
    const { reports } = await run(
      ({ attempt, input, report }) =>
        report([attempt(input), process.resourceUsage().maxRSS / 1024]),
      { shell: '"$@" </dev/zero' },
    );
    expect(reports[0][0]).to.equal(
      'ValueError: line 1 of <stdin> is longer than 268435456 bytes; raise maxLineLength to read it',
    );
    expect(reports[0][1]).to.be.below(700);
  });
});
