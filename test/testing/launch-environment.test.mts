import { expect } from 'chai';
import { launch, matrix } from 'pyinput/testing';
import { posix } from '../support/platforms.mts';

const OF_A_CI_MACHINE = {
  CI: 'true',
  CI_PIPELINE_ID: '7',
  CONTINUOUS_INTEGRATION: '1',
  GITHUB_ACTIONS: 'true',
  TF_BUILD: 'True',
  BUILD_NUMBER: '7',
  NO_COLOR: '1',
  FORCE_COLOR: '1',
  CLICOLOR_FORCE: '1',
  PYTHONUNBUFFERED: '1',
  COLUMNS: '5',
  TERM: 'dumb',
  CITY: 'Oslo',
};

async function onCiMachine(action) {
  const { env } = process;
  process.env = { ...env, ...OF_A_CI_MACHINE };
  try {
    return await action();
  } finally {
    process.env = env;
  }
}

/** Gives those of the variables above that reach a launched program. */
async function inheritedWith(options) {
  const args = ['-p', 'JSON.stringify(process.env)'];
  const app = await onCiMachine(() =>
    launch(process.execPath, args, { stdout: 'pipe', timeout: 50_000, ...options }),
  );
  const variables = Object.entries(JSON.parse((await app.wait()).stdout));
  return Object.fromEntries(variables.filter(([name]) => name in OF_A_CI_MACHINE));
}

describe("a launched program's environment", () => {
  for (const sharedTerminal of [false, true]) {
    it(`is a person's, with sharedTerminal: ${sharedTerminal}`, async () => {
      expect(await inheritedWith({ sharedTerminal })).to.eql({
        TERM: 'xterm-256color',
        CITY: 'Oslo',
      });
    });
  }

  posix.it("is a person's under matrix too", async () => {
    const script = 'printf "Name? "; read x; [ -z "$PYTHONUNBUFFERED$CI" ]';
    const dialogue = [{ prompt: 'Name? ', answer: 'Ada' }];
    const { rows } = await onCiMachine(() => matrix('sh', ['-c', script], { dialogue }));
    expect([...new Set(rows.map(({ exitCode }) => exitCode))]).to.eql([0]);
  });

  it('has whatever env gives', async () => {
    expect(await inheritedWith({ env: OF_A_CI_MACHINE })).to.eql(OF_A_CI_MACHINE);
  });
});
