import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { posix } from '../support/platforms.mts';
import { finish, run, scratchFile, start } from '../support/program.mts';

const KINDS = ['tty', 'pipe', 'file', 'null'];
/** The program compares the addon with its stand-in, so it needs both in either mode. */
const env = { PYINPUT_ADDON: '1' };

/** Writes what the rule answers to every input, and whether it asked for stdout's descriptor. */
function tabulate({ args: path, loadedAddon, require }) {
  const { withoutAddon } = require('./dist/without-addon.js');
  const descriptors = [-1, 0, 1, 2];
  const tables = [loadedAddon(), withoutAddon('')].map((addon) =>
    descriptors.flatMap((stdin) =>
      descriptors.flatMap((stdout) =>
        [false, true].map((isEditorOn) => {
          let asked = 0;
          const { via, promptFd } = addon.chooseRoute(stdin, () => (asked++, stdout), isEditorOn);
          return [stdin, stdout, isEditorOn, via, promptFd, asked, addon.describe(stdin)].join();
        }),
      ),
    ),
  );
  require('fs').writeFileSync(path, JSON.stringify(tables));
}

describe("CPython's rule without the addon", () => {
  for (const stdin of KINDS) {
    it(`is the addon's on every input, when stdin is a ${stdin}`, async () => {
      for (const stdout of KINDS) {
        const path = scratchFile();
        await run(tabulate, { stdin, stdout, input: undefined, args: path, env });
        const [native, standIn] = JSON.parse(readFileSync(path, 'utf8'));
        expect(standIn, `stdout is a ${stdout}`).to.have.length(32).and.eql(native);
      }
    });
  }
});

posix.it("the prompt goes to the descriptor in the addon's answer", async () => {
  const app = start(
    ({ input, loadedAddon, report, route }) => {
      report(loadedAddon().chooseRoute(0, () => 1, false));
      loadedAddon().chooseRoute = () => ({ via: 'stdio', promptFd: 1 });
      report([route().prompt, input('Name? ')]);
    },
    { stderr: 'pipe', env: { PYINPUT_ADDON: '1' } },
  );
  await app.expect('Name? ');
  app.send('Ada\r');
  const { reports, stderr } = await finish(app);
  expect([reports, stderr]).to.eql([[{ via: 'stdio', promptFd: 2 }, ['stdout', 'Ada']], '']);
});
