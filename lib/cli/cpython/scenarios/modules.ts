// Python's readline and getpass modules.
import { IS_WINDOWS } from '../../../os/platform';
import { ASK, type Pins, piping, PROMPT, type Scenario, typing, utf8 } from '../scenario';

const editing = (name: string, before: string, answers: string[], after = ''): Scenario => ({
  name,
  program: [before, ...answers.map(() => ASK), after].filter(Boolean).join('; '),
  editor: true,
  steps: typing(...answers),
});

const BIND_TAB = "readline.parse_and_bind('tab: complete')";
const FRUIT = "readline.set_completer(completer(['apple', 'apricot', 'banana']))";
const LIST = [0, 1, 2, 3, 4].map((index) => `note(readline.get_history_item, ${index})`).join('; ');

export const readline: Scenario[] = [
  editing('Backspace removes a whole character', '', [utf8('日本\x7f語\n')]),
  {
    ...editing('editing in mid-line', '', ['ac\x1b[Db\x01x\x05y\n']),
    // Builds of Readline draw an insertion in different ways.
    alike: { stdout: /^Name\? ac.*y\n$/ },
  },
  editing('Tab is a tab until it is bound', FRUIT, ['b\t\n']),
  editing('Tab completes', `${FRUIT}; ${BIND_TAB}`, ['b\t\n', 'a\t\t\tp\t\n']),
  editing('a completer throws', `readline.set_completer(later(fail, 'x')); ${BIND_TAB}`, ['a\t\n']),
  editing('a completer calls input()', `readline.set_completer(later(note, input)); ${BIND_TAB}`, [
    'a\t\n',
  ]),
  editing('a hook calls input()', 'readline.set_startup_hook(later(note, input))', ['a\n']),
  editing('a hook fills the line', "readline.set_startup_hook(later(readline.insert_text, 'Ad'))", [
    'a\n',
  ]),
  editing(
    'history leaves out empty lines and repeats',
    '',
    ['a\n', '\n', 'a\n', 'b\n', '\x1b[A\x1b[A\n'],
    LIST,
  ),
  editing(
    'history is changed by an index from 0',
    '',
    ['a\n', 'b\n', 'c\n'],
    "readline.remove_history_item(0); readline.replace_history_item(0, 'x'); " +
      `note(readline.remove_history_item, 9); ${LIST}`,
  ),
  {
    ...editing('the history file', '', ['a\n', 'b\n'], "readline.write_history_file('history')"),
    shell: '"$@"; cat history; ls -l history | cut -c 1-10',
  },
  { ...editing('a pasted block answers two calls', ASK, ['a\nb\n']), steps: typing('a\nb\n') },
  {
    ...editing('the inputrc file', '', ['\x0f\n']),
    shell: `printf '%s\\n' '"\\C-o": "macro"' >inputrc; INPUTRC=inputrc "$@"`,
  },
];

export const GETPASS = `note(getpass, '${PROMPT}')`;

/** CPython has another getpass for Windows, and pyinput keeps to the POSIX one. */
const onWindows = (cpython: Pins, pyinput: Pins): Scenario['differs'] =>
  IS_WINDOWS ? { cpython, pyinput } : undefined;

export const getpass: Scenario[] = [
  { name: 'a password', program: `${GETPASS}; ${ASK}`, steps: typing('secrex\x7ft\n', 'shown\n') },
  {
    name: 'a password after type-ahead',
    program: GETPASS,
    launch: { input: 'early\n' },
    steps: typing('secret\n'),
    differs: onWindows({ result: '"early"' }, { result: '"secret"' }),
  },
  {
    name: 'a password while stdin is a pipe',
    program: `${GETPASS}; note(input)`,
    launch: { stdin: 'pipe', stdout: 'file', stderr: 'file', input: 'data\n' },
    steps: typing('secret\n'),
  },
  {
    name: 'a password while sys.stdin is replaced',
    program: `sys.stdin = fake('stdin', {'readline': 'faked\\n'}); ${GETPASS}`,
    steps: typing('secret\n'),
    differs: onWindows(
      { result: /"faked"/ },
      { result: '"secret"', stderr: '', echo: `${PROMPT}\n` },
    ),
  },
  { name: 'end of input at a password', program: GETPASS, steps: typing('\x04'), posixOnly: true },
  { name: 'Ctrl-C at a password', program: `${GETPASS}; ${ASK}`, steps: typing('\x03', 'shown\n') },
  {
    name: 'a password with no terminal',
    posixOnly: true,
    program: GETPASS,
    launch: piping('secret\n'),
    alike: { stderr: /Warning: Password input may be echoed.\nName\? \n?$/ },
  },
  {
    name: 'a password shown as stars',
    program: `note(getpass, '${PROMPT}', '*')`,
    steps: typing('secret\n'),
    since: 14,
  },
];
