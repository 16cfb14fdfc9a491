// What a program calls, what a person types, and what comes back. The same rows are run through
// each drop-in and through the package that it stands in for.
//
// A row is [title, call, turns, value]. A turn is [prompt, keys]. `call` runs in another process,
// so it can use only its arguments.

const [UP, DOWN, RIGHT, LEFT] = ['\x1b[A', '\x1b[B', '\x1b[C', '\x1b[D'];
const AGAIN = 'Reinput a same one to confirm it: ';

// prettier-ignore
export const READLINE_SYNC = [
  ['question trims', (rs) => rs.question('Name? '), [['Name? ', '  Zoë L. \r']], 'Zoë L.'],
  ['question takes any value as its query', (rs) => rs.question({ toString: () => 'Object? ' }), [['Object? ', '\r']], ''],
  ['keepWhitespace', (rs) => rs.question('Raw? ', { keepWhitespace: true }), [['Raw? ', ' a \r']], ' a '],
  ['noTrim, its old name', (rs) => rs.question('Old? ', { noTrim: true }), [['Old? ', ' a \r']], ' a '],
  ['control characters are dropped', (rs) => rs.question('Odd? '), [['Odd? ', 'a\x01b\r']], 'ab'],
  ['defaultInput is returned as text', (rs) => rs.question('Port [$<defaultInput>]? ', { defaultInput: 80 }), [['Port [80]? ', '  \r']], '80'],
  ['defaultInput must be within the limit', (rs) => rs.question('Pet? ', { defaultInput: 'eel', limit: ['cat', 'dog'] }),
    [['Pet? ', '\r'], ['Input another, please. [cat/dog]\nPet? ', 'DOG\r']], 'DOG'],
  ['limit takes texts, numbers, patterns and functions', (rs) => [1, 2, 3, 4].map((n) => rs.question(`${n}? `, { limit: ['a', [3.5, /^x/g], (s) => s.length === 5] })),
    [['1? ', 'b\r'], ['[a/3.5]\n1? ', 'A\r'], ['2? ', '3.50kg\r'], ['3? ', 'xy\r'], ['4? ', 'hello\r']], ['A', '3.50kg', 'xy', 'hello']],
  ['caseSensitive and limitMessage', (rs) => rs.question('Case? ', { limit: 'a', caseSensitive: true, limitMessage: 'Not $<(")lastInput(")>.' }),
    [['Case? ', 'A\r'], ['Not "A".\nCase? ', '\r'], ['Not .\nCase? ', 'a\r']], 'a'],
  ['an empty limitMessage', (rs) => rs.question('Quiet? ', { limit: 'a', limitMessage: '' }), [['Quiet? ', 'b\r'], ['Quiet? ', 'a\r']], 'a'],
  ['trueValue and falseValue', (rs) => [1, 2, 3].map((n) => rs.question(`${n}? `, { trueValue: ['yes', 1], falseValue: /^n/ })),
    [['1? ', 'YES\r'], ['2? ', 'nope\r'], ['3? ', 'maybe\r']], [true, false, 'maybe']],
  ['hideEchoBack', (rs) => rs.question('Secret? ', { hideEchoBack: true }), [['Secret? ', ' hunter2 \r']], 'hunter2'],
  ['noEchoBack, its old name, and mask', (rs) => rs.question('Pin? ', { noEchoBack: true, mask: '#' }), [['Pin? ', 'hunter2\r']], 'hunter2'],
  ['an empty mask', (rs) => rs.question('Enter. ', { hideEchoBack: true, mask: '' }), [['Enter. ', 'hunter2\r']], 'hunter2'],
  ['history repeats the last answer', (rs) => [rs.question('A? '), rs.question('B ($<history_m1>)? '), rs.question('C? '), rs.question('D? ', { history: false })],
    [['A? ', 'one\r'], ['B (one)? ', '!!\r'], ['C? ', '!-1:p\r'], ['one\nC? ', '!-1\r'], ['D? ', '!!\r']], ['one', 'one', 'one', '!!']],
  ['cd and pwd', (rs) => [rs.question('In $<CWD>? ', { cd: true }), process.chdir('..'), rs.question('Plain? ')],
    [['? ', 'cd "lib"\r'], ['In lib? ', 'pwd\r'], ['lib\nIn lib? ', 'cd nowhere\r'], [/ENOENT.*\nIn lib\? /, 'x\r'], ['Plain? ', 'pwd\r']], ['x', null, 'pwd']],
  ['bufferSize does not cut a line', (rs) => rs.question('Long? ', { bufferSize: 4 }), [['Long? ', 'abcdefghij\r']], 'abcdefghij'],
  ['an option that neither knows changes nothing', (rs) => rs.question('Typo? ', { defaultValue: 'x' }), [['Typo? ', '\r']], ''],
  ['placeholders', (rs) => rs.question('$<hideEchoBack>|$<mask>|$<caseSensitive>|$<keepWhitespace>|$<encoding>|$<bufferSize>|$<history>|$<cd>|$<limit>|$<trueValue>|$<(no )falseValue>|$<limitCount>|$<limitCountNotZero>|$<other>|$$<mask>|${mask}|$<($)mask>|$<cwd>|$<cwdHome>? ', { limit: ['a', 'b', 'c', 'd', /e/], trueValue: ['y', 1] }),
    [['off|*|off|off|utf8|1024|on|off|a, b, c, d|y/1||5|5|$<other>|$<mask>|*|$*|', 'a\r']], 'a'],
  ['placeholders for the date and time', (rs) => rs.question('$<date>|$<time>|$<localeDate>|$<localeTime>? ', { print: null }),
    [[/\w{3} \w{3} \d\d \d{4}\|\d\d:\d\d:\d\d GMT[^|]+\|[^|$]+\|[^|$]+\? /, 'now\r']], 'now'],
  ['print', (rs) => { const log = []; rs.question('Log? ', { print: (...both) => log.push(both) }); return log; }, [['Log? ', ' a \r']], [['Log?  a \n', 'utf8']]],
  ['setDefaultOptions', (rs) => { const { mask, limit, history } = rs.setDefaultOptions({ limit: 'a', mask: 7, prompt: '$ ' }); return [mask, limit, history, rs.prompt(), rs.prompt({ limit: undefined })]; },
    [['$ ', 'b\r'], ['[a]\n$ ', 'a\r'], ['$ ', 'b\r']], ['7', ['a'], true, 'a', 'b']],
  ['prompt', (rs) => [rs.prompt(), rs.prompt({ prompt: '$<lastInput>: ' })], [['> ', 'ls\r'], ['ls: ', 'x\r']], ['ls', 'x']],
  ['promptLoop', (rs) => { const seen = []; rs.setDefaultOptions({ trueValue: 'a' }); rs.promptLoop((line) => seen.push(line) === 2, { prompt: '% ' }); return seen; },
    [['% ', 'a\r'], ['% ', 'b\r']], ['a', 'b']],
  ['questionInt', (rs) => [rs.questionInt('Int? ', { limit: '5', trueValue: '3' }), rs.questionInt('Hex? '), rs.questionInt('None? ', { defaultInput: '4' })],
    [['Int? ', 'x\r'], ['Input valid number, please.\nInt? ', '3.7kg\r'], ['Hex? ', '0x1f\r'], ['None? ', '\r']], [3, 0, 4]],
  ['questionFloat', (rs) => rs.questionFloat('Float? ', { limitMessage: 'No.' }), [['Float? ', '\r'], ['No.\nFloat? ', '-.25e1x\r']], -2.5],
  ['questionEMail', (rs) => [rs.questionEMail(), rs.questionEMail('Own? ', { limit: 'me' })],
    [['Input e-mail address: ', 'a\r'], ['Input valid e-mail address, please.\nInput e-mail address: ', 'a@-b\r'], ['address: ', 'a@b@c\r'], ['address: ', 'a b@c\r'], ['address: ', 'a@b.\r'], ['address: ', " o'k+1@a-b.org\r"], ['Own? ', 'me\r']], ["o'k+1@a-b.org", 'me']],
  ['questionNewPassword', (rs) => rs.questionNewPassword(),
    [['Input new password: ', 'short\r'], ['It can include: 0...9, A...Z, a...z, !"#$%&\'()*+,-./:;<=>?@[\\]^_`{|}~\nAnd the length must be: 12...24\nInput new password: ', 'hunter2-first\r'],
      [AGAIN, 'HUNTER2-first\r'], [`from first one.\n${AGAIN}`, '\r'], ['Input new password: ', 'hunter2-second\r'], [AGAIN, 'hunter2-second\r']], 'hunter2-second'],
  ['questionNewPassword with its own rules', (rs) => rs.questionNewPassword('$<charlist> ($<length>)? ', { charlist: '#$<a-f>', min: 2, max: 3, confirmMessage: 'Again? ', unmatchMessage: 'No.', caseSensitive: false }),
    [['a...f / # (2...3)? ', 'abcd\r'], [')? ', 'ag\r'], [')? ', 'a#\r'], ['Again? ', 'b#\r'], ['No.\nAgain? ', 'A#\r']], 'a#'],
  ['keyIn', (rs) => [rs.keyIn('Key? '), rs.keyIn('Space? '), rs.keyIn('Masked? ', { hideEchoBack: true })], [['Key? ', '\rK'], ['Space? ', ' '], ['Masked? ', 'm']], ['K', ' ', 'm']],
  ['keyIn with a limit', (rs) => [rs.keyIn('$<limit> ($<limitCount>)? ', { limit: ['$<a-e>', 12, '$<9-7>'] }), rs.keyIn('Upper? ', { limit: 'A', caseSensitive: true })],
    [['a...e, 1, 2, 9, 8, 7 (3)? ', 'z3B'], ['Upper? ', 'aA']], ['B', 'A']],
  ['keyIn with trueValue and falseValue', (rs) => [1, 2, 3].map((n) => rs.keyIn(`${n}? `, { trueValue: 'ab', falseValue: /\d/ })), [['1? ', 'B'], ['2? ', '7'], ['3? ', 'c']], [true, false, 'c']],
  ['keyInYN', (rs) => [rs.keyInYN(), rs.keyInYN('Really? : ', { caseSensitive: true }), rs.keyInYN('Bare?', { guide: false })],
    [['Are you sure? [y/n]: ', 'n'], ['Really? [y/n]: ', 'Y'], ['Bare?', 'x']], [false, true, '']],
  ['keyInYNStrict', (rs) => [rs.keyInYNStrict('One'), rs.keyInYNStrict('Two')], [['One [y/n]: ', 'x\rN'], ['Two [y/n]: ', 'y']], [false, true]],
  ['keyInPause', (rs) => [rs.keyInPause(), rs.keyInPause('Space.', { guide: false, limit: ' ' }), rs.question('Next? ')],
    [['Continue... (Hit any key)', 'k'], ['Space.', 'a '], ['Next? ', 'Ada\r']], [null, null, 'Ada']],
  ['keyInSelect returns an index', (rs) => rs.keyInSelect([' cat ', 'dog', 3, 4]), [['\n[1] cat\n[2] dog\n[3] 3\n[4] 4\n[0] CANCEL\n\nChoose one from list [1...4 / 0]: ', '52']], 1],
  ['keyInSelect can be cancelled', (rs) => rs.keyInSelect(['a', 'b'], '$<firstItem> to $<lastItem>?', { cancel: 'None of $<itemsCount>' }), [['[0] None of 2\n\na to b? [1, 2, 0]: ', '0']], -1],
  ['keyInSelect goes on to letters', (rs) => rs.keyInSelect(Array(35).fill('x'), 'Which?', { cancel: false }), [['[z] x\n\nWhich? [1...9 / a...z]: ', '0Z']], 34],
  ['keyInSelect without a guide', (rs) => rs.keyInSelect(['a'], 'Pick.', { guide: false, hideEchoBack: true }), [['\n\nPick.', '1']], 0],
  ['promptCL splits the line into words', (rs) => Array.from({ length: 8 }, (_, n) => rs.promptCL(undefined, { prompt: `${n}> `, limit: 'no', trueValue: 'a' })),
    [['0> ', 'a\r'], ['1> ', '\r'], ['2> ', ` go  "a b" '' 'c"d' "e""f" "g h\r`], ['3> ', `it's a"b c"\r`], ['4> ', `'a b'"c d"e f\r`], ['5> ', 'a\\ b "c\\"d"\r'], ['6> ', `a "" ''\r`], ['7> ', '"\r']],
    [['a'], [], ['go', 'a b', '', 'c"d', 'ef', 'g h'], ["it's", 'a"b', 'c"'], ['a bc de', 'f'], ['a\\', 'b', 'c\\d"'], ['a', ''], []]],
  ['promptCL calls a function, with the line as this', (rs) => { const calls = []; return [rs.promptCL(function (...words) { calls.push([String(this), words]); }, { defaultInput: 'cp "a b"' }), calls]; },
    [['> ', '\r']], [['cp', 'a b'], [['cp "a b"', ['cp', 'a b']]]]],
  ['promptCL refuses what its object has no function for', (rs) => { const calls = []; return [rs.promptCL({ Add(...words) { calls.push([String(this), words]); }, size: 5 }), calls]; },
    [['> ', '\r'], ['Requested command is not available.\n> ', 'size\r'], ['> ', 'toString\r'], ['> ', '_\r'], ['> ', ' ADD  1 "2" \r']], [['ADD', '1', '2'], [['ADD  1 "2"', ['1', '2']]]]],
  ['promptCL gives other commands to _, and minds case only if its own option says so', (rs) => {
    const calls = [];
    const handler = { go: () => calls.push('go'), _: (...words) => calls.push(words) };
    rs.setDefaultOptions({ caseSensitive: true });
    [{}, { caseSensitive: true }, {}, {}].forEach((options, n) => rs.promptCL(handler, { prompt: `${n}> `, ...options }));
    return calls;
  }, [['0> ', 'GO\r'], ['1> ', 'GO on\r'], ['2> ', '\r'], ['3> ', '_ x\r']], ['go', ['GO', 'on'], [], ['_', 'x']]],
  ['promptCLLoop goes on until a command returns something truthy', (rs) => { const seen = []; return [rs.promptCLLoop({ add: (item) => void seen.push(item), bye: () => 'done' }, { limitMessage: 'No $<lastInput>.' }), seen]; },
    [['> ', 'add "a b"\r'], ['> ', '!!\r'], ['> ', 'move\r'], ['No move.\n> ', 'Bye\r']], [null, ['a b', 'a b']]],
  ['promptCLLoop takes a function', (rs) => { const seen = []; rs.promptCLLoop((...words) => seen.push(words) === 2); return seen; }, [['> ', '\r'], ['> ', 'a b\r']], [[], ['a', 'b']]],
  ['promptSimShell', (rs, { inFolder }) => inFolder(() => {
    Object.assign(process.env, { USER: 'ada', HOSTNAME: 'box.example' });
    const first = rs.promptSimShell({ prompt: 'no', cd: true });
    process.env.HOSTNAME = '';
    return [first, rs.promptSimShell({ trueValue: 'y' })];
  }), [['ada@box:~$ ', 'cd sub\r'], ['ada@box:~/sub$ ', 'ls\r'], ['ada:~/sub$ ', 'y\r']], ['ls', 'true']],
  ['questionPath gives an absolute path that exists', (rs, { inFolder }) => inFolder(() => [rs.questionPath(), rs.questionPath('Home? '), rs.questionPath('Empty? '), rs.questionPath('Default? ', { defaultInput: '../five', limit: 'x', trueValue: '../five' })]),
    [['Input path (you can "cd" and "pwd"): ', 'none\r'], [/No such file or directory: .*none\nInput valid path, please.\n.*: $/, 'cd sub\r'], ['"pwd"): ', '../five\r'], ['Home? ', ' ~/a b \r'], ['Empty? ', '\r'], ['Default? ', '\r']], ['~/five', '~/a b', '~/sub', '~/five']],
  ['questionPath with isFile, isDirectory, min and max', (rs, { inFolder }) => inFolder(() => [{ isFile: true }, { isDirectory: true }, { min: 1, max: '5' }, { max: 4 }].map((options, n) => rs.questionPath(`${n}? `, options))),
    [['0? ', 'sub\r'], [/Not file: [^]*0\? /, 'five\r'], ['1? ', 'five\r'], [/Not directory: [^]*1\? /, 'sub/\r'], ['2? ', 'a b\r'], [/Size 0 is out of range: [^]* Min:1 Max:5\n2\? /, 'five\r'], ['3? ', 'five\r'], [' Max:4\n3? ', 'a b\r']], ['~/five', '~/sub', '~/five', '~/a b']],
  ['questionPath with exists', (rs, { inFolder }) => inFolder((fs) => [...[false, null, undefined, 1].map((exists, n) => rs.questionPath(`${n}? `, { exists, isFile: true })), fs.existsSync('new')]),
    [['0? ', 'five\r'], [/Already exists: [^]*0\? /, 'new\r'], ['1? ', 'five\r'], ['2? ', 'new\r'], ['3? ', 'new\r']], ['~/new', '~/five', '~/new', '~/new', 'false']],
  ['questionPath with create', (rs, { inFolder }) => inFolder((fs) => [rs.questionPath('File? ', { exists: false, create: true, min: 3 }), rs.questionPath('Folder? ', { exists: null, create: true, isDirectory: true }), rs.questionPath('Old? ', { create: true }), fs.statSync('x/y/z').isFile(), fs.statSync('p/q').isDirectory(), fs.readFileSync('five'), fs.existsSync('new')]),
    [['File? ', 'x/y/z\r'], ['Folder? ', 'p/q\r'], ['Old? ', 'new\r'], ['Old? ', 'five\r']], ['~/x/y/z', '~/p/q', '~/five', 'true', 'true', '12345', 'false']],
  ['questionPath with validate', (rs, { inFolder }) => inFolder(() => [rs.questionPath('Valid? ', { validate(path) { if (path.endsWith(' b')) throw new RangeError('mine'); return path.endsWith('five') || (path.endsWith('sub') ? 'Not $<that>.' : 1); } })]),
    [['Valid? ', 'sub\r'], ['Not $<that>.\nInput valid path, please.\nValid? ', '.\r'], ['Valid? ', 'a b\r'], [/RangeError: mine\n.*\nValid\? /, 'five\r']], ['~/five']],
  ['getRawInput', (rs) => [() => rs.question('A? '), () => rs.questionInt('C? '), () => rs.keyIn('D? ', { limit: 'k' })].map((ask) => (ask(), rs.getRawInput().replace('\r\n', '\n'))),
    [['A? ', ' a\x01 \r'], ['C? ', 'x\r'], ['C? ', '5\r'], ['D? ', 'jk']], [' a\x01 \n', '5\n', 'jk']],
  ['the old setters', (rs) => {
    const log = [];
    rs.setPrint((text, encoding) => log.push(text, encoding));
    return [rs.setPrompt('Set> '), rs.setMask('+'), rs.setEncoding('ascii'), rs.setBufferSize('64'), rs.setPrompt(), rs.prompt({ hideEchoBack: true }), log];
  }, [['Set> ', 'ab\r']], ['Set> ', '+', 'ascii', 64, 'Set> ', 'ab', ['Set> ++\n', 'ascii']]],
  ['a stub serves the methods built on it', (rs) => {
    const { question, keyIn } = rs;
    Object.assign(rs, { question: () => 'stub', keyIn: () => '2' });
    const values = [rs.questionEMail(), rs.questionNewPassword(), rs.keyInYN(), rs.keyInSelect(['a', 'b'])];
    Object.assign(rs, { question, keyIn });
    return values;
  }, [], ['stub', 'stub', '', 1]],
];

