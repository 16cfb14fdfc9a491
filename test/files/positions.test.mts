import { openSync } from 'node:fs';
import { expect } from 'chai';
import fc from 'fast-check';
import { open, OSError } from 'pyinput';
import { needsAddon } from '../support/addon.mts';
import { reading, using } from '../support/files.mts';
import { scratchFile } from '../support/program.mts';

const hex = (digits) => Buffer.from(digits.replaceAll(' ', ''), 'hex');

describe('a read that stops inside the escape for bad bytes', () => {
  const options = { encoding: 'utf-16', errors: 'backslashreplace', newline: '\r\n' };
  const content = hex('ff fe fd dc ff 81 d8');

  it('leaves the position at those bytes, and the rest of the escape for the next read', () => {
    const steps = (file) => [file.readline(4), file.read(1), file.tell(), file.read(), file.tell()];
    expect(reading(content, options, steps)).to.eql(['\\xfd', '\\', 2, 'xdc臿\\xd8', 7]);
  });

  it("leaves the file's own bytes for buffer, seek and another error mode", () => {
    const after = (action) => reading(content, options, (file) => file.read(5) && action(file));
    expect(after((file) => file.buffer.read())).to.eql(content.subarray(2));
    expect(after((file) => file.seek(file.tell()) && file.read(4))).to.equal('\\xfd');
    expect(after((file) => file.reconfigure({ errors: 'replace' }) ?? file.read(2))).to.equal(
      '\ufffd臿',
    );
  });

  it('gives the same text, and a position in the file, however the reads are cut', () => {
    const byte = fc.constantFrom(...hex('00 0a 0d 30 41 81 82 8f a4 d4 d8 dc e2 f0 9f fe ff'));
    const cases = fc.record({
      bytes: fc.array(byte, { maxLength: 14 }),
      encoding: fc.constantFrom('utf-8', 'utf-16', 'utf-16-be', 'ascii', 'euc_jp', 'gb18030'),
      errors: fc.constantFrom('backslashreplace', 'surrogateescape', 'replace', 'ignore'),
      newline: fc.constantFrom(null, '', '\n', '\r\n'),
      reads: fc.array(
        fc.tuple(fc.constantFrom('read', 'readline'), fc.integer({ min: 1, max: 6 })),
      ),
    });
    const numRuns = Number(process.env.PROPERTY_RUNS ?? 400);
    for (const each of fc.sample(cases, {
      numRuns,
      seed: Number(process.env.PROPERTY_SEED ?? 1),
    })) {
      const { bytes, reads, ...settings } = each;
      using(open(scratchFile(Buffer.from(bytes)), settings), (file) => {
        let whole;
        try {
          whole = file.read();
        } catch (error) {
          // surrogateescape has no escape for a bad byte below 0x80.
          expect([settings.errors, error.name]).to.eql(['surrogateescape', 'UnicodeDecodeError']);
          return;
        }
        let [text, position] = ['', file.seek(0)];
        for (const [method, size] of reads) {
          text += file[method](size);
          expect(file.tell(), JSON.stringify(each)).to.be.within(position, bytes.length);
          position = file.tell();
        }
        expect(text + file.read(), JSON.stringify(each)).to.equal(whole);
      });
    }
  }).timeout(120_000);
});

needsAddon('Seeking').describe('a file whose descriptor something else has moved back', () => {
  it('says that its position is unknown, and can still seek', () => {
    const fd = openSync(scratchFile('one\ntwo\n'));
    using(open(fd), (file) => {
      file.readline();
      open(fd).seek(0);
      expect(file.tell).to.throw(OSError, 'the position is unknown');
      expect([file.seek(4), file.read()]).to.eql([4, 'two\n']);
    });
  });
});
