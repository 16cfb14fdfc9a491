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
