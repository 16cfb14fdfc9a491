// Builds the last release from git's history, to check that today's code can run beside it.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { itSharesWith } from './support/copies.mts';
import { ROOT, scratchFolder } from './support/program.mts';

const LAST_RELEASE = '4e98555';

function buildOfLastRelease() {
  const cwd = scratchFolder();
  const input = execFileSync('git', ['archive', LAST_RELEASE], { cwd: ROOT, maxBuffer: Infinity });
  execFileSync('tar', ['x'], { cwd, input });
  execFileSync('cp', ['-r', join(ROOT, 'node_modules'), cwd]);
  execFileSync('npm', ['run', '--silent', 'build'], { cwd, stdio: 'inherit' });
  return cwd;
}

describe('this build and the last release in one process', function () {
  this.timeout(600_000);
  itSharesWith(buildOfLastRelease);
});
