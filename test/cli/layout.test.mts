// A real Markdown renderer reads what --markdown prints.
import { expect } from 'chai';
import { marked } from 'marked';
import { MARKDOWN } from '../../lib/cli/layout.ts';
import { posix } from '../support/platforms.mts';
import { pyinput } from './run.mts';

const ENTITIES = { amp: '&', lt: '<', gt: '>', quot: '"', '#39': "'" };
const textOf = (html) =>
  html.replace(/<\/?code>/g, '').replace(/&(\w+|#39);/g, (_, name) => ENTITIES[name]);
const contentsOf = (tag, markdown) =>
  [...marked.parse(markdown).matchAll(new RegExp(`<${tag}>(.*?)</${tag}>`, 'gs'))].map(
    ([, html]) => html,
  );

describe('a report in Markdown', () => {
  const TEXTS = [
    'a | b',
    '`code`',
    '``` x',
    '<img src=x>',
    '[a](https://example.com)',
    '**a** _b_ ~c~',
    '@name',
    '#12',
    ':smile:',
    'www.example.com',
    '&amp;',
    '$x$',
    'C:\\dir\\',
    '1. one',
    '> ',
  ];
  for (const text of TEXTS) {
    it(`keeps ${text} as text`, () => {
      const cells = contentsOf('td', MARKDOWN.table([text, 'b'], [[text, 'end']]));
      const [title] = contentsOf('strong', MARKDOWN.title(text));
      const [entry] = contentsOf('li', MARKDOWN.legend([[text, text]]));
      expect([...cells, title, entry].map(textOf)).to.deep.equal([
        text,
        'end',
        text,
        `${text}: ${text}`,
      ]);
      // GitHub finds mentions, links and emoji everywhere but in code.
      expect(cells[0]).to.match(/^<code>[^<]*<\/code>$/);
    });
  }

  it('keeps a bar in its cell after a backslash too', () => {
    const cells = contentsOf('td', MARKDOWN.table(['a', 'b'], [['x\\|y', 'end']]));
    expect(cells.map(textOf)).to.deep.equal(['x\\x5c|y', 'end']);
  });

  it("lets no fence in a program's output end the block", () => {
    const output = '```\n# heading\n````';
    const [block, ...rest] = marked.lexer(MARKDOWN.block(output));
    expect([block.type, block.text, rest]).to.deep.equal(['code', output, []]);
  });

  posix.it('is what matrix prints, without colour even at a terminal', async () => {
    const args = ['matrix', '--markdown', '--label', 'A|B', '--only', 'pipe,pipe,pipe'];
    const { stdout } = await pyinput(args, {
      stdout: 'tty',
      env: { TERM: 'xterm', NO_COLOR: undefined },
    });
    expect(contentsOf('strong', stdout).map(textOf)).to.deep.equal([
      `A|B: pyinput on ${process.platform}`,
    ]);
    expect(contentsOf('td', stdout)).to.deep.equal(['pipe', 'pipe', 'pipe', 'any', 'stdout', 'ok']);
    expect(stdout).to.not.include('\x1b');
  });

  posix.it('is what compare prints', async () => {
    const { stdout } = await pyinput(['compare', '--markdown', '--only', 'Ctrl-D']);
    expect(contentsOf('th', stdout)).to.include.members(['pyinput against', 'same', 'different']);
  });
});
