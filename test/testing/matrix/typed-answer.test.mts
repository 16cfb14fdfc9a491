// What `matrix` records of an answer that is typed at a terminal. Each test runs a single wiring.
import { expect } from 'chai';
import { pyinput } from '../../cli/run.mts';
import { posix } from '../../support/platforms.mts';
import { ROOT } from '../../support/program.mts';

const node = (source) => [process.execPath, '-e', source];
const bash = (script) => ['bash', '-c', script];
const TOKEN = `token_${Array.from({ length: 50 }, (_, at) => at).join('')}`;

async function rowOf(command, dialogue, wiring = 'tty,tty,tty') {
  const turns = dialogue.flatMap(([prompt, answer]) => ['--prompt', prompt, '--answer', answer]);
  const args = [
    'matrix',
    '--only',
    wiring,
    '--timeout',
    '20',
    '--json',
    ...turns,
    '--',
    ...command,
  ];
  const { stdout, stderr } = await pyinput(args, { cwd: ROOT, env: { CI: 'true' } });
  const [row] = JSON.parse(stdout).rows;
  expect(row.outcome, stderr).to.equal('ok');
  return row;
}

posix.describe('an answer that matrix types', () => {
  const ECHOES = {
    "the terminal's echo": [true, bash('read -p "Code? "')],
    'a hidden line that is printed afterwards': [false, bash('read -sp "Code? "; echo $REPLY')],
    'a hidden key that ends the program': [false, bash('read -sn1 -p "Code? "'), 'y'],
    'a shown key that ends the program': [true, bash('read -n1 -p "Code? "'), 'y'],
    'an empty line': [null, bash('read -p "Code? "'), ''],
    "pyinput's editor": [true, node(`require('pyinput').input('Code? ', { editor: true })`)],
    'getpass with a mask': [false, node(`require('pyinput').getpass('Code? ', { echoChar: '*' })`)],
    'a line that wraps in node:readline': [
      true,
      node(`const r = readline.createInterface(process.stdin, process.stdout);
        r.question('Code? ', () => r.close())`),
      'forty two '.repeat(10),
    ],
    "clack's text": [
      true,
      node(`import('@clack/prompts').then((c) => c.text({ message: 'Code? ' }))`),
    ],
    "inquirer's password, whose prompt holds the answer": [
      false,
      node(`require('@inquirer/prompts').password({ message: 'Code?', mask: true })`),
      'ode',
    ],
    "inquirer's password, whose line holds the answer after the prompt": [
      false,
      node(`require('@inquirer/prompts').password({ message: 'Code? (for admin)' })`),
      'admin',
    ],
    "inquirer's input, whose line holds the answer after the prompt": [
      true,
      node(`require('@inquirer/prompts').input({ message: 'Code? (for admin)' })`),
      'admin',
    ],
    "inquirer's input, whose default is the answer": [
      true,
      node(`require('@inquirer/prompts').input({ message: 'Code?', default: '4711' })`),
    ],
    "a token that wraps inside clack's border": [
      true,
      node(`import('@clack/prompts').then((c) => c.text({ message: 'Code? ' }))`),
      TOKEN,
    ],
    "a token in clack's password": [
      false,
      node(`import('@clack/prompts').then((c) => c.password({ message: 'Code? ' }))`),
      TOKEN,
    ],
  };
  for (const [kind, [isShown, command, answer = '4711']] of Object.entries(ECHOES)) {
    it(`has ${isShown} for its echo with ${kind}`, async () => {
      const { echoes, answered } = await rowOf(command, [['Code?', answer]]);
      expect(echoes).to.deep.equal([isShown]);
      expect(answered).to.not.equal(false);
    });
  }

  it('is not taken for the same answer to an earlier question that is drawn again', async () => {
    const wizard = `const answers = [''];
      const draw = () => console.log('\\x1b[H\\x1b[JName? ' + answers[0] + (1 in answers ? '\\nPIN? ' : ''));
      process.stdin.setRawMode(true).on('data', (keys) => {
        if (String(keys) !== '\\r') answers[answers.length - 1] += keys;
        else if (answers.push('') > 2) process.exit();
        draw();
      });
      draw();`;
    const dialogue = [
      ['Name?', 'Ada'],
      ['PIN?', 'Ada'],
    ];
    expect((await rowOf(node(wizard), dialogue)).echoes).to.deep.equal([true, false]);
  });

  it('has an echo only if it went to the terminal', async () => {
    const script = 'printf "Name? "; read a; read -sp "PIN? " b </dev/tty 2>/dev/tty';
    const dialogue = [
      ['Name? ', 'Ada'],
      ['PIN? ', '4711'],
    ];
    expect((await rowOf(bash(script), dialogue, 'pipe,pipe,pipe')).echoes).to.deep.equal([
      null,
      false,
    ]);
  });

  it('reaches Ink, which would take text and Enter in one read for a paste', async () => {
    const wizard = [process.execPath, 'test/testing/real-programs/ink-wizard.mjs'];
    const { prompts, echoes } = await rowOf(wizard, [
      ['Name?', 'Ada'],
      ['Colour?', '\x1b[B'],
    ]);
    expect({ prompts, echoes }).to.deep.equal({
      prompts: ['stdout', 'stdout'],
      echoes: [true, null],
    });
  });
});
