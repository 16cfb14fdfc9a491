import { expect } from 'chai';
import { launch } from 'pyinput/testing';
import { needsAddon } from '../support/addon.mts';
import { ROOT } from '../support/program.mts';
import {
  describeEditor,
  DIGITS,
  EDITORS,
  ENV,
  keys,
  programArguments,
  reports,
  useScreen,
} from './helpers.mts';

for (const editor of EDITORS) {
  describeEditor(editor, `what the ${editor} editor shows`, () => {
    const screen = useScreen(editor);
    const { open, type, shows } = screen;

    it('wraps a long line, and edits across the rows', async () => {
      open(`input('> '); input('next ')`);
      await shows('> |');
      await type(`${DIGITS}abcdefgh`, `> ${DIGITS}abcdefgh`, '|');
      await type('ijk{Home}<', `> <|${DIGITS}abcdefg`, 'hijk');
      await type('{Del}{Del}{Del}{Del}{Del}', '> <|56789abcdefghijk');
      await type('xyz{Enter}', '> <xyz56789abcdefghi', 'jk', 'next |');
    });

    it('leaves no empty row after a line that fills its row', async () => {
      open(`input('> '); input('next ')`);
      await shows('> |');
      await type(`${DIGITS}abcdefgh`, `> ${DIGITS}abcdefgh`, '|');
      await type('{Back}', `> ${DIGITS}abcdefg|`);
      await type('!{Left}{Enter}', `> ${DIGITS}abcdefg!`, 'next |');
    });

    it('gives wide characters two columns and marks none', async () => {
      open(`input('名前> ')`);
      await shows('名前> |');
      await type('e\u0301日本語日本語日本', '名前> e\u0301日本語日本語', '日本|');
      await type('{Left}{Left}', '名前> e\u0301日本語日本語', '|日本');
      await type('{Home}{Del}{Right}', '名前> 日|本語日本語日', '本');
    });

    for (const [kind, prompt] of Object.entries({
      'colour codes': '\x1b[1;32mname\x1b[0m> ',
      "Readline's markers": '\x01\x1b[1;32m\x02name\x01\x1b[0m\x02> ',
      'a link': '\x1b[32m\x1b]8;;file:///help\x07name\x1b]8;;\x07\x1b[0m> ',
    })) {
      it(`wraps in the right place after a prompt with ${kind}`, async () => {
        open(`input(${JSON.stringify(prompt)})`);
        await shows('name> |');
        await type(`${DIGITS}abcdef`, `name> ${DIGITS}abcd`, 'ef|');
        await type('{Home}<', `name> <|${DIGITS}abc`, 'def');
        expect(screen.view.terminal.buffer.active.getLine(0).getCell(0).getFgColor()).to.equal(2);
      });
    }

    it('shows a prompt of several lines once', async () => {
      open(`input('\\x1b[1mWho\\x1b[0m\\nare you? ')`);
      await shows('Who', 'are you? |');
      await type(`${DIGITS}abc`, 'Who', `are you? ${DIGITS}a`, 'bc|');
      await type('{C-u}x', 'Who', 'are you? x|');
      await type('{C-l}y', 'Who', 'are you? xy|');
    });

    it('edits after a prompt that is wider than the screen', async () => {
      open(`input('\\x1b[32m${DIGITS.repeat(2)}long\\x1b[0m> ')`);
      await shows(DIGITS.repeat(2), 'long> |');
      await type('abc{Home}<', DIGITS.repeat(2), 'long> <|abc');
    });

    for (const [how, label] of Object.entries({
      'process.stdout': `process.stdout.write('\\x1b[32mName\\x1b[0m')`,
      print: `print.with({ end: '' })('x\\rName')`,
    })) {
      it(`keeps a label written through ${how}`, async () => {
        open(`readline.addHistory('old'); console.log('title'); ${label}; input(': ')`);
        await shows('title', 'Name: |');
        expect(screen.app.output.stdout.split('Name')).to.have.length(2);
        await type(`${DIGITS}abcdef`, 'title', `Name: ${DIGITS}abcd`, 'ef|');
        await type('{Home}<', 'title', `Name: <|${DIGITS}abc`, 'def');
        await type('{Up}', 'title', 'Name: old|');
      });
    }

    it('keeps a label that ends in half a character', async () => {
      open(`print.with({ end: '' })('a🎉'.slice(0, 2)); input('> ')`);
      await shows('a\ufffd> |');
      await type('b{C-l}c', 'a\ufffd> bc|');
    });

    it('keeps a label before text that is there from the start', async () => {
      open(`process.stdout.write('Name: '); input('', { initial: 'Ada' })`);
      await shows('Name: Ada|');
      await type('{Home}<', 'Name: <|Ada');
    });

    it('goes on after the text that Ctrl-C left', async () => {
      open(`attempt(() => input('> ')); input(' ? ')`);
      await shows('> |');
      await type('abcd{Left}{Left}', '> ab|cd');
      await type('{C-c}', '> abcd ? |');
      await type(`${DIGITS}xyz`, `> abcd ? ${DIGITS}x`, 'yz|');
      await type('{Home}<', `> abcd ? <|${DIGITS}`, 'xyz');
    });

    it('goes on after the prompt that a timeout left', async () => {
      open(`attempt(() => input('> ', { timeout: 0, initial: 'abcd' })); input(' ? ')`);
      await shows('> abcd ? |');
      await type(`${DIGITS}xyz{Home}<`, `> abcd ? <|${DIGITS}`, 'xyz');
    });

    it('shows a search in place of the prompt, until it ends or is interrupted', async () => {
      open(`readline.addHistory('make'); attempt(() => input('> ')); input(' ? ')`);
      await shows('> |');
      await type('{C-r}k', '(reverse-i-search)`k', "': ma|ke");
      await type('{Esc}', '> ma|ke');
      await type('{C-r}', "(reverse-i-search)`'", ': ma|ke');
      await type('{C-c}', '> make ? |');
    });

    it('lists matches in columns at the second Tab', async () => {
      open(`readline.complete(() => ['stop', 'start', 'stay', 'st日本', 'go']); input('> ')`);
      await shows('> |');
      await type('s{Tab}', '> st|');
      await type('{Tab}{Tab}', '> st', 'start   stop', 'stay    st日本', '> st|');
    });

    it('spells out control characters and tabs', async () => {
      open(`input('> ', { initial: 'a\\x1b[2Jb\\tc' })`);
      await shows('> a^[[2Jb       c|');
    });

    if (editor === 'builtin') {
      it('spells out the second set of control characters in octal', async () => {
        open(`input('> ', { initial: 'a\\x9b2Jb' })`);
        await shows('> a\\2332Jb|');
      });
    }

    it('draws the prompt again after printed lines, on request', async () => {
      open(`process.on('SIGUSR2', () => { print('\\r\\x1b[Knews'); readline.redisplay(); });
        await promises.input('> ')`);
      await shows('> |');
      await type('ab{Left}', '> a|b');
      screen.app.kill('SIGUSR2');
      await shows('news', '> a|b');
    });

    for (const [form, call] of Object.entries({ blocking: 'input', promise: 'promises.input' })) {
      const { it } = form === 'blocking' ? needsAddon('Resizing') : globalThis;
      it(`follows a resize in the ${form} form`, async () => {
        open(`console.log('title'); await ${call}('> ')`);
        await shows('title', '> |');
        await type(`${DIGITS}abcdefghijk`, 'title', `> ${DIGITS}abcdefgh`, 'ijk|');
        screen.view.terminal.resize(10, 24);
        screen.app.resize(10, 24);
        await shows('title', '> 01234567', '89abcdefgh', 'ijk|');
        screen.view.terminal.resize(30, 24);
        screen.app.resize(30, 24);
        await shows('title', `> ${DIGITS}abcdefghijk|`);
      });

      it(`draws the line again after Ctrl-Z and fg in the ${form} form`, async () => {
        const [, program] = programArguments(`print('got', await ${call}('Who\\nare you? '))`);
        const env = { ...ENV, PYINPUT_EDITOR: editor, PS1: 'shell$ ', HISTFILE: '', program };
        // A shell does job control on its stderr, so everything has to share the one terminal.
        const app = launch('sh', ['-c', 'exec bash --norc -i >&0 2>&0'], {
          env: { ...env, node: process.execPath },
          cwd: ROOT,
        });
        const view = screen.watch(app, 80, 'echo');
        await app.expect('shell$ ');
        app.send('"$node" -e "$program"\n');
        await app.expect('are you? ');
        app.send(keys('ac{Left}'));
        await app.expect(/ac(?:\x08|\x1b\[)/);
        app.send(keys('{C-z}'));
        await app.expect(/Stopped[^]*shell\$ /);
        app.send('fg\n');
        await app.expect(/are you\? ac(?:\x08|\x1b\[)/);
        expect((await view.rows()).slice(-2)).to.deep.equal(['Who', 'are you? a|c']);
        app.send(keys('b{Enter}'));
        await app.expect('got abc');
      });
    }

    for (const [policy, stream, wiring] of [
      ['stderr', 'stderr', { stdout: 'pipe', stderr: 'tty' }],
      ['tty', 'echo', { stdin: 'pipe', input: 'data\n', stdout: 'pipe' }],
    ]) {
      it(`edits under the ${policy} policy, and keeps stdout clean`, async () => {
        open(`print(input('> ', { policy: '${policy}' }))`, wiring, stream);
        await shows('> |');
        await type(`${DIGITS}abcdefghij{Home}<`, `> <|${DIGITS}abcdefg`, 'hij');
        screen.app.send('\r');
        expect((await screen.app.wait()).stdout).to.equal(`<${DIGITS}abcdefghij\n`);
      });
    }

    for (const [form, call] of Object.entries({ blocking: 'input', promise: 'promises.input' })) {
      it(`leaves out an initial text that echo cannot show, in the ${form} form`, async () => {
        open(`require('child_process').execSync('stty -echo', { stdio: 'inherit' });
          report(await ${call}('> ', { initial: 'main' }))`);
        await screen.app.expect('> ');
        screen.app.send('topic\r');
        const [answer] = await reports(screen.app);
        expect(answer).to.equal('topic');
        expect(screen.app.output.stdout).not.to.include('main');
      });
    }

    it('shows only the prompt while echo is off', async () => {
      open(`require('child_process').execSync('stty -echo', { stdio: 'inherit' });
        report(input('> '))`);
      await shows('> |');
      screen.app.send(keys('ac{Left}b{Enter}'));
      expect(await reports(screen.app)).to.deep.equal(['abc']);
      expect(screen.app.output).to.include({ stdout: '> ', echo: '' });
    });
  });
}
