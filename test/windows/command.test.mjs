import { expect } from 'chai';
import { pyinput } from '../cli/run.mjs';
import { IS_WINDOWS } from './programs.mjs';

const timeout = 1_200_000;

if (IS_WINDOWS) {
  describe('the command on Windows', function () {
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

    it('routes as the saved record says', async () => {
      const check = ['matrix', '--timeout', '60', '--check', 'docs/records/wine.json'];
      const { stdout, stderr, exitCode } = await pyinput(check, { timeout });
      expect(exitCode, stdout + stderr).to.equal(0);
    });
  });
}
