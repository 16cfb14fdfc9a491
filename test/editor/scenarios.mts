// What is typed, for both editors and for CPython. Each string of keys answers one call.
const history = ['git status', 'make test', 'git commit', 'git commit', 'ls 日本'];
const words = ['start', 'status', 'stop', 'help', 'help', '日本語', '日本酒', 'naïve'];
const recalling = { history };
const completing = { words, bind: ['tab: complete'] };
const vi = { history, bind: ['set editing-mode vi'] };

export const SCENARIOS = [
  ['takes plain text, an empty line and Ctrl-J', ['hello{Enter}', '{Enter}', 'a b {C-j}']],
  ['inserts a tab until Tab is bound', ['a{Tab}b{Enter}']],
  [
    'ends the input at Ctrl-D on an empty line, and reads on',
    ['{C-d}', 'a{Back}{C-d}', 'x{Enter}'],
  ],
  ['deletes with Ctrl-D elsewhere', ['abc{C-d}{C-a}{C-d}{Enter}']],
  ['moves with the Emacs keys', ['bc{C-a}a{C-e}e{C-b}d{C-f}f{Enter}']],
  ['moves with arrows, Home and End', ['bc{Home}a{End}e{Left}d{Right}f{Enter}']],
  ['takes arrows in application mode', ['ac\x1bODb\x1bOCd\x1bOH<\x1bOF>{Enter}']],
  ['stops at both ends', ['a{Left}{Left}{Back}<{Right}{Right}{Right}{Del}>{Enter}']],
  ['moves by words', ['one two-three  four{M-b}{M-b}<{M-f}>{M-f}{M-f}!{Enter}']],
  ['moves by words with Ctrl and an arrow', ['a_b c.d{C-Left}{C-Left}<{C-Right}>{Enter}']],
  ['deletes in both directions', ['abcde{Back}{C-h}{Home}{Del}{Enter}']],
  ['kills to either end', ['abc def{M-b}{C-k}{Enter}', 'abc def{M-b}{C-u}{Enter}']],
  ['kills to the start with Ctrl-X Backspace', ['abc{Left}{C-x}{Back}{Enter}']],
  ['kills back to white space with Ctrl-W', ['cd /usr/local  {C-w}x{Enter}']],
  ['kills words', ['cd /usr/local/{M-Back}{C-a}{M-d}{Enter}']],
  ['yanks what was killed', ['one two{C-w}{C-a}{C-y} {C-y}{Enter}']],
  ['joins kills made in a row', ['a b c d{M-b}{C-w}{C-w}{C-k}<{C-y}>{Enter}']],
  [
    'yanks older kills with Alt-Y',
    ['x{C-e}{C-u}y{C-e}{C-u}z{C-e}{C-u}<{C-y}{M-y}{M-y}>{M-y}{Enter}'],
  ],
  ['yanks in a later call', ['kept{C-u}{Enter}', '{C-y}{Enter}']],
  ['transposes characters', ['ab{C-t}{Enter}', 'abc{C-a}{C-t}{C-f}{C-t}x{Enter}', 'a{C-t}{Enter}']],
  ['changes the case of words', ['éa straße TWO tHREE{C-a}{M-u}{M-u}{M-l}{M-c}!{Enter}']],
  ['undoes a kill, then typing', ['one two{C-w}{C-_}!{Enter}', 'a{C-a}b{C-x}{C-u}c{Enter}']],
  ['undoes long typing in steps', [`${'0123456789'.repeat(5)}{C-_}{Enter}`, 'ab日cd{C-_}{Enter}']],
  ['takes the next key as it is after Ctrl-V', ['a{C-v}{C-a}{C-v}{Esc}{C-v}{C-j}b{Enter}']],
  ['keeps the line when the screen is cleared', ['ab{Left}{C-l}x{Enter}']],
  ['ignores Ctrl-G and keys that do nothing', ['a{C-g}{M-z}{C-x}zb{Enter}']],

  [
    'edits CJK by characters',
    ['日本語{Back}{Left}の{C-t}{Enter}', '中文 字{M-b}{M-b}{M-d}{Enter}'],
  ],
  ['edits emoji by code points', ['a😀🎉{Back}{Left}b{Del}{Enter}', '👍🏽{Back}{Enter}']],
  ['keeps a joiner with the emoji before it', ['👨\u200d👩\u200d👧{Back}{Left}x{Enter}']],
  ['keeps a variation selector with its base', ['a❤\ufe0f{Back}b{Enter}']],
  [
    'deletes a letter with its marks',
    ['ae\u0301\u0323{Back}{Enter}', 'e\u0301x{Home}{Del}{Enter}'],
  ],
  ['moves over a letter with its marks', ['ae\u0301o\u0308{Left}{Left}<{Right}>{C-t}{Enter}']],
  ['counts marks as part of a word', ['a cafe\u0301s{M-b}<{M-f}>{Enter}']],

  ['recalls lines', ['{Up}{Enter}', '{C-p}{C-p}{C-p}{C-p}{C-n}!{Enter}'], recalling],
  ['stops at the oldest line', [`${'{Up}'.repeat(9)}{Enter}`, '{M-<}{Down}{Enter}'], recalling],
  [
    'comes back to the new line',
    ['a{Up}{Up}{Down}{Down}{Down}b{Enter}', 'c{Up}{M->}{Enter}'],
    recalling,
  ],
  [
    'remembers neither empty lines nor repeats',
    ['a{Enter}', 'b{Enter}', '{Enter}', 'b{Enter}', '{Up}{Up}{Enter}'],
  ],
  ['keeps an entry that was changed and entered', ['{Up}!{Enter}', '{Up}{Up}{Enter}'], recalling],
  ['keeps a change to an entry while moving about', ['{Up}!{Up}{Down}{Enter}'], recalling],
  ['reverts a changed entry', ['{Up}{C-w}x{M-r}{Enter}'], recalling],

  ['searches backwards', ['{C-r}mak{Enter}', '{C-r}日{Enter}'], recalling],
  ['searches on past repeats', ['{C-r}git{C-r}{Enter}'], recalling],
  ['searches on within a line', ['{C-r}t{C-r}{C-r}{C-j}^{Enter}'], recalling],
  ['edits from the match', ['{C-r}test{C-k}all{Enter}', '{C-r}stat{Right}-{Enter}'], recalling],
  ['moves on from the match', ['{C-r}make{Up}{Enter}'], recalling],
  [
    'stays at the last match when the search fails',
    ['{C-r}makz{Enter}', 'x{C-r}?{Enter}'],
    recalling,
  ],
  [
    'edits from the start after a failed search',
    ['{C-r}tesz{C-j}^{Enter}', 'x{C-r}?{C-j}^{Enter}'],
    recalling,
  ],
  ['shortens the search with Backspace', ['{C-r}git s{Back}{Enter}'], recalling],
  ['gives the search up at Ctrl-G', ['ab{Left}{C-r}git{C-g}x{Enter}'], recalling],
  ['searches the new line too', ['a git b{C-r}git{C-k}{Enter}'], recalling],
  ['repeats the last search', ['{C-r}stat{C-e}{C-u}{Enter}', '{C-r}{C-r}{Enter}'], recalling],

  ['starts with what a hook inserted', ['{Back}!{Enter}', '{C-u}{Enter}'], { initial: '名前 x' }],
  ['completes with Escape Escape and Alt-Tab', ['h{Esc}{Esc} n{M-Tab}{Enter}'], { words }],
  ['completes a single match, with no space', ['he{Tab}!{Enter}', 'na{Tab}{Enter}'], completing],
  [
    'completes what matches share',
    ['s{Tab}a{Tab}{Tab}{Tab}r{Tab}{Enter}', '日{Tab}{Enter}'],
    completing,
  ],
  ['completes after a delimiter', ['x=he{Tab} 日/sto{Tab}{Enter}'], completing],
  ['completes in the middle of the line', ['he there{M-b}{Left}{Tab}!{Enter}'], completing],
  ['leaves the line alone with no match', ['zz{Tab}{Tab} {Tab}{Tab}{M-?}{Enter}'], completing],
  [
    'takes a bracketed paste as text, keys and line ends included',
    [
      '<>{Left}{Paste}he{Tab}{Enter}日{C-a}b{EndPaste}!{Enter}',
      '{Paste}{EndPaste}a{Paste}b{EndPaste}{Enter}',
    ],
    completing,
  ],
  ['gives Tab back', ['he{Tab}{Enter}'], { words, bind: ['"\\C-i": self-insert'] }],
];

/** These need GNU Readline. They leave it in vi mode. */
export const GNU_SCENARIOS = [
  ['takes a numeric argument', ['{M-3}x{M-2}{C-b}y{Enter}']],
  ['runs a macro that was bound', ['a{C-o}{Enter}'], { bind: ['Control-o: "> out"'] }],
  ['edits in vi mode', ['one two three{Esc}0dwA!{Enter}', 'x{Esc}kkk0rM{Enter}'], vi],
  ['takes counts and searches in vi mode', ['a b c d.e f{Esc}02dwdf.fft {Enter}'], vi],
  ['keeps marks in vi mode', ['abcd{Esc}hhma$`ax{Enter}'], vi],
];
