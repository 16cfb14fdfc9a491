import { expect } from 'chai';
import { launch } from 'pyinput/testing';
import { completion, wordToComplete } from '../../lib/editor/completion.ts';
import { withGnuPython } from '../support/gnu-readline.mts';
import {
  answer,
  describeEditor,
  EDITORS,
  ENV,
  reports,
  run,
  start,
  useScreen,
} from './helpers.mts';

describe('the word that candidates complete', () => {
  afterEach(() => (completion.forThisLine = undefined));

  const startingWith =
    (...words) =>
    (text) =>
      words.filter((word) => word.startsWith(text));
  for (const [line, candidates, word, matches] of [
    ['run list-u', () => ['list-users', 'up'], 'list-u', ['list-users']],
    ['cat src/a.', startingWith('src/a.ts', 'a.md'), 'src/a.', ['src/a.ts']],
    ['to New Y', () => ['New York', 'Yale'], 'New Y', ['New York']],
    ['New ', () => ['New York', 'Yale'], 'New ', ['New York']],
    ['go ', () => ['go', 'up'], '', ['go', 'up']],
    ['x=he', startingWith('help'), 'he', ['help']],
    ['cd drop', () => ['Dropbox', 'Music'], 'drop', ['Dropbox']],
    ['cd drop', () => ['Dropbox', 'dropped'], 'drop', ['dropped']],
    ['to new y', () => ['New York'], 'new y', ['New York']],
    ['cd drop', () => ['Dropbox', 'DROPZONE'], 'drop', ['dropbox', 'dropZONE']],
    ['anew y', () => ['new york'], 'y', []],
  ]) {
    it(`is "${word}" in "${line}"`, () => {
      completion.forThisLine = candidates;
      const found = wordToComplete(line, line.length, 9);
      expect([line.slice(found.begin), found.matches()]).to.deep.equal([word, matches]);
    });
  }
});

const HOOKS_IN_PYTHON = `
import json, readline, sys
report = lambda value: print(json.dumps(value), file=sys.stderr)
def completer(text, state):
    if state == 0:
        report([text, readline.get_line_buffer(), readline.get_begidx(), readline.get_endidx(), readline.get_completion_type()])
    return [word for word in ['çafé', 'çava日本', '$x'] if word.startswith(text)][state]
report(readline.get_completion_type())
readline.set_completer(completer)
readline.set_completer_delims(' =')
readline.set_completion_display_matches_hook(lambda *arguments: report(arguments))
readline.parse_and_bind('tab: complete')
report(input('> '))`;

const HOOKS_IN_NODE = `
  report(readline.getCompletionType());
  readline.setCompleter((text, state) => {
    if (state === 0) report([text, readline.getLineBuffer(), readline.getBegidx(), readline.getEndidx(), readline.getCompletionType()]);
    return ['çafé', 'çava日本', '$x'].filter((word) => word.startsWith(text))[state];
  });
  readline.setCompleterDelims(' =');
  readline.setCompletionDisplayMatchesHook((...args) => report(args));
  readline.parseAndBind('tab: complete');
  report(input('> '))`;

for (const editor of EDITORS) {
  describeEditor(editor, `completion in the ${editor} editor`, () => {
    it('takes candidates with hyphens, dots, slashes and spaces', async () => {
      const body = `readline.complete(() => ['list-users', 'list-groups', './é/b.ts', './é/c', 'New York', 'New Delhi']);
        report(input('> '))`;
      const typed = 'li{Tab}u{Tab} .{Tab}b{Tab} N{Tab}Y{Tab}{Enter}';
      expect(await run(editor, body, '> ', typed)).to.deep.equal(['list-users ./é/b.ts New York']);
    });

    withGnuPython.it('tells a completer and a display hook what CPython does', async () => {
      const typed = ['> ', '{M-?}ü=ç end{M-b}{Left}{Tab}{Tab}{Tab}f{M-?}{Tab} ${Tab}{Enter}'];
      const python = launch('python3', ['-c', HOOKS_IN_PYTHON], { env: ENV, stderr: 'pipe' });
      const expected = await reports(await answer(python, ...typed));
      expect(expected).to.deep.include(['ça', ['çafé', 'çava日本'], 8]);
      expect(await reports(await answer(start(editor, HOOKS_IN_NODE), ...typed))).to.deep.equal(
        expected,
      );
    });

    it('can be set, or turned off, for one question', async () => {
      const body = `report(input('1> ', { complete: () => ['own'] })); report(input('2> '));
        readline.complete(() => ['other']);
        report(input('3> ', { complete: null })); report(input('4> '))`;
      const typed = [1, 2, 3, 4].flatMap((number) => [`${number}> `, 'o{Tab}{Enter}']);
      expect(await run(editor, body, ...typed)).to.deep.equal(['own', 'o\t', 'o', 'other']);
    });
  });

  describeEditor(editor, `matches in the ${editor} editor`, () => {
    const { open, type, shows } = useScreen(editor);

    it('are listed whole, or by a hook, with the question below them', async () => {
      open(`readline.complete(() => ['a-b', 'a-c']); input('> ');
        readline.setCompletionDisplayMatchesHook((_, matches) => print('\\n' + matches.join('/')));
        input('? ')`);
      await shows('> |');
      await type('a-{Tab}{Tab}', '> a-', 'a-b  a-c', '> a-|');
      await type('{Enter}a-{Tab}{Tab}', '> a-', 'a-b  a-c', '> a-', '? a-', 'a-b/a-c', '? a-|');
    });
  });
}

for (const editor of EDITORS) {
  describeEditor(editor, `the ${editor} editor`, () => {
    it('completes a word in another case, and never shortens it', async () => {
      const body = `for (const prompt of ['A? ', 'B? ']) report(input(prompt, { complete: () => ['Dropbox', 'DROPZONE'] }))`;
      const app = await answer(
        start(editor, body),
        'A? ',
        'dropb{Tab}{Enter}',
        'B? ',
        'drop{Tab}{Enter}',
      );
      expect(await reports(app)).to.eql(['Dropbox', 'drop']);
    });

    it('shows each item of a long list once, and takes the answer below it', async () => {
      const body = `report(require('pyinput').choose('Which? ', Array.from({ length: 4000 }, (_, at) => 'item ' + at)))`;
      const app = await answer(start(editor, body), 'Which? ', '4000{Enter}');
      expect(await reports(app)).to.eql(['item 3999']);
      expect(app.output.stdout.match(/\) item \d+\n/g)).to.have.length(4000);
    });
  });
}
