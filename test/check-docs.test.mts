import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { posix } from './support/platforms.mts';
import { scratchFolder } from './support/program.mts';

const PAGE = `# The \`first\` part

[here](#the-first-part), [there](page.md), [away](https://example.com/a.md), \`[code](none.md)\`,
[no page](gone.md), [no heading](page.md#gone)

~~~js
import { input } from 'pyinput';
input('Fine? ');
~~~

- In a list:

  ~~~js
  input('Not imported? ');
  ~~~

~~~ts
import { input } from 'pyinput';
const age: number = input();
~~~
`;

// Under Wine, the compiler that is installed is the one for Linux.
posix.describe('the check of the manual', () => {
  it('names each sample that does not compile alone, and each broken link', () => {
    const page = join(scratchFolder(), 'page.md');
    writeFileSync(page, PAGE);
    const args = ['--import', 'tsx', 'scripts/check-docs.mts', page];
    const { status, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
    expect(stderr.replaceAll(page, '').trim().split('\n')).to.deep.equal([
      ":14: error TS2304: Cannot find name 'input'.",
      ":19: error TS2322: Type 'string' is not assignable to type 'number'.",
      ': the link to gone.md leads nowhere',
      ': the link to page.md#gone leads nowhere',
    ]);
    expect(status).to.equal(1);
  });
});
