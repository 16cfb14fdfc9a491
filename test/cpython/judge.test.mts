import { judge } from '../../lib/cli/cpython/judge.ts';
import { table } from '../support/table.mts';

const USUAL = { result: '"a"', stdout: '', stderr: '', echo: '', exit: '0' };
const SCENARIOS = {
  plain: {},
  alike: { alike: { stderr: /Error/ } },
  differs: { differs: { cpython: { stdout: 'theirs' }, pyinput: { stdout: 'ours' } } },
};

table(
  'the verdict on a scenario, given what CPython and pyinput did',
  (kind, cpython, pyinput) =>
    judge(SCENARIOS[kind], { ...USUAL, ...cpython }, { ...USUAL, ...pyinput }),
  [
    ['plain', {}, {}, 'same'],
    ...Object.keys(USUAL).map((field) => ['plain', {}, { [field]: 'other' }, 'different']),
    ['plain', { exit: 'hung' }, { exit: 'hung' }, 'different'],
    ['alike', { stderr: 'EOFError' }, { stderr: 'at EOFError' }, 'same'],
    ['alike', { stderr: 'EOFError' }, {}, 'different'],
    ['alike', {}, { stderr: 'EOFError' }, 'different'],
    ['differs', { stdout: 'theirs' }, { stdout: 'ours' }, 'expected'],
    ['differs', { stdout: 'ours' }, { stdout: 'ours' }, 'same'],
    ['differs', { stdout: 'theirs' }, { stdout: 'theirs' }, 'different'],
    ['differs', { stdout: 'third' }, { stdout: 'ours' }, 'different'],
    ['differs', { stdout: 'theirs' }, { stdout: 'ours', exit: '1' }, 'different'],
  ],
);
