import { expect } from 'chai';
import { posix } from '../support/platforms.mts';
import {
  PROMPT_SYNC,
  PROMPT_SYNC_AT_A_TERMINAL,
  READLINE_SYNC,
  READLINE_SYNC_AT_A_TERMINAL,
} from './scenarios.mts';
import { pipeRows, typeRows } from './support.mts';

/** Off a terminal each key takes a line of its own, so one turn can need several lines. */
const answersOf = ([title, , turns]) =>
  turns.flatMap(([, keys]) =>
    /^(?:keyIn|getRawInput)/.test(title) && !keys.endsWith('\r')
      ? Array.from(keys.replaceAll('\r', ''))
      : keys.replaceAll('\r', ''),
  );
const linesOf = (row, end = '\n') =>
  answersOf(row)
    .map((answer) => answer + end)
    .join('');

function expectValues(rows, { reports, exitCode }) {
  const byTitle = (valueOf) => rows.map((row, at) => [row[0], valueOf(row, at)]);
  expect(byTitle((_, at) => reports[at]?.value)).to.deep.equal(byTitle((row) => row[3]));
  expect(exitCode).to.equal(0);
}

for (const [name, anywhere, atTerminal] of [
  ['readline-sync', READLINE_SYNC, READLINE_SYNC_AT_A_TERMINAL],
  ['prompt-sync', PROMPT_SYNC, PROMPT_SYNC_AT_A_TERMINAL],
]) {
  const dropIn = `pyinput/${name}`;

  posix.describe(`${dropIn} at a terminal, beside ${name}`, () => {
    const rows = [...anywhere, ...atTerminal];
    let original, ours;
    before(async () => {
      [original, ours] = await Promise.all([typeRows(name, rows), typeRows(dropIn, rows)]);
    });

    rows.forEach(([title, , , value], at) => {
      it(title, () => {
        expect(original.reports[at].value, name).to.deep.equal(value);
        expect(ours.reports[at], dropIn).to.deep.equal(original.reports[at]);
      });
    });

    it('never shows a hidden answer, and ends with status 0', () => {
      expect(ours.echo).to.include('Pin? #######\n').and.not.include('hunter2');
      expect([original.exitCode, ours.exitCode]).to.deep.equal([0, 0]);
    });
  });

  describe(`${dropIn} gives the same values with no terminal`, () => {
    for (const [title, input] of [
      ['from one answer to a line', anywhere.map((row) => linesOf(row)).join('')],
      [
        'from a file saved on Windows',
        `\ufeff${anywhere.map((row) => linesOf(row, '\r\n')).join('')}`,
      ],
    ]) {
      it(title, async () => expectValues(anywhere, await pipeRows(dropIn, anywhere, input)));
    }

    for (const scope of [
      { name: 'stdioMgr', answers: anywhere.map((row) => linesOf(row)) },
      { name: 'mockInput', answers: anywhere.map(answersOf) },
    ]) {
      it(`under ${scope.name}`, async () => {
        expectValues(anywhere, await pipeRows(dropIn, anywhere, '', { scope }));
      });
    }
  });
}