/** Rows that need a keyboard, or real bytes. */
// prettier-ignore
export const READLINE_SYNC_AT_A_TERMINAL = [
  ['Ctrl-D is an empty answer', (rs) => [rs.question('A? '), rs.question('B? ', { defaultInput: 'b' }), rs.questionInt('C? ')],
    [['A? ', '\x04'], ['B? ', '\x04'], ['C? ', '\x04'], ['please.\nC? ', '5\r']], ['', 'b', 5]],
  ['getRawInput shows Ctrl-D', (rs) => [rs.question('A? '), rs.getRawInput(), rs.question('B? ', { hideEchoBack: true }), rs.getRawInput(), rs.question('C? '), rs.getRawInput(), rs.question('D? '), rs.getRawInput()],
    [['A? ', '\x04'], ['B? ', 'b'], ['*', '\r'], ['C? ', 'c\r'], ['D? ', '!!\r']], ['', '\0', 'b', 'b\r', 'c', 'c\n', 'c', '']],
  ['questionPath follows links', (rs, { inFolder }) => inFolder((fs) => (fs.symlinkSync('five', 'link'), fs.symlinkSync('none', 'dead'), [rs.questionPath('Link? ')])), [['Link? ', 'dead\r'], ['Link? ', 'link\r']], ['~/five']],
  ['Ctrl-D is not a key', (rs) => rs.keyInYN('Sure?'), [['[y/n]: ', '\x04y']], true],
  ['an arrow is the first of its characters within the limit', (rs) => rs.keyIn('Way? ', { limit: 'ABCD' }), [['Way? ', DOWN]], 'B'],
  ['encoding', (rs) => rs.question('Bytes? ', { encoding: 'latin1' }), [['Bytes? ', Buffer.from([0xe9, 0xc3, 0xa9, 0x0d])]], 'éÃ©'],
];

