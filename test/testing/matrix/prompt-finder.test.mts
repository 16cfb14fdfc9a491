import { expect } from 'chai';
import { PromptFinder } from '../../../lib/testing/matrix/prompt-finder.ts';

/** The prompts that are found in output that arrives in these pieces. */
function findAll(pieces, prompts) {
  const finder = new PromptFinder();
  const found = [];
  for (const piece of pieces) {
    finder.add(Buffer.from(piece));
    for (let next; (next = finder.take(prompts));) found.push(next);
  }
  return found;
}

describe('finding a prompt in output', () => {
  const PROMPTS = {
    'after an apostrophe': ["Hi, I'm Bob. Name? ", 'Name? '],
    'between two apostrophes': ["Hi, I'm Bob. Name? That's nice", 'Name? '],
    'after a quotation': ["rm: 'a' is old: remove 'a'? ", 'remove'],
    'after a quote that is never closed': ["Say, 'tis late. Name? ", 'Name? '],
    'with colour inside it': ['\x1b[32m?\x1b[0m \x1b[1mNamé\x1b[22m? ', '? Namé? '],
    'with a link inside it': ['\x1b]8;;file:a\x1b\\Name\x1b]8;;\x07? ', 'Name? '],
    'of two lines, at a terminal': ['Welcome\r\nName? ', 'Welcome\nName? '],
    'whose space is drawn as a cursor move': ['Name?\x1b[C', 'Name? '],
    'after much else': [`${'x'.repeat(1000)}Name? `, 'Name? '],
  };
  for (const [kind, [output, prompt]] of Object.entries(PROMPTS)) {
    it(`finds one ${kind}, whole or a byte at a time`, () => {
      const bytes = [...Buffer.from(output)].map((byte) => [byte]);
      expect(findAll([output], [prompt])).to.deep.equal([prompt]);
      expect(findAll(bytes, [prompt])).to.deep.equal([prompt]);
    });
  }

  const SOURCE_LINES = [
    '    name = input("Name? ")',
    `    input(f"Hi, I'm {me}. Name? ")`,
    "  ask({ message: 'Your Name? ' });",
    '    \x1b[31minput\x1b[0m\x1b[1;31m("Name? ")\x1b[0m',
  ];
  for (const line of SOURCE_LINES) {
    it(`passes over a traceback's ${JSON.stringify(line)}, however much follows`, () => {
      expect(findAll([`${line}\n`, ...'x'.repeat(500)], ['Name? '])).to.deep.equal([]);
    });
  }

  it('takes prompts in the order of the output, and the longer of two that end together', () => {
    const prompts = ['Name? ', 'Last Name? ', 'Age? '];
    expect(findAll(['Age? Last Name? Name? '], prompts)).to.deep.equal([
      'Age? ',
      'Last Name? ',
      'Name? ',
    ]);
  });
});
