// Runs the script of the GitHub workflow's last job, on the records of Linux and Wine.
import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { marked } from 'marked';
import { launch } from 'pyinput/testing';
import { posix } from '../support/platforms.mts';
import { PIPES, ROOT, scratchFile } from '../support/program.mts';
import { CLI } from './run.mts';

async function summarize(...records) {
  const summary = scratchFile('');
  const options = { ...PIPES, cwd: ROOT, env: { GITHUB_STEP_SUMMARY: summary }, timeout: 50_000 };
  const args = ['.github/summarize-records.sh', CLI, ...records];
  const { exitCode } = await launch('bash', args, options).wait();
  const blocks = marked.lexer(readFileSync(summary, 'utf8'));
  return { exitCode, tables: blocks.filter(({ type }) => type === 'table') };
}

posix.describe("the workflow's summary", () => {
  const textsOf = (cells) => cells.map(({ text }) => text);

  it('has one table with a column for each system, and passes although they differ', async () => {
    const { exitCode, tables } = await summarize(
      'docs/records/linux.json',
      'docs/records/wine.json',
    );
    expect(exitCode).to.equal(0);
    expect(tables).to.have.length(1);
    expect(textsOf(tables[0].header).slice(-2)).to.deep.equal(['linux', 'wine']);
    expect(tables[0].rows.map((row) => textsOf(row).slice(-2))).to.deep.include([
      'stdout',
      'stderr',
    ]);
  });

  it('fails when a record cannot be read', async () => {
    const { exitCode } = await summarize('docs/records/linux.json', scratchFile(''));
    expect(exitCode).to.not.equal(0);
  });
});
