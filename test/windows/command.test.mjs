import { expect } from 'chai';
import { launch } from 'pyinput/testing';
import { CLI, pyinput } from '../cli/run.mjs';
import { IS_WINDOWS, leftBehindBy } from './programs.mjs';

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

    it('leaves no folder when Ctrl-C stops a comparison', async () => {
      const left = await leftBehindBy(async (env) => {
        const app = launch(process.execPath, [CLI, 'compare'], { stderr: 'pipe', env, timeout });
        await app.expect('Ran ');
        app.send('\x03');
        const { stderr, exitCode } = await app.wait();
        expect(stderr).to.not.include('pyinput:');
        expect(exitCode).to.equal(130);
      });
      expect(left).to.eql([]);
    });

    it('routes as the saved record says', async () => {
      const check = ['matrix', '--timeout', '60', '--check', 'docs/records/wine.json'];
      const { stdout, stderr, exitCode } = await pyinput(check, { timeout });
      expect(exitCode, stdout + stderr).to.equal(0);
    });
  });
}
