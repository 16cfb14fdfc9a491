import { expect } from 'chai';
import { pyinput } from '../cli/run.mts';
import { windows } from '../support/platforms.mts';
import { scratchFile } from '../support/program.mts';
import { leftBehindBy } from './programs.mts';

const timeout = 1_200_000;

windows.describe('the command on Windows', function () {
  this.timeout(timeout);

  it('finds only the documented differences from a live CPython', async () => {
    const { stdout, stderr } = await pyinput(['compare', '--json'], { timeout });
    expect(stdout, stderr).to.not.equal('');
    const { findings } = JSON.parse(stdout);
    const having = (verdict) => findings.filter((finding) => finding.verdict === verdict);
    expect(having('different')).to.deep.equal([]);
    expect(having('same').filter(({ group }) => group === 'wirings')).to.have.length(64);
    expect(having('same')).to.have.length.above(100);
  });

  it('leaves no folder when SIGINT stops a comparison', async () => {
    // Not the key: Wine deadlocks if Ctrl-C comes while a process allocates, as a busy one does.
    const interruptAtProgress = scratchFile(`
        const { error } = console;
        console.error = (text) => {
          error(text);
          if (text.startsWith('Ran ')) setImmediate(() => process.emit('SIGINT'));
        };`);
    const NODE_OPTIONS = `--require ${JSON.stringify(interruptAtProgress)}`;
    const left = await leftBehindBy(async (env) => {
      const { stderr, exitCode } = await pyinput(['compare'], { env: { ...env, NODE_OPTIONS } });
      expect(stderr).to.include('Ran ');
      expect(stderr).to.not.include('pyinput:');
      expect(exitCode).to.equal(130);
    });
    expect(left).to.eql([]);
  });

  it('routes as the saved record says', async () => {
    const check = ['matrix', '--timeout', '20', '--check', 'docs/records/wine.json'];
    const { stdout, stderr, exitCode } = await pyinput(check, { timeout });
    expect(exitCode, stdout + stderr).to.equal(0);
  });

  it('holds a dialogue after a setup command, with and without a console', async () => {
    const program = scratchFile(`
      const { existsSync, readSync, writeSync } = require('fs');
      const read = (line = Buffer.alloc(1)) => (readSync(0, line) && line[0] !== 10 ? line + read() : '');
      writeSync(1, 'Name? ');
      const name = read().trim();
      writeSync(1, 'Age? ');
      process.exit(name === 'Ada' && read().trim() === '36' && existsSync('made') ? 7 : 1);`);
    const dialogue = [
      '--prompt',
      'Name? ',
      '--answer',
      'Ada',
      '--prompt',
      'Age? ',
      '--answer',
      '36',
    ];
    const options = ['--timeout', '10', '--setup', 'mkdir made', '--no-terminal', '--json'];
    const args = ['matrix', ...dialogue, ...options, '--', process.execPath, program];
    const { stdout, stderr } = await pyinput(args, { timeout });
    expect(stdout, stderr).to.not.equal('');
    const rows = JSON.parse(stdout).rows.filter(
      (row) => row.stdin !== 'null' && row.stdout !== 'null',
    );
    const seen = rows.map((row) => `${row.prompts} ${row.exitCode} ${row.answered}`);
    expect(rows).to.have.length(48);
    expect([...new Set(seen)]).to.have.members(['stdout,stdout 7 null', 'stdout,stdout 7 true']);
  });
});
