import { execFileSync, spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import {
  open,
  OSError,
  StringIO,
  UnicodeDecodeError,
  UnicodeEncodeError,
  ValueError,
} from 'pyinput';
import { reading, using } from '../support/files.mts';
import { posix } from '../support/platforms.mts';
import { finish, ROOT, run, scratchFile, start } from '../support/program.mts';

const bytes = (text) => Buffer.from(text, 'latin1');

describe('open', () => {
  it('writes, appends and creates, by path, URL or descriptor', () => {
    const path = scratchFile();
    using(open(path, 'x'), (file) => expect(file.write('gone😀')).to.equal(5));
    using(open(pathToFileURL(path), 'w'), (file) => file.write('a\n'));
    using(open(path, 'at'), (file) => file.write('b'));
    expect(using(open(openSync(path)), (file) => [...file])).to.eql(['a\n', 'b']);
  });

  it("reports the system's errors as Python does", () => {
    const path = scratchFile();
    expect(() => open(path))
      .to.throw(OSError, `[Errno 2] No such file or directory: '${path}'`)
      .that.includes({ code: 'ENOENT', errno: 2 });
    expect(() => open(scratchFile(''), 'x')).to.throw(OSError, /File (already )?exists/);
    expect(() => open(tmpdir())).to.throw(OSError, /\[Errno 21\] .* a directory/);
    expect(() => open(9999)).to.throw(OSError, 'Bad file descriptor');
  });

  it('names a bad argument, before it empties the file', () => {
    const path = scratchFile('precious');
    expect(() => open(path, 'w', { encoding: 'klingon' })).to.throw(ValueError, 'klingon');
    expect(() => open(path, 'w', { errors: 'lax' })).to.throw(TypeError, '"errors"');
    expect(() => open(path, 'w', { maxLineLength: 0 })).to.throw(TypeError, '"maxLineLength"');
    expect(() => open(path, 'w', { mode: 1 })).to.throw(TypeError, 'unknown option "mode"');
    expect(() => open(path, 'wq')).to.throw(ValueError, "invalid mode: 'wq'");
    expect(() => open(path, 'w+')).to.throw(ValueError, 'open it twice or use node:fs');
    expect(() => open(null)).to.throw(TypeError, 'file must be a path or a descriptor');
    expect(readFileSync(path, 'utf8')).to.equal('precious');
  });

  it('flushes a file left open at exit, even if another cannot be flushed', async () => {
    const path = scratchFile();
    const { exitCode, stderr } = await run(
      ({ args, open: openFile, require }) => {
        const [broken, sound] = [`${args}.other`, args].map((each) =>
          openFile(each, 'w', { buffered: true }),
        );
        broken.write('lost');
        sound.write('kept');
        require('fs').closeSync(broken.fileno());
      },
      { args: path },
    );
    expect(readFileSync(path, 'utf8')).to.equal('kept');
    expect([exitCode, stderr]).to.eql([
      120,
      'pyinput: at exit: OSError: [Errno 9] Bad file descriptor\n',
    ]);
  });
});

describe("open('/dev/stdin')", () => {
  const shareStdin = ({ input, open: openFile, report }) => {
    const first = input();
    const file = openFile('/dev/stdin');
    report([first, file.readline(), file.name, file.fileno()]);
    file.close();
    report(openFile(new URL('file:///dev/stdin'), 'rb').readline().toString());
    report([openFile('/dev/fd/0').readline(), input()]);
  };
  const input = 'a\nb\nc\nd\ne\n';
  const expected = [['a', 'b\n', '/dev/stdin', 0], 'c\n', ['d\n', 'e']];

  for (const stdin of ['pipe', 'file']) {
    it(`takes turns with input() on a ${stdin}`, async () => {
      expect((await run(shareStdin, { input, stdin })).reports).to.eql(expected);
    });
  }

  posix.it('takes turns with input() at a terminal', async () => {
    const app = start(shareStdin);
    app.send(input);
    expect((await finish(app)).reports).to.eql(expected);
  });

  it('never empties the file of answers, even if it is opened for writing', async () => {
    const { reports } = await run(
      ({ input: ask, open: openFile, report }) => (openFile('/dev/stdin', 'w'), report(ask())),
      { input, stdin: 'file' },
    );
    expect(reports).to.eql(['a']);
  });

  it('reads the socket that child_process gives a program', () => {
    const source = "require('pyinput').open('/dev/stdin').read()";
    const options = { cwd: ROOT, input: 'text', encoding: 'utf8' };
    expect(execFileSync(process.execPath, ['-p', source], options)).to.equal('text\n');
  });
});

describe('the names of stdout and stderr', () => {
  const NAMES = [
    ['/dev/stdout', '/dev/fd/1', '/proc/self/fd/1'],
    ['/dev/stderr', '/dev/fd/2', '/proc/self/fd/2'],
  ];
  const source = `const { open } = require('pyinput');
    for (const [at, names] of ${JSON.stringify(NAMES)}.entries()) {
      for (const name of names) {
        const file = open(name, 'w');
        file.write('a');
        [process.stdout, process.stderr][at].write('b');
        file.close();
        open(new URL('file://' + name), 'ab').write(Buffer.from('c'));
      }
    }`;

  it('add to a log that the stream appends to, in order with other output', () => {
    const logs = [scratchFile('old '), scratchFile('old ')];
    const fds = logs.map((log) => openSync(log, 'a'));
    execFileSync(process.execPath, ['-e', source], { cwd: ROOT, stdio: ['ignore', ...fds] });
    fds.forEach((fd) => closeSync(fd));
    expect(logs.map((log) => readFileSync(log, 'utf8'))).to.eql(Array(2).fill('old abcabcabc'));
  });

  it('are known with a doubled slash too', () => {
    const log = scratchFile('old ');
    const fd = openSync(log, 'a');
    const program = "require('pyinput').open('/dev//stdout', 'w').write('new')";
    execFileSync(process.execPath, ['-e', program], { cwd: ROOT, stdio: ['ignore', fd] });
    closeSync(fd);
    expect(readFileSync(log, 'utf8')).to.equal('old new');
  });

  it('write to the sockets that child_process gives a program', () => {
    const options = { cwd: ROOT, encoding: 'utf8' };
    const { stdout, stderr } = spawnSync(process.execPath, ['-e', source], options);
    expect([stdout, stderr]).to.eql(['abcabcabc', 'abcabcabc']);
  });
});

describe('a text file', () => {
  it('refuses the wrong direction, and everything once closed', () => {
    const [from, to] = [open(scratchFile('a\nb\n')), open(scratchFile(), 'w')];
    expect(() => from.write('x')).to.throw(OSError, 'not writable');
    expect(() => to.readline()).to.throw(OSError, 'not readable');
    expect(() => to.write(1)).to.throw(TypeError, 'must be a string');
    expect([from.readline(), from.isatty(), from.closed]).to.eql(['a\n', false, false]);
    for (const file of [from, to, to]) file.close();
    for (const use of [
      () => from.readline(),
      () => from.read(0),
      () => [...from],
      () => to.flush(),
    ]) {
      expect(use).to.throw(ValueError, 'I/O operation on closed file.');
    }
  });

  it('gives an iterator that can be looped over, and leaves the rest after a break', () => {
    reading('a\nb\nc\n', {}, (file) => {
      const lines = file[Symbol.iterator]();
      lines.next();
      const [second] = lines;
      expect([second, file.read()]).to.eql(['b\n', 'c\n']);
    });
  });

  it('ignores no argument', () => {
    reading('abc\n', {}, (file) => {
      for (const each of [file, file.buffer, new StringIO('abc\n')]) {
        expect(() => each.readline(2.5)).to.throw(TypeError, 'size must be an integer');
      }
    });
    expect(() => new StringIO('', { encoding: 'utf-8' })).to.throw(TypeError, 'unknown option');
  });

  it('lets a method be taken off its file, and passes a subclass its own arguments', async () => {
    const { reports, stderr } = await run(({ report, StringIO: Text }) => {
      const file = new Text();
      const { write } = process.stdout;
      process.stdout.write = file.write;
      for (const word of ['a', 'b']) console.log(word);
      process.stdout.write = write;
      ['c'].forEach(file.write);
      report([file.tell(0), file.seek(0, 0, 0), file.read()]);
      class Reporting extends Text {
        close(reason) {
          report(reason);
        }
      }
      new Reporting().close('done');
    });
    expect(reports).to.eql([[5, 0, 'a\nb\nc'], 'done']);
    expect(stderr).to.equal('');
  });

  it('warns of an option for the other direction', async () => {
    const { stderr } = await run(({ sys }) => {
      sys.stdin.reconfigure({ buffered: true });
      sys.stdout.reconfigure({ readAhead: false, maxLineLength: null });
    });
    expect(stderr.match(/option .*/g)).to.eql([
      'option "buffered" has no effect on a file being read',
      'option "readAhead" has no effect on a file being written',
    ]);
  });

  it('takes options in place of a mode, and null for any of them', () => {
    using(
      open(scratchFile(bytes('\xe9\r\n')), { encoding: 'latin-1', readAhead: null }),
      (file) => {
        file.reconfigure({ encoding: null, errors: null });
        expect([file.mode, file.read()]).to.eql(['r', 'é\n']);
      },
    );
  });

  it('counts code points in read()', () => {
    const parts = (file) => [
      file.read(2),
      file.read(0),
      file.readline(),
      file.read(-1),
      file.read(1),
    ];
    expect(reading('😀é名\nrest', {}, parts)).to.eql(['😀é', '', '名\n', 'rest', '']);
  });

  it('changes its encoding from the next unread byte, in the middle of a line too', () => {
    const switched = (file) => {
      const head = [file.readline(), file.read(2)];
      file.reconfigure({ encoding: 'latin-1' });
      return [...head, file.read(), file.encoding, file.errors];
    };
    expect(reading(bytes('a\r\n\xc3\xa9\xf0\x9f\xe9\n'), { errors: 'replace' }, switched)).to.eql([
      'a\n',
      'é\ufffd',
      'é\n',
      'latin-1',
      'strict',
    ]);
  });

  it('keeps its settings when new ones are refused', () => {
    reading('é\n', {}, (file) => {
      expect(() => file.reconfigure({ encoding: 'klingon' })).to.throw(ValueError);
      expect([file.encoding, file.readline()]).to.eql(['utf-8', 'é\n']);
    });
  });

  it('consumes nothing when read() meets a bad byte, so it can be tried again', () => {
    reading(bytes('ok\n\xff!'), {}, (file) => {
      expect(() => file.read()).to.throw(UnicodeDecodeError, /0xff in position 0.*line 2 of/);
      file.reconfigure({ errors: 'backslashreplace' });
      expect(file.read()).to.equal('ok\n\\xff!');
    });
  });

  it('refuses a line past maxLineLength and keeps it, whatever was decoded with it', () => {
    reading('12\n1234\n12345\n123456', { maxLineLength: 4 }, (file) => {
      expect([file.read(1), file.readline(), file.readline()]).to.eql(['1', '2\n', '1234\n']);
      expect(() => file.readline()).to.throw(
        ValueError,
        /^line 3 of .* 4 bytes; raise maxLineLength/,
      );
      file.reconfigure({ maxLineLength: 5 });
      expect(file.readline()).to.equal('12345\n');
      expect(() => file.readline()).to.throw(ValueError, 'longer than 5 bytes');
    });
  });

  it('gives a long line in sized parts, whatever maxLineLength is', () => {
    reading(`${'é'.repeat(150_000)}\nend`, { maxLineLength: 4 }, (file) => {
      const parts = [file.readline(100_000), file.readline(1e9), file.readline(9)];
      expect(parts.map((part) => part.length)).to.eql([100_000, 50_001, 3]);
    });
  });

  it('skips the whole of a bad UTF-16 line, although two of its characters look like a line end', () => {
    const text = Buffer.from('\udc00\u0100\u0a0d\u0100\nnext', 'utf16le').swap16();
    reading(text, { encoding: 'utf-16-be' }, (file) => {
      expect(() => file.readline()).to.throw(UnicodeDecodeError, 'illegal encoding');
      expect(file.readline()).to.equal('next');
    });
  });

  it('reports a failed read, and cannot decode a last character that is cut short', () => {
    using(open(openSync(scratchFile(), 'w')), (file) =>
      expect(() => file.read()).to.throw(OSError),
    );
    expect(() => reading(bytes('a\x96'), { encoding: 'sjis' })).to.throw(
      UnicodeDecodeError,
      '0x96',
    );
  });

  it('reads a line of many blocks, and the short ones after it', () => {
    const long = `${'名'.repeat(1_000_000)}\n`;
    const lines = reading(`a\n${long}${'b\n'.repeat(100_000)}`, {});
    expect([lines.length, lines[1] === long, lines.at(-1)]).to.eql([100_002, true, 'b\n']);
  });

  it('reads a legacy encoding, by any of its Python names', () => {
    expect(reading(bytes('\x96\xbc\n\x91\x4f'), { encoding: 'cp932' })).to.eql(['名\n', '前']);
    const inParts = (file) => [file.read(1), file.reconfigure({}) ?? file.read()];
    expect(reading(bytes('\x96\xbc\x91\x4f\n'), { encoding: 'sjis' }, inParts)).to.eql([
      '名',
      '前\n',
    ]);
    expect(reading(bytes('\xb0\xa1'), { encoding: 'euc_kr' })).to.eql(['가']);
    expect(reading(bytes('\xc0'), { encoding: 'cp1251' })).to.eql(['А']);
    expect(() => reading(bytes('ok\n\x96\xbc\x96\n'), { encoding: 'shift_jis' })).to.throw(
      UnicodeDecodeError,
      /0x96 in position 2.*line 2 of/,
    );
  });

  it('writes a byte-order mark once, at the start of the file only', () => {
    for (const [encoding, expected] of [
      ['utf-8-sig', '\xef\xbb\xbfabab'],
      ['utf-16', '\xff\xfea\0b\0a\0b\0'],
    ]) {
      const path = scratchFile();
      for (const mode of ['w', 'a']) {
        using(
          open(path, mode, { encoding, buffered: false }),
          (file) => file.write('a') + file.write('b'),
        );
      }
      expect(readFileSync(path, 'latin1')).to.equal(expected);
    }
  });

  it('refuses a character that it cannot encode at the write, and keeps the rest', () => {
    const path = scratchFile();
    using(open(path, 'w', { encoding: 'ascii' }), (file) => {
      file.write('kept');
      expect(() => file.write('caf\xe9')).to.throw(
        UnicodeEncodeError,
        "'ascii' codec can't encode character '\\xe9' in position 3: ordinal not in range(128)",
      );
      file.reconfigure({ errors: 'ignore' });
      file.write('é!');
    });
    expect(readFileSync(path, 'utf8')).to.equal('kept!');
  });
});
