import { expect } from 'chai';
import { getpass, StringIO } from 'pyinput';
import { posix } from '../support/platforms.mts';
import { converse, finish, PIPES, run, start } from '../support/program.mts';

describe('getpass', () => {
  it('reads a stdin that it is given, and prompts on stderr', () => {
    const stderr = new StringIO();
    expect(getpass(undefined, { stdin: new StringIO(' pass word \n'), stderr })).to.equal(
      ' pass word ',
    );
    expect(stderr.getvalue()).to.equal('Password: \n');
  });

  it('takes one printable character as echoChar', () => {
    for (const echoChar of ['', '**', '\n', 1]) {
      expect(() => getpass('', { echoChar })).to.throw(TypeError, '"echoChar"');
    }
  });

  it('warns of the options that a password or a key cannot obey', async () => {
    const { stderr } = await run(
      ({ getpass, readKey, sys }) => {
        getpass('', { stdin: sys.stdin, policy: 'tty', editor: false });
        getpass('', { stdin: sys.stdin, policy: 'stdout', initial: 'x' });
        readKey('', { editor: true });
      },
      { input: 'a\nb\nc' },
    );
    expect(stderr.match(/(?<=option ")\w+(?=" has no effect)/g)).to.eql([
      'initial',
      'policy',
      'editor',
    ]);
  });

  it('lets no part of a password on a pipe reach a later read after a timeout', async () => {
    const { reports } = await converse(
      ({ attempt, getpass, input, readKey, report, sys }) => {
        readKey('ready? ');
        report([attempt(() => getpass('', { stdin: sys.stdin, timeout: 0 })), input('next? ')]);
      },
      [
        ['ready? ', '.hun'],
        ['next? ', 'ter2\nanswer\n'],
      ],
      PIPES,
    );
    expect(reports).to.eql([['TimeoutError: no answer within 0 ms', 'answer']]);
  });

  posix.it('keeps the rest of such a password from process.stdin too', async () => {
    const app = start(
      async ({ attempt, getpass, readKey, report, require }) => {
        readKey('ready? ');
        report(attempt(() => getpass('', { timeout: 0 })));
        report(await require('stream/consumers').text(process.stdin));
      },
      { ...PIPES, terminal: false },
    );
    await app.expect('ready? ');
    app.send('.hun');
    await app.expect('TimeoutError');
    app.send('ter2\nanswer\n');
    app.end();
    expect((await finish(app)).reports[1]).to.equal('answer\n');
  });

  for (const [what, meanwhile] of [
    ['is open', ''],
    ['closes meanwhile', 'lines.close()'],
    ['is open and every SIGINT listener is removed', 'process.removeAllListeners("SIGINT")'],
  ]) {
    posix.it(`gets its answer unseen while node:readline ${what}`, async () => {
      const { reports, stdout, echo } = await converse(
        async ({ args, modes, promises, report, require }) => {
          const before = modes();
          const lines = require('readline').createInterface(process.stdin, process.stdout);
          const pending = promises.getpass('P? ');
          require('vm').runInNewContext(args, { lines, process });
          setImmediate(() => report('ready'));
          const password = await pending;
          lines.close();
          report([password.length, modes() === before]);
        },
        [['ready', 'hunter2\r']],
        { args: meanwhile },
      );
      expect([reports[1], echo]).to.eql([[7, true], 'P? \n']);
      expect(stdout).not.to.include('hunter');
    });
  }

  posix.it(
    'drops a password pasted ahead that stdin has buffered, and needs no sys.stdout',
    async () => {
      const { reports } = await converse(
        ({ getpass, input, readKey, report, sys }) => {
          readKey('A? ');
          const name = input();
          sys.stdout = null;
          const password = getpass('P? ');
          sys.stdout = process.stdout;
          report([name, password, input('B? ')]);
        },
        [
          ['A? ', '.ada\rhunter2\r'],
          ['P? ', 'again\r'],
          ['B? ', 'b\n'],
        ],
      );
      expect(reports).to.eql([['ada', 'again', 'b']]);
    },
  );

  posix.it('warns and reads stdin when there is no terminal', async () => {
    const { reports, stderr } = await run(({ getpass, report }) => report(getpass()), {
      input: 'hunter2\n',
      terminal: false,
    });
    expect(reports).to.eql(['hunter2']);
    expect(stderr).to.equal('Warning: Password input may be echoed.\nPassword: \n');
  });

  for (const form of ['blocking', 'promise']) {
    posix.describe(`at a terminal (${form})`, () => {
      const typing = (keys, options) =>
        converse(
          async ({ args: [inForm, given], attempt, getpass, promises, report }) =>
            report(
              await attempt(() =>
                (inForm === 'promise' ? promises.getpass : getpass)('P? ', given),
              ),
            ),
          [['P? ', keys]],
          { args: [form, options ?? {}], stdin: 'null' },
        );

      it('shows nothing of the answer', async () => {
        const { reports, echo, stderr } = await typing('hunter2\r');
        expect([reports, echo, stderr]).to.eql([['hunter2'], 'P? \n', '']);
      });

      it('edits by whole characters, and ignores arrow keys', async () => {
        const { reports } = await typing('junk\x15a b\x17名😀\x7f\x1b[D\x1bOA\t!\r');
        expect(reports).to.eql(['a 名\t!']);
      });

      it('shows one echoChar for each character', async () => {
        expect((await typing('é😀x\x7f\r', { echoChar: '•' })).echo).to.match(
          /^P\? ••(•\x08 \x08)?\n$/,
        );
      });

      it('goes on after one Ctrl-D in mid-password, ends on two, and obeys Ctrl-V', async () => {
        expect((await typing('abc\x04d\x16\x15f\x04\x04')).reports).to.eql(['abcd\x15f']);
      });

      it('throws EOFError on Ctrl-D', async () => {
        expect((await typing('\x04')).reports).to.eql(['EOFError: ']);
      });
    });
  }

  posix.it('hides a terminal that is passed as stdin too', async () => {
    const { reports, echo } = await converse(
      ({ getpass, report, sys }) => report(getpass('P? ', { stdin: sys.stdin })),
      [['P? ', 'hunter2\r']],
    );
    expect([reports, echo]).to.eql([['hunter2'], '']);
  });

  posix.it('drops what was typed before the prompt and after the password', async () => {
    const { reports } = await converse(
      ({ getpass, input, report }) => report([input('A? '), getpass('P? '), input('B? ')]),
      [
        ['A? ', 'a\nearly'],
        ['P? ', 'hunter2\r\nlate'],
        ['B? ', 'b\n'],
      ],
    );
    expect(reports).to.eql([['a', 'hunter2', 'b']]);
  });

  posix.it(
    'keeps echo off while a SIGINT listener runs, and starts the password again',
    async () => {
      const { reports, echo } = await converse(
        ({ getpass, modes, report }) => {
          const normal = modes();
          process.on('SIGINT', () => report(modes() === normal));
          report(getpass('P? ', { echoChar: '*' }));
        },
        [
          ['P? ', 'x'],
          ['*', '\x03'],
          ['=> ', 'hunter2\r'],
        ],
      );
      expect([reports, echo]).to.eql([[false, 'hunter2'], 'P? *\b \b*******\n']);
    },
  );

  for (const ending of ['SIGINT', 'SIGTERM', 'SIGUSR2']) {
    posix.it(`leaves half a password nowhere when it ends by ${ending}`, async () => {
      const app = start(
        async ({ promises }) => {
          const controller = new AbortController();
          process.on('SIGUSR2', () => controller.abort());
          await promises.getpass(`pid ${process.pid}? `, {
            echoChar: '*',
            signal: controller.signal,
          });
        },
        { shell: '"$@"; printf "next? "; read -r line; echo "[$line]"' },
      );
      await app.expect('? ');
      app.send('hunter');
      await app.expect('******');
      process.kill(Number(/pid (\d+)/.exec(app.output.echo)[1]), ending);
      await app.expect('next? ');
      app.send('plain\n');
      const { stdout, stderr, echo } = await finish(app);
      expect(stdout).to.equal('next? [plain]\n');
      expect(echo).to.match(/\*plain\n$/);
      expect(stderr + echo).not.to.include('hunter');
    });
  }
});