// prettier-ignore
export const PROMPT_SYNC = [
  ['the answer is not trimmed', (create) => create()('Name? '), [['Name? ', ' Ada \r']], ' Ada '],
  ['an empty answer', (create) => create()('Empty? '), [['Empty? ', '\r']], ''],
  ['value stands for an empty answer', (create) => [create()('A? ', 'a'), create()('B? ', 5), create()('C? ', 0), create()('D? ', 'd')],
    [['A? ', '\r'], ['B? ', '\r'], ['C? ', '\r'], ['D? ', ' \r']], ['a', 5, '', ' ']],
  ['options come first', (create) => [create()({ ask: 'A? ', value: 'no' }), create()({ ask: 'B? ' }, 'b')], [['A? ', '\r'], ['B? ', '\r']], ['', 'b']],
  ['options come second', (create) => create()('Second? ', { ask: 'no', value: 'v' }), [['Second? ', '\r']], 'v'],
  ['options come third', (create) => create()('Third? ', 'v', { value: 'no', echo: '' }), [['Third? ', '\r']], 'v'],
  ['echo', (create) => create()('Pin? ', { echo: '#' }), [['Pin? ', 'hunter2\r']], 'hunter2'],
  ['hide', (create) => create().hide('Secret? '), [['Secret? ', ' hunter2\r']], ' hunter2'],
  ['history gets the answers that were shown', (create, { history }) => {
    const prompt = create({ history: history([]) });
    const answers = [prompt('A? '), prompt('B? ', 'b'), prompt.hide('C? '), prompt('D? ', { echo: '*' }), prompt('E? ')];
    return [answers.join(''), prompt.history.save()];
  }, [['A? ', 'a\r'], ['B? ', '\r'], ['C? ', 'c\r'], ['D? ', 'd\r'], ['E? ', 'e\r']], ['abcde', ['a', 'e']]],
  ['without a history, save() does nothing', (create) => [create().history.save()], [], [null]],
];

