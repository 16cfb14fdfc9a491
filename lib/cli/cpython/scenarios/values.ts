// What a call returns or throws, and how signals reach it.
import {
  ASK,
  ASK_TWICE,
  atTerminal,
  onEveryRoute,
  piping,
  PROMPT,
  typing,
  utf8,
  type Scenario,
} from '../scenario';

const piped = (name: string, input: string): Scenario => ({
  name,
  program: ASK_TWICE,
  launch: piping(input),
});
const typed = (name: string, ...answers: string[]): Scenario[] =>
  atTerminal({ name, program: answers.map(() => ASK).join('; '), steps: typing(...answers) });

export const values: Scenario[] = [
  piped('end of input on a pipe', ''),
  piped('a last line without a newline', 'a\nb'),
  piped('empty lines and spaces', '\n \ta \n'),
  piped('NUL and a lone CR in a line', 'a\0b\nc\rd\n'),
  {
    ...piped('CRLF and a byte-order mark, once a newline is named', utf8('\ufeffa\r\nb\r\n')),
    program: `configure(sys.stdin, {'newline': '\\n'}); ${ASK_TWICE}`,
  },
  piped('CJK and emoji on a pipe', utf8('日本語\n🙂\n')),
  piped('a line of 100,000 bytes on a pipe', `${'x'.repeat(100_000)}\nnext\n`),
  {
    name: 'a file that grows after its end',
    program: `${ASK}; out = open('answers', 'a'); out.write('more\\n'); out.close(); ${ASK}`,
    shell: ': >answers; "$@" <answers',
    launch: { terminal: false },
  },
  ...typed('end of input is not sticky', '\x04', 'a\n'),
  ...typed('CJK and emoji at a terminal', utf8('日本語🙂\n')),
  ...typed('a CR before the newline', 'a\x16\r\x16\r\n'),
  ...typed('a byte-order mark at a terminal', utf8('\ufeffa\n')),
  {
    name: 'bytes that are not UTF-8 at a terminal',
    posixOnly: true,
    program: `print(input('${PROMPT}'))`,
    steps: typing('a\xffb\n'),
  },
  {
    name: 'Ctrl-D in mid-line (editor)',
    program: ASK,
    editor: true,
    steps: [[PROMPT, 'abc\x04\n']],
  },
  {
    name: 'a line of 5,000 bytes in the editor',
    program: ASK,
    editor: true,
    launch: { columns: 6000 },
    steps: typing(`${'x'.repeat(5000)}\n`),
  },
  ...atTerminal({ name: 'type-ahead is kept', program: ASK_TWICE, launch: { input: 'a\nb\n' } }),
  ...onEveryRoute({
    name: 'a prompt with \\x01 and \\x02',
    program: `note(input, '\\x01[\\x02${PROMPT}')`,
    steps: typing('a\n'),
  }),
  ...onEveryRoute({
    name: 'a prompt of two lines, not ASCII',
    program: `note(input, 'Ça va?\\n${PROMPT}')`,
    steps: typing('a\n'),
  }),
  ...onEveryRoute({
    name: 'a prompt that is a number',
    program: 'note(input, 42)',
    steps: [['42', 'a\n']],
  }),
  { ...piped('NUL in the prompt (streams)', 'a\n'), program: "note(input, 'a\\x00b')" },
  ...atTerminal({ name: 'NUL in the prompt', program: "note(input, 'a\\x00b')", since: 13 }),
  {
    ...piped('an uncaught EOFError', ''),
    program: 'input()',
    alike: { stderr: /EOFError.*EOF when reading a line/ },
  },
];

const HANDLED = "later(mark, '[handled]')";

export const signals: Scenario[] = [
  ...onEveryRoute({
    name: 'Ctrl-C, then another call',
    program: ASK_TWICE,
    steps: typing('\x03', 'a\n'),
  }),
  ...onEveryRoute({
    name: 'an uncaught Ctrl-C',
    program: `input('${PROMPT}')`,
    steps: typing('\x03'),
    alike: { stderr: /KeyboardInterrupt/ },
  }),
  ...atTerminal({
    name: 'Ctrl-C in mid-line',
    program: ASK_TWICE,
    steps: [
      [PROMPT, 'abc'],
      [{ typed: 'abc' }, '\x03'],
      [PROMPT, 'def\n'],
    ],
  }),
  ...atTerminal({
    name: 'a SIGINT handler returns in mid-line',
    program: `on('SIGINT', ${HANDLED}); ${ASK}`,
    steps: [
      [PROMPT, 'abc'],
      [{ typed: 'abc' }, '\x03'],
      ['[handled]', 'def\n'],
    ],
  }),
  ...(['SIGINT', 'SIGTERM', 'SIGUSR2'] as const).flatMap((signal) => [
    ...onEveryRoute({
      name: `a ${signal} handler returns`,
      program: `on('${signal}', ${HANDLED}); ${ASK}`,
      steps: [
        [PROMPT, { signal }],
        ['[handled]', 'a\n'],
      ],
    }),
    ...onEveryRoute({
      name: `a ${signal} handler throws`,
      program: `on('${signal}', later(fail, 'stop')); ${ASK}`,
      steps: [[PROMPT, { signal }]],
    }),
  ]),
  ...onEveryRoute({
    name: 'SIGTERM with no handler',
    program: ASK,
    steps: [[PROMPT, { signal: 'SIGTERM' }]],
  }),
];
