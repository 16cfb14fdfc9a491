import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { run, scratchFile } from '../support/program.mts';

const KINDS = ['tty', 'pipe', 'file', 'null'];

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
        await run(tabulate, { stdin, stdout, input: undefined, args: path });
        const [native, standIn] = JSON.parse(readFileSync(path, 'utf8'));
        expect(standIn, `stdout is a ${stdout}`).to.have.length(32).and.eql(native);
      }
    });
  }
});