// prettier-ignore
export const PROMPT_SYNC_AT_A_TERMINAL = [
  ['the line can be edited', (create) => create()('Edit? '), [['Edit? ', `ac${LEFT}b${RIGHT}dx\x7f\r`]], 'abcd'],
  ['a hidden line takes Backspace, and no other control key', (create) => create().hide('Hidden? '), [['Hidden? ', `ax\x7f\t\x01${UP}b\r`]], 'ab'],
  ['Ctrl-C gives null, and not the value', (create) => [create()('A? ', 'a'), create().hide('B? '), create()('C? ')],
    [['A? ', '\x03'], ['B? ', '\x03'], ['C? ', 'c\r']], [null, null, 'c']],
  ['Ctrl-C does not reach a listener', (create) => {
    const heard = [];
    process.once('SIGINT', () => heard.push('SIGINT'));
    const values = [create()('Heard? '), heard, process.listenerCount('SIGINT')];
    process.removeAllListeners('SIGINT');
    return values;
  }, [['Heard? ', '\x03']], [null, [], 1]],
  ['Ctrl-D does nothing', (create) => create()('End? '), [['End? ', '\x04a\r']], 'a'],
  ['with eot, Ctrl-D does nothing after text', (create) => create({ eot: true })('Text? '), [['Text? ', 'a\x04\r']], 'a'],
  ['Up and Down go through the history', (create, { history }) => { const prompt = create({ history: history(['old']) }); return [prompt('A? '), prompt('B? '), prompt('C? '), prompt('D? ')]; },
    [['A? ', 'new\r'], ['B? ', `${UP}${UP}${UP}\r`], ['C? ', `${UP}${UP}${UP}${DOWN}!\r`], ['D? ', `mine${UP}${DOWN}\r`]], ['new', 'old', 'new!', 'mine']],
  ['without a history, Up recalls nothing', (create) => { const prompt = create(); return [prompt('A? '), prompt('B? ')]; }, [['A? ', 'a\r'], ['B? ', `${UP}\r`]], ['a', '']],
  ['without autocomplete, Tab adds nothing', (create) => create()('Tab? '), [['Tab? ', 'a\tb\r']], 'ab'],
  ['each Tab gives the next match', (create) => { const prompt = create({ autocomplete: (line) => ['go north', 'go south'].filter((each) => each.startsWith(line)) }); return [prompt('A? '), prompt('B? '), prompt('C? '), prompt('D? ')]; },
    [['A? ', 'go \t\r'], ['B? ', 'g\t\t\r'], ['C? ', 'g\t\t\t\r'], ['D? ', 'x\t\r']], ['go north', 'go south', 'go north', 'x']],
  ['a question has its own autocomplete, whose match need not start with the line', (create) => create({ autocomplete: () => ['no'] })('Own? ', { autocomplete: (line) => [line.toUpperCase()] }),
    [['Own? ', 'a-b c\t\r']], 'A-B C'],
  ['a question keeps its autocomplete for later ones', (create) => { const prompt = create({ autocomplete: () => ['no'] }); return [prompt('A? ', { autocomplete: () => ['kept'] }), prompt('B? '), create()('C? ')]; },
    [['A? ', '\t\r'], ['B? ', '\t\r'], ['C? ', '\t\r']], ['kept', 'kept', '']],
  ['Ctrl-S, Ctrl-Q, Ctrl-\\, Ctrl-Z, Ctrl-R, Ctrl-V and Ctrl-X do nothing', (create) => [create()('A? '), create().hide('B? ')],
    [['A? ', 'a\x13b\x1cc\x1ad\x12e\x11\x18f\x16\r'], ['B? ', 'a\x13b\x1cc\x1ad\x12e\x11\x18f\x16\r']], ['abcdef', 'abcdef']],
  ['Ctrl-D does nothing in the middle of a line', (create) => [create()('A? '), create().hide('B? ')], [['A? ', `ab${LEFT}\x04\r`], ['B? ', 'a\x04\x04b\r']], ['ab', 'ab']],
  ['keys typed after Ctrl-C go to the next question', (create) => [create()('A? '), create()('B? ')], [['A? ', 'a\x03b'], ['B? ', '\r']], [null, 'b']],
  ['an error in autocomplete is thrown at Tab', (create) => create({ autocomplete: () => { throw new RangeError('mine'); } })('Throw? '), [['Throw? ', 'a\t']], 'RangeError: mine'],
];
