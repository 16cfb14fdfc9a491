import { expect } from 'chai';
import { OSError, StringIO, ValueError } from 'pyinput';

describe('StringIO', () => {
  it('keeps its text after it is closed, and has no descriptor', () => {
    const file = new StringIO('kept');
    expect(() => file.fileno()).to.throw(OSError);
    expect(() => file.reconfigure({ encodng: 'auto' })).to.throw(TypeError, 'encodng');
    file.close();
    expect(() => file.read()).to.throw(ValueError, 'closed file');
    expect(file.getvalue()).to.equal('kept');
  });

  it('takes a new newline for what is left to read, as stdin does', () => {
    const file = new StringIO('a\r\nb\r\nc\r');
    const first = file.readline();
    file.reconfigure({ encoding: 'auto' });
    expect([first, ...file]).to.eql(['a\r\n', 'b\n', 'c\n']);
  });

  it('keeps getvalue() current through writes over a long text', () => {
    const file = new StringIO('😀'.repeat(20_000));
    file.getvalue();
    file.seek(19_999);
    file.write('ab');
    expect(file.getvalue()).to.equal(`${'😀'.repeat(19_999)}ab`);
  });
});

describe("a character that a StringIO's buffer cuts in two", () => {
  it('has its rest read next, as text too, unless the file has moved', () => {
    const file = new StringIO('éx');
    file.buffer.read(1);
    expect([file.read(), file.buffer.read().length]).to.eql(['\udca9x', 0]);
    file.seek(0);
    file.buffer.read(1);
    file.seek(0);
    expect(file.buffer.read().toString()).to.equal('éx');
  });

  it('shows in the value, and is whole once its rest is written', () => {
    const file = new StringIO();
    file.buffer.write(Buffer.of(0x41, 0xc3));
    expect(file.getvalue()).to.equal('A\udcc3');
    file.buffer.write(Buffer.of(0xa9));
    expect(file.getvalue()).to.equal('Aé');
  });
});
