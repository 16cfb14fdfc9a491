import { PassThrough, Writable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { expect } from 'chai';
import { getpass, input, print, StringIO, sys } from 'pyinput';
import { redirectStderr, redirectStdin, redirectStdout, stdioMgr } from 'pyinput/testing';

/** What gets past the redirects in `action`. */
const escaped = (action) => stdioMgr(({ output }) => (action(), output.getvalue()));

function writeEveryWay() {
  print('print');
  console.log('log');
  process.stdout.write('write\n');
}

describe('the redirects', () => {
  it('read stdin from the file without echo, passwords too', () => {
    let answers;
    const text = escaped(() => {
      answers = redirectStdin(new StringIO('a\nb\n'), () => [input('? '), getpass('pw ')]);
    });
    expect([answers, text]).to.deep.equal([['a', 'b'], '? pw \n']);
  });

  for (const [name, redirect] of Object.entries({
    stdout: redirectStdout,
    stderr: redirectStderr,
  })) {
    const texts = ['print\nlog\nwrite\n', 'error\nWarning: w\n'];
    const [caught, missed] = name === 'stdout' ? texts : texts.reverse();
    it(`replace only ${name}, with the very file, which stays open`, () => {
      const file = new StringIO();
      const before = Object.getOwnPropertyDescriptors(file);
      const rest = escaped(() =>
        redirect(file, (given) => {
          expect([given, sys[name]]).to.have.ordered.members([file, file]);
          writeEveryWay();
          console.error('error');
          process.emitWarning('w');
        }),
      );
      expect([file.getvalue(), rest, file.closed]).to.deep.equal([caught, missed, false]);
      expect(Object.getOwnPropertyDescriptors(file)).to.eql(before);
    });
  }

  it('hand back the file in the disposable form', () => {
    const { file, restore } = redirectStdout(new StringIO());
    print('in');
    restore();
    expect([file.getvalue(), sys.stdout]).to.have.ordered.members(['in\n', sys.__stdout__]);
  });

  it('drop output for null', () => {
    expect(escaped(() => redirectStdout(null, writeEveryWay))).to.equal('');
  });

  it('merge one output into the other', () => {
    stdioMgr(({ stdout, stderr }) => {
      redirectStdout(sys.stderr, writeEveryWay);
      expect([stdout.getvalue(), stderr.getvalue()]).to.deep.equal(['', 'print\nlog\nwrite\n']);
    });
  });

  for (const [way, log] of Object.entries({
    print: (text) => print(text),
    console: (text) => console.log(text),
    'process.stdout': (text) => process.stdout.write(`${text}\n`),
  })) {
    it(`send outward what the file itself logs through ${way}`, () => {
      const file = { write: (text) => log(`[${text.trim()}]`) };
      const text = escaped(() => redirectStdout(file, writeEveryWay));
      expect(text).to.equal('[print]\n[log]\n[write]\n');
    });
  }

  it('send outward what a Writable logs later', async () => {
    const write = (chunk, _, done) => setImmediate(() => (console.log(`>${chunk}`), done()));
    await stdioMgr(async ({ output }) => {
      await redirectStdout(new Writable({ write }), (file) => {
        process.stdout.write('a');
        process.stdout.write('b');
        return finished(file.end());
      });
      expect(output.getvalue()).to.equal('>a\n>b\n');
    });
  });

  it('take a frozen file that logs', () => {
    const file = Object.freeze({ write: (text) => console.log(`[${text.trim()}]`) });
    expect(escaped(() => redirectStdout(file, () => console.log('a')))).to.equal('[a]\n');
  });

  it('name a file that cannot serve', () => {
    expect(() => redirectStdin('a\n')).to.throw(TypeError, 'an object with readline()');
    expect(() => redirectStdin(new PassThrough())).to.throw(TypeError, 'with readline()');
    expect(() => redirectStdout('out.txt')).to.throw(TypeError, 'an object with write()');
    expect(() => redirectStderr()).to.throw(TypeError, 'not undefined');
  });
});
