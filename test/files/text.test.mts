import { expect } from 'chai';
import { posix } from '../support/platforms.mts';
import { finish, PIPES, run, scratchFile, start } from '../support/program.mts';

const ANSWERS = ['Zoë', '', '名前 😀', 'last'];
const CLEAN = `${ANSWERS.join('\n')}\n`;
const CRLF = CLEAN.replaceAll('\n', '\r\n');
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

const SAVED = {
  CRLF: [CRLF],
  CR: [CLEAN.replaceAll('\n', '\r'), 'the lines of stdin end in CR alone'],
  'a UTF-8 mark': [`\ufeff${CLEAN}`],
  'a UTF-8 mark and CRLF': [`\ufeff${CRLF}`],
  'UTF-16 LE': [utf16(CRLF), 'stdin is in UTF-16'],
  'UTF-16 BE': [utf16(CLEAN).swap16(), 'stdin is in UTF-16'],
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

    for (const [form, prompt] of [
      ['blocking', ''],
      ['blocking', '? '],
      ['promised', ''],
    ]) {
      // Windows reads stdin with universal newlines, so CR alone is a line end there.
      const system = how === 'CR' ? posix : { it };
      const outcome = cause ? 'is refused, and stays unread' : 'gives the clean answers';
      system.it(`saved with ${how} ${outcome} by default, at a ${form} "${prompt}"`, async () => {
        const { reports, stderr } = await run(
          async ({ args, attempt, input, promises, report, sys }) => {
            const ask = () =>
              attempt(() => (args.form === 'blocking' ? input : promises.input)(args.prompt));
            if (args.cause) {
              report([await ask(), await ask()]);
              sys.stdin.reconfigure({ encoding: 'auto' });
            }
            for (let line; !(line = await ask()).startsWith('EOFError');) report(line);
          },
          { input, args: { form, prompt, cause } },
        );
        const error = `RuntimeError: ${cause}; set PYINPUT_IOENCODING=auto to read it`;
        expect([reports, stderr]).to.eql([cause ? [[error, error], ...ANSWERS] : ANSWERS, '']);
      });
    }
  }

  it('saved on Windows answers a key and a password too', async () => {
    const { reports } = await run(
      ({ getpass, readKey, report, sys }) =>
        report([readKey('? ').sequence, readKey().sequence, getpass('? ', { stdin: sys.stdin })]),
      { input: '\ufeffy\r\nsecret\r\n' },
    );
    expect(reports).to.eql([['y', '\n', 'secret']]);
  });

  it('in UTF-16 stays unread when a password is refused', async () => {
    const { reports } = await run(
      ({ attempt, getpass, input, report, sys }) =>
        report([attempt(() => getpass('? ', { stdin: sys.stdin })), attempt(input)]),
      { input: utf16(CRLF) },
    );
    expect(reports[0].map((error) => error.includes('UTF-16'))).to.eql([true, true]);
  });

  it('keeps a mark that is not at its start', async () => {
    const { reports } = await run(reportLines, { input: '\ufeff\ufeffa\n\ufeffb\n' });
    expect(reports).to.eql(['\ufeffa', '\ufeffb']);
  });

  posix.it('reaches a filter with every byte, also between questions', async () => {
    const { reports } = await run(
      ({ input, report, sys }) => report([sys.stdin.readline(), input(), ...sys.stdin]),
      { input: '\ufeffa\r\nb\r\nc\r\n' },
    );
    expect(reports).to.eql([['\ufeffa\r\n', 'b', 'c\r\n']]);
  });

  for (const args of [{ encoding: 'utf-8' }, { newline: '\n' }]) {
    posix.it(`gives CPython's result under ${JSON.stringify(args)}`, async () => {
      const { reports } = await run(
        ({ args, input, report, sys }) => {
          sys.stdin.reconfigure(args);
          report([input('? '), input()]);
        },
        { args, input: '\ufeffa\r\nb\r\n' },
      );
      expect(reports).to.eql([['\ufeffa\r', 'b\r']]);
    });
  }

  it('loses its CRLF in a StringIO too, unless that names a newline', async () => {
    const { reports } = await run(({ input, report, StringIO }) =>
      report(
        [{}, { newline: '' }].map((each) => input('', { stdin: new StringIO('a\r\n', each) })),
      ),
    );
    expect(reports).to.eql([['a', 'a\r']]);
  });

  it('loses its mark in open(), unless an encoding is named or it is read as bytes', async () => {
    const { reports } = await run(
      ({ args, open, report }) => {
        const file = open(args);
        report([file.encoding, file.readline(), file.seek(0), file.read()]);
        report([open(args, { newline: '' }).read(), open(args, { encoding: 'utf-8' }).read()]);
        report(open(args, 'rb').read().length);
      },
      { args: scratchFile('\ufeffa\r\n') },
    );
    expect(reports).to.eql([['utf-8', 'a\n', 0, 'a\n'], ['a\r\n', '\ufeffa\n'], 6]);
  });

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

  it('in a code page gets one warning, from the questions that have a prompt', async () => {
    const { stderr } = await run(
      ({ input }) => {
        console.error(input().length);
        input('? ');
        input('? ');
      },
      { input: Buffer.from('caf\xe9\n'.repeat(3), 'latin1') },
    );
    expect(stderr.match(/^4$|Warning.*/gm)).to.eql([
      '4',
      'Warning: an answer on stdin is not UTF-8; name its encoding, as in PYINPUT_IOENCODING=cp1252',
    ]);
  });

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
