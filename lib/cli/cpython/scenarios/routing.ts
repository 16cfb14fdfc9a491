// Which route a call takes, and the order of its steps.
import { IS_WINDOWS } from '../../../os/platform';
import { type Wiring, WIRINGS } from '../../../testing/matrix/wirings';
import { ASK, ASK_TWICE, atTerminal, piping, PROMPT, type Scenario, typing } from '../scenario';

function answering(wiring: Wiring): Pick<Scenario, 'launch' | 'steps'> {
  if (wiring.stdin !== 'tty') {
    return {
      launch: { ...wiring, input: 'from stdin\n' },
      steps: [[PROMPT, { ifOnTerminal: 'typed\n' }]],
    };
  }
  // A prompt that goes to null cannot be waited for.
  return wiring.stdout === 'null' || wiring.stderr === 'null'
    ? { launch: { ...wiring, input: 'typed\n' } }
    : { launch: wiring, steps: typing('typed\n') };
}

export const wirings: Scenario[] = WIRINGS.flatMap((wiring) => {
  const name = `stdin=${wiring.stdin} stdout=${wiring.stdout} stderr=${wiring.stderr}`;
  const scenario = { name, program: ASK, editor: false, ...answering(wiring) };
  return [scenario, { ...scenario, name: `${name} (editor)`, editor: true }];
});

/** The message names a type, and each language has its own. */
const TYPE_ERROR = { result: /^\w+\.\w+\(\), TypeError: / };
const TERMINAL = IS_WINDOWS ? 'CON' : '/dev/tty';
const TEXT = "'encoding': 'utf-8', 'errors': 'strict'";
const FAILS = "later(fail, 'broken')";
const stdin = (more = ''): string => `sys.stdin = fake('stdin', {'readline': 'faked\\n', ${more}})`;
const output = (name: string, more = ''): string =>
  `sys.${name} = fake('${name}', {'write': 0, 'flush': None, ${more}})`;

/** At a terminal where a line has been typed, so that the value shows which route was taken. */
const replacing = (name: string, ...statements: string[]): Scenario => ({
  name,
  program: [...statements, ASK].join('; '),
  launch: { input: 'typed\n' },
});

export const steps: Scenario[] = [
  replacing('no stdin is reported first', 'sys.stdin = sys.stdout = sys.stderr = None'),
  replacing('no stdout is reported next', 'sys.stdout = sys.stderr = None'),
  replacing('no stderr is reported last', 'sys.stderr = None'),
  replacing('calls on the streams route', stdin(), output('stdout'), output('stderr')),
  ...atTerminal(
    replacing(
      'wrappers of the real descriptors are bypassed',
      stdin(`'fileno': 0, ${TEXT}`),
      output('stdout', `'fileno': 1, ${TEXT}`),
      output('stderr'),
    ),
  ),
  replacing('the stdio prompt ignores a replaced stderr', output('stderr')),
  replacing(
    "stdin's fileno() throws",
    stdin(`'fileno': ${FAILS}`),
    output('stdout', "'fileno': 1"),
  ),
  replacing("stdout's fileno() throws", output('stdout', `'fileno': ${FAILS}`)),
  {
    ...replacing("stdin's fileno() is not an integer", stdin("'fileno': 'zero'")),
    alike: TYPE_ERROR,
  },
  {
    ...replacing("stdout's fileno() is not an integer", output('stdout', "'fileno': 1.5")),
    alike: TYPE_ERROR,
    // CPython 3.9 takes a float for a descriptor, with a warning.
    since: 10,
  },
  replacing('stdin has no encoding', stdin("'fileno': 0, 'errors': 'strict'")),
  replacing("stdin's errors is not a string", stdin(`'fileno': 0, ${TEXT}, 'errors': 5`)),
  replacing(
    'isatty() is never asked',
    stdin(`'isatty': 1, ${TEXT}`),
    output('stdout', "'isatty': 1"),
  ),
  replacing('stdin is another descriptor of the terminal', `sys.stdin = open('${TERMINAL}')`),
  replacing(
    'stdout is another descriptor of the terminal',
    `sys.stdout = open('${TERMINAL}', 'w')`,
  ),
  replacing("stderr's flush() throws", output('stderr', `'flush': ${FAILS}`)),
  replacing("stdout's flush() throws", output('stdout', `'flush': ${FAILS}`)),
  replacing(
    "stdout's flush() throws on a terminal route",
    output('stdout', `'flush': ${FAILS}, 'fileno': 1, ${TEXT}`),
  ),
  replacing('stdout has no flush()', "sys.stdout = fake('stdout', {'write': 0})"),
  replacing("stdout's write() throws", output('stdout', `'write': ${FAILS}`)),
  replacing('readline() throws', stdin(`'readline': ${FAILS}`)),
  replacing('readline() returns nothing', stdin("'readline': ''")),
  {
    ...replacing('readline() returns a number', stdin("'readline': 5")),
    alike: TYPE_ERROR,
  },
  replacing('stdin is closed', 'sys.stdin.close()'),
  {
    name: 'no prompt means no write()',
    program: `${output('stdout')}; note(input); note(input, '')`,
    launch: piping('a\nb\n'),
  },
  {
    name: 'the route is decided at every call',
    program: `${ASK}; ${stdin()}; note(input, '> '); sys.stdin = sys.__stdin__; ${ASK}`,
    steps: typing('a\n', 'b\n'),
  },
  {
    name: 'earlier output comes first',
    program: `print('out'); sys.stdout.write('label '); sys.stderr.write('err '); ${ASK_TWICE}`,
    steps: typing('a\n', 'b\n'),
  },
];
