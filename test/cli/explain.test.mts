import { expect } from 'chai';
import { cellsOf, pyinput } from './run.mts';

const AT_TERMINAL = { stdin: 'tty', stdout: 'tty', stderr: 'file' };
const COLOURFUL = { TERM: 'xterm', NO_COLOR: undefined };

describe('pyinput explain', () => {
  it('names each stream, the route, the reason and what each policy would do', async () => {
    const { stdout } = await pyinput(['explain'], { ...AT_TERMINAL, env: { NO_COLOR: '1' } });
    expect(cellsOf(stdout)).to.include.members([
      'stdin|terminal',
      'stderr|file',
      'route|stdio',
      'prompt|stderr',
      '* cpython|stderr (stdio)|stdout (editor)',
    ]);
    expect(stdout).to.match(/^why +\w+/m);
  });

  it('gives the same facts as JSON, under the policy in the environment', async () => {
    const { stdout } = await pyinput(['explain', '--json'], { env: { PYINPUT_POLICY: 'repl' } });
    const { streams, policy, route, policies } = JSON.parse(stdout);
    expect(streams).to.deep.equal({ stdin: 'null', stdout: 'pipe', stderr: 'pipe' });
    expect({ policy, ...route }).to.include({ policy: 'repl', via: 'streams', prompt: 'stderr' });
    const places = policies.map(({ editorOff }) => editorOff.prompt);
    expect(places).to.deep.equal(['stdout', 'stderr', 'stdout', 'stderr', 'terminal']);
  });

  it('says whether the addon is in use, and why', async () => {
    const explain = async (PYINPUT_ADDON, ...options) =>
      (await pyinput(['explain', ...options], { env: { PYINPUT_ADDON } })).stdout;
    expect(JSON.parse(await explain('1', '--json'))).to.include({ hasAddon: true });
    expect(JSON.parse(await explain('0', '--json'))).to.include({ hasAddon: false });
    expect(await explain('0')).to.match(/^addon +.*PYINPUT_ADDON/m);
  });

  it('works with no terminal at all', async () => {
    const { stdout, exitCode } = await pyinput(['explain'], { terminal: false });
    expect(exitCode).to.equal(0);
    expect(cellsOf(stdout)).to.include('prompt|stdout');
  });

  it('uses colour on a terminal only', async () => {
    expect((await pyinput(['explain'], { ...AT_TERMINAL, env: COLOURFUL })).stdout).to.include(
      '\x1b[',
    );
    expect((await pyinput(['explain'], { env: COLOURFUL })).stdout).not.to.include('\x1b');
  });
});
