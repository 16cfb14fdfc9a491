import { Readable } from 'node:stream';
import { once } from 'node:events';
import { expect } from 'chai';
import { confirm, EOFError, getpass, input, print, readKey, sys, ValueError } from 'pyinput';
import * as promises from 'pyinput/promises';
import { stdioMgr } from 'pyinput/testing';

/** Runs `action` in a scope, and returns what each output held once the scope had ended. */
function outputsOf(action, text = '') {
  const { stdout, stderr, output } = stdioMgr(text, (scope) => (action(scope), scope));
  return { stdout: stdout.getvalue(), stderr: stderr.getvalue(), output: output.getvalue() };
}

describe('stdioMgr', () => {
  it('echoes text when it is read, however it is read', () => {
    const { stdout } = outputsOf(() => {
      print('first');
      input('? ');
      print(readKey('key ').name);
      sys.stdin.read(2);
      print('|');
      sys.stdin.readlines();
    }, 'one\nk😀xy\nz');
    expect(stdout).to.equal('first\n? one\nkey kk\n😀x|\ny\nz');
  });

  it('throws EOFError past the end, and reads on after append()', () => {
    stdioMgr('😀\n', ({ stdin }) => {
      stdin.append('b\n');
      expect([input(), input()]).to.deep.equal(['😀', 'b']);
      expect(() => input()).to.throw(EOFError);
      stdin.append('c\n');
      expect(input()).to.equal('c');
    });
  });

  it('keeps a password out of every output', () => {
    const outputs = outputsOf(() => expect(getpass()).to.equal('hunter2'), 'hunter2\n');
    expect(outputs).to.deep.equal({ stdout: '', stderr: 'Password: \n', output: 'Password: \n' });
  });

  it('shows a rejected answer and its reason in the transcript', () => {
    expect(outputsOf(() => confirm('Go?'), 'eh\ny\n').stdout).to.equal(
      'Go? [y/n] eh\nPlease answer y or n.\nGo? [y/n] y\n',
    );
  });

  it('answers the promise forms, and stands in for the terminal under the tty policy', async () => {
    const transcript = await stdioMgr('a\nb\n', async ({ output }) => {
      await Promise.all([promises.input('1? '), promises.input('2? ', { policy: 'tty' })]);
      return output.getvalue();
    });
    expect(transcript).to.equal('1? a\n2? b\n');
  });

  it('unpacks as three streams, which are closed but readable afterwards', () => {
    const scope = stdioMgr('a\n');
    const [in_, out_, err_] = scope;
    const inSys = [sys.stdin, sys.stdout, sys.stderr];
    input('? ');
    scope[Symbol.dispose]();
    expect(inSys).to.have.ordered.members([in_, out_, err_]);
    expect([...scope, scope.output].map((file) => file.closed)).to.not.include(false);
    expect(out_.getvalue()).to.equal('? a\n');
    expect(() => in_.readline()).to.throw(ValueError);
  });

  it('captures console and both streams, apart and in order', () => {
    const outputs = outputsOf(() => {
      console.log('%d', 1, { a: 2 });
      console.group('group');
      console.warn('warn');
      console.groupEnd();
      process.stderr.write('err ');
      process.stdout.write('out ');
      console.count();
    });
    expect(outputs).to.deep.equal({
      stdout: '1 { a: 2 }\ngroup\nout default: 1\n',
      stderr: '  warn\nerr ',
      output: '1 { a: 2 }\ngroup\n  warn\nerr out default: 1\n',
    });
  });

  it('captures each form of warning at once, without the process id', () => {
    const { stderr } = outputsOf(() => {
      process.emitWarning('a');
      process.emitWarning('b', 'DeprecationWarning', 'X1');
      process.emitWarning('c', { type: 'Mine', code: 'X2', detail: 'more' });
      process.emitWarning(new RangeError('d'));
      expect(() => process.emitWarning(5)).to.throw(TypeError);
    });
    expect(stderr).to.equal(
      'Warning: a\n[X1] DeprecationWarning: b\n[X2] Mine: c\nmore\nRangeError: d\n',
    );
  });

  it('decodes bytes and encoded text, and joins a character split between writes', () => {
    const { stdout, stderr } = outputsOf(() => {
      for (const byte of Buffer.from('日😀')) {
        process.stdout.write(Uint8Array.of(byte));
        process.stderr.write('.');
      }
      process.stdout.write('6869', 'hex');
      process.stdout.write(Buffer.of(0xe6));
      expect(() => process.stdout.write(5)).to.throw(TypeError);
    });
    expect([stdout, stderr]).to.deep.equal(['日😀hi\ufffd', '.......']);
  });

  it('calls back after a write has returned, still inside the scope', async () => {
    const text = await stdioMgr(async ({ stdout }) => {
      await new Promise((resolve) => {
        process.stdout.write('a', () => process.stdout.write('c', 'utf8', resolve));
        expect(process.stdout.write('b')).to.equal(true);
      });
      return stdout.getvalue();
    });
    expect(text).to.equal('abc');
  });

  it('calls back under fake timers too', async () => {
    const real = Object.getOwnPropertyDescriptor(process, 'nextTick');
    const written = new Promise((resolve) => {
      process.nextTick = () => {};
      stdioMgr(() => process.stdout.write('a', resolve));
      Object.defineProperty(process, 'nextTick', real);
    });
    expect(await written).to.equal(null);
  });

  it('captures a stream that is piped to stdout inside the scope', async () => {
    const text = await stdioMgr(async ({ stdout }) => {
      const source = Readable.from(['a', Buffer.from('b')]);
      source.pipe(process.stdout);
      await once(source, 'end');
      source.unpipe();
      return stdout.getvalue();
    });
    expect(text).to.equal('ab');
  });

  it('lets sys.stdout be assigned until the scope ends, without console following', () => {
    const { stdout } = outputsOf(() => {
      sys.stdout = { write: (text) => console.log(text.trim().toUpperCase()) };
      print('loud');
    });
    expect(stdout).to.equal('LOUD\n');
    expect(sys.stdout).to.equal(sys.__stdout__);
  });

  it('names a wrong argument, and opens nothing', () => {
    expect(() => stdioMgr(['a'])).to.throw(TypeError, 'text must be a string');
    expect(() => stdioMgr('a', 'b')).to.throw(TypeError, 'callback must be a function');
    expect(() => stdioMgr(({ stdin }) => stdin.append(1))).to.throw(TypeError, 'append()');
    expect(sys.stdin).to.equal(sys.__stdin__);
  });
});
