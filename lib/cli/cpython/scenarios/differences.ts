// The differences that docs/differences.md lists, with what each side does.
import { IS_WINDOWS } from '../../../os/platform';
import { ASK, ASK_TWICE, piping, PROMPT, type Scenario, typing, utf8 } from '../scenario';
import { GETPASS } from './modules';

const results = (cpython: string | RegExp, pyinput: string | RegExp): Scenario['differs'] => ({
  cpython: { result: cpython },
  pyinput: { result: pyinput },
});

const SHOW_MODE = 'stty -a | grep -o -e "-*icanon"';
/** Ctrl-A moves up only if the editor believes that the line has wrapped. */
const CURSOR_UP = /0123.*\x1b\[A/;

const NEWLINES: Scenario = {
  name: 'a newline in output is not translated',
  program: "print('a')",
  launch: { stdout: 'pipe' },
  differs: { cpython: { stdout: 'a\r\n' }, pyinput: { stdout: 'a\n' } },
};

export const differences: Scenario[] = [
  ...(IS_WINDOWS ? [NEWLINES] : []),
  {
    name: 'Ctrl-D after text keeps its last character',
    posixOnly: true,
    program: ASK,
    steps: typing('abc\x04\x04\x04'),
    differs: results('"ab"', '"abc"'),
  },
  {
    name: 'a typed NUL is data',
    posixOnly: true,
    program: ASK,
    steps: typing('a\0b\nc\n'),
    differs: results('"ac"', '"a\\u0000b"'),
  },
  {
    name: 'a line that the terminal may have cut short is an error',
    posixOnly: true,
    program: ASK,
    launch: { columns: 6000 },
    steps: typing(`${'x'.repeat(process.platform === 'linux' ? 4095 : 1023)}\n`),
    // The kernel drops echo that does not fit its buffer.
    alike: { echo: /^x*\n?$/ },
    differs: results(/^"x{1023,4095}"$/, /^ValueError: .*line editor/),
  },
  {
    name: 'a non-blocking stdin is waited for',
    posixOnly: true,
    program: `unblock_stdin(); ${ASK}`,
    launch: { stdin: 'pipe' },
    steps: typing('late\n'),
    differs: results('EOFError: EOF when reading a line', '"late"'),
  },
  {
    name: 'a bad byte costs only its own line',
    program: `configure(sys.stdin, {'errors': 'strict'}); ${ASK_TWICE}; ${ASK}`,
    launch: { ...piping('a\n\xff\nb\n'), stdin: 'file' },
    differs: {
      cpython: { result: /^UnicodeDecodeError: .*, EOFError: .*, EOFError: / },
      pyinput: { result: /^"a", UnicodeDecodeError: .*line 2.*, "b"$/ },
    },
  },
  ...(['SIGTERM', 'SIGHUP', 'SIGQUIT'] as const).map((signal): Scenario => ({
    name: `${signal} in the editor restores the terminal`,
    program: ASK,
    editor: true,
    shell: `ulimit -c 0; "$@"; ${SHOW_MODE}`,
    steps: [[PROMPT, { signal }]],
    differs: { cpython: { stdout: 'Name? -icanon\n' }, pyinput: { stdout: 'Name? icanon\n' } },
  })),
  {
    name: 'Ctrl-Z in the editor restores the terminal, and fg redraws',
    program: ASK,
    editor: true,
    shell: `set -m; "$@"; ${SHOW_MODE}; fg >/dev/null`,
    steps: [
      [PROMPT, 'ab'],
      ['ab', '\x1a'],
      ['icanon\n', 'c\n'],
    ],
    differs: {
      cpython: { stdout: 'Name? ab-icanon\nc\n' },
      pyinput: { stdout: /^Name\? abicanon\n.*Name\? abc\n$/s },
    },
  },
  {
    name: 'colour codes in a prompt have no width',
    program: `note(input, '\\x1b[32m${PROMPT}\\x1b[0m')`,
    editor: true,
    launch: { columns: 20 },
    steps: typing('0123456789\x01\n'),
    differs: {
      cpython: { stdout: CURSOR_UP },
      pyinput: { stdout: `\x1b[32mName? \x1b[0m0123456789${'\b'.repeat(10)}\n` },
    },
  },
  {
    name: 'sys.stdin and input() share one buffer at a terminal',
    program: `note(method(sys.stdin, 'read'), 1); ${ASK}`,
    launch: { input: 'abc\ndef\n' },
    // A Windows console echoes a line only when it is read.
    alike: { echo: /^abc\n(def\n)?$/ },
    differs: results('"a", "def"', '"a", "bc"'),
  },
  {
    name: 'the next command gets the rest of a file',
    program: ASK,
    shell: '"$@"; cat',
    launch: { ...piping('a\nrest\n'), stdin: 'file' },
    differs: { cpython: { stdout: 'Name? ' }, pyinput: { stdout: 'Name? rest\n' } },
  },
  {
    name: 'a question that has a prompt takes only its own line of a pipe',
    program: ASK,
    shell: '"$@"; cat',
    launch: piping('a\nrest\n'),
    differs: { cpython: { stdout: 'Name? ' }, pyinput: { stdout: 'Name? rest\n' } },
  },
  {
    name: 'a question drops the CR of a CRLF line end',
    posixOnly: true,
    program: ASK_TWICE,
    launch: piping('a\r\nb\r\n'),
    differs: results('"a\\r", "b\\r"', '"a", "b"'),
  },
  {
    name: 'a question drops a byte-order mark at the start of stdin',
    program: ASK_TWICE,
    launch: piping(utf8('\ufeffa\nb\n')),
    differs: results(/^"(?:\ufeff|\\ufeff)a", "b"$/, '"a", "b"'),
  },
  {
    name: 'a question refuses UTF-16',
    program: ASK,
    launch: piping('\xff\xfea\0\n\0'),
    differs: results(/^".*a\\u0000"$/, /^RuntimeError: .*PYINPUT_IOENCODING=auto/),
  },
  {
    name: 'an answer that is not UTF-8 gets a warning',
    program: ASK_TWICE,
    launch: piping('caf\xe9\n\xf0\x9f\n'),
    differs: { cpython: { stderr: '' }, pyinput: { stderr: /PYINPUT_IOENCODING=cp1252/ } },
  },
  {
    name: "a prompt goes through JavaScript's String()",
    program: 'note(input, [1, 2])',
    launch: piping('a\n'),
    differs: { cpython: { stdout: '[1, 2]' }, pyinput: { stdout: '1,2' } },
  },
  {
    name: 'output is not held back',
    program: "print('first'); mark('second\\n')",
    launch: { stdout: 'pipe' },
    differs: { cpython: { stdout: 'second\nfirst\n' }, pyinput: { stdout: 'first\nsecond\n' } },
  },
  {
    name: 'a stdout wrapper with no encoding is flushed once',
    program: `sys.stdout = fake('out', {'write': 0, 'flush': None, 'fileno': 1}); ${ASK}`,
    launch: { input: 'a\n' },
    differs: results(
      'out.fileno(), out.flush(), out.write("Name? "), out.flush(), "a"',
      'out.fileno(), out.write("Name? "), out.flush(), "a"',
    ),
  },
  {
    name: 'print shows an object as Node does',
    program: "print({'a': 1})",
    launch: { stdout: 'pipe' },
    differs: { cpython: { stdout: /^\{'a': 1\}\r?\n$/ }, pyinput: { stdout: '{ a: 1 }\n' } },
  },
  {
    name: 'half a character is written as U+FFFD',
    program: "note(method(sys.stdout, 'write'), '\\ud83c')",
    launch: { stdout: 'pipe' },
    differs: {
      cpython: { result: /^UnicodeEncodeError/, stdout: '' },
      pyinput: { result: '1', stdout: utf8('\ufffd') },
    },
  },
  {
    name: 'a missing file is a plain OSError',
    program: "note(open, 'missing')",
    differs: results(/^FileNotFoundError: \[Errno 2\]/, /^OSError: \[Errno 2\]/),
  },
  {
    name: 'an unknown encoding is a ValueError',
    program: "note(configure, sys.stdin, {'encoding': 'klingon'})",
    differs: results(/^LookupError: unknown encoding/, /^ValueError: unknown encoding/),
  },
  {
    name: 'a value outside a fixed list is a TypeError',
    program: "note(configure, sys.stdin, {'newline': 'x'})",
    differs: results(/^ValueError/, /^TypeError/),
  },
  {
    name: 'the encoding can change after a read',
    program: `${ASK}; note(configure, sys.stdin, {'encoding': 'ascii'})`,
    launch: piping('a\nb\n'),
    differs: results(/^"a", UnsupportedOperation: /, /^"a", (null|undefined)$/),
  },
  {
    name: 'text and bytes share one buffer',
    program: `${ASK}; sys.stdout.flush(); sys.stdout.buffer.write(sys.stdin.buffer.read())`,
    launch: { ...piping('a\nb'), stdin: 'file' },
    differs: { cpython: { stdout: 'Name? ' }, pyinput: { stdout: 'Name? b' } },
  },
  {
    name: 'Ctrl-C between calls is left to Node',
    program: "note(sleep_after, 'asleep')",
    steps: [['asleep', '\x03']],
    differs: {
      cpython: { result: 'KeyboardInterrupt', exit: '0' },
      pyinput: { result: '', exit: 'SIGINT' },
    },
  },
  {
    name: 'a SIGCHLD handler waits for the event loop',
    program: `on('SIGCHLD', later(fail, 'stop')); ${ASK}`,
    launch: { stdin: 'pipe' },
    steps: [
      [PROMPT, { signal: 'SIGCHLD' }],
      ['', 'a\n'],
    ],
    differs: results('ValueError: stop', '"a"'),
  },
  {
    name: 'a signal handler can call input() on the streams route',
    program: `on('SIGUSR2', later(note, input, 'Inner? ')); ${ASK}`,
    launch: { stdin: 'pipe' },
    steps: [
      [PROMPT, { signal: 'SIGUSR2' }],
      ['Inner? ', 'a\nb\n'],
    ],
    differs: results(/^RuntimeError: reentrant call.*, "a"$/, '"a", "b"'),
  },
  {
    name: 'getpass ignores escape sequences',
    posixOnly: true,
    program: GETPASS,
    steps: typing('a\x1b[Db\n'),
    differs: results('"a\\u001b[Db"', '"ab"'),
  },
  {
    name: 'getpass erases a whole character on any terminal',
    program: GETPASS,
    shell: 'stty -iutf8; "$@"',
    steps: typing(utf8('aé\x7f\n')),
    differs: {
      cpython: { result: /^UnicodeDecodeError/, echo: 'Name? ' },
      pyinput: { result: '"a"', echo: 'Name? \n' },
    },
  },
  {
    name: 'the inputrc application name is pyinput',
    program: ASK,
    editor: true,
    shell: `printf '%s\\n' '$if pyinput' '"x": "y"' '$endif' >inputrc; INPUTRC=inputrc "$@"`,
    steps: typing('x\n'),
    differs: {
      cpython: { result: '"x"', stdout: 'Name? x\n' },
      pyinput: { result: '"y"', stdout: 'Name? y\n' },
    },
  },
  {
    name: 'completion indices count UTF-16 units',
    program: `readline.set_completer(later(note, readline.get_begidx)); readline.parse_and_bind('tab: complete'); ${ASK}`,
    editor: true,
    steps: typing(utf8('🙂 a\t\n')),
    differs: results('2, "🙂 a"', '3, "🙂 a"'),
  },
  {
    name: 'the editor counts a label printed before the call',
    program: `sys.stdout.write('Your label: '); ${ASK}`,
    editor: true,
    launch: { columns: 20 },
    steps: typing('0123\x01\n'),
    differs: {
      cpython: { stdout: 'Your label: Name? 0123\b\b\b\b\n' },
      pyinput: { stdout: CURSOR_UP },
    },
  },
];
