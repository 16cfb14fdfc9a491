import { expect } from 'chai';
import { getpass, StringIO } from 'pyinput';
import { converse, finish, IS_POSIX, PIPES, run, start } from '../support/program.mjs';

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

  if (!IS_POSIX) return;

  it('warns and reads stdin when there is no terminal', async () => {
    const { reports, stderr } = await run(({ getpass, report }) => report(getpass()), {
      input: 'hunter2\n',
      terminal: false,
    });
    expect(reports).to.eql(['hunter2']);
    expect(stderr).to.equal('Warning: Password input may be echoed.\nPassword: \n');
  });

  for (const form of ['blocking', 'promise']) {
    describe(`at a terminal (${form})`, () => {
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

      it('throws EOFError on Ctrl-D', async () => {
        expect((await typing('\x04')).reports).to.eql(['EOFError: ']);
      });
    });
  }

  it('hides a terminal that is passed as stdin too', async () => {
    const { reports, echo } = await converse(
      ({ getpass, report, sys }) => report(getpass('P? ', { stdin: sys.stdin })),
      [['P? ', 'hunter2\r']],
    );
    expect([reports, echo]).to.eql([['hunter2'], '']);
  });

  it('drops what was typed before the prompt and after the password', async () => {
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

  it('keeps echo off while a SIGINT listener runs and returns', async () => {
    const { reports, echo } = await converse(
      ({ getpass, modes, report }) => {
        const normal = modes();
        process.on('SIGINT', () => report(modes() === normal));
        report(getpass('P? '));
      },
      [
        ['P? ', '\x03'],
        ['=> ', 'hunter2\r'],
      ],
    );
    expect([reports, echo]).to.eql([[false, 'hunter2'], 'P? \n']);
  });

  for (const ending of ['SIGINT', 'SIGTERM', 'SIGUSR2']) {
    it(`leaves half a password nowhere when it ends by ${ending}`, async () => {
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
