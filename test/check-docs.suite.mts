import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { brokenLinks } from '../scripts/docs/links.mts';
import { scratchFolder } from './support/program.mts';

const PAGE = `# The \`first\` part

[here](#the-first-part), [there](page.md), [away](https://example.com/a.md), \`[code](none.md)\`,
[no page](gone.md), [no heading](page.md#gone)

~~~js
import { print } from 'pyinput';
print('Fine');
~~~

- In a list:

  <!-- not run: it is a fragment -->
  ~~~js
  input('Not imported? ');
  ~~~

~~~ts
import { int } from 'pyinput';
const age: string = int('36');
~~~
`;

const RUNS = String.raw`
~~~js title=greet.mjs
import { input } from 'pyinput';
console.log('Hello,', input('Name? '), process.pid);
~~~

<!-- typed: ["Name? ", "Ada\r"] -->
~~~console
$ node greet.mjs
Name? Ada
Hello, Ada ...
$ seq 3
...
3
~~~

<!-- typed: ["Name? ", "Ada\r"] -->
~~~console
$ node greet.mjs
Name? Ada
Goodbye, Ada ...
~~~

<!-- stdin: "7\n" --> <!-- prints: "14", "15" -->
~~~cjs
console.log(2 * Number(require('pyinput').input()));
~~~

~~~js title=unused.mjs
process.exitCode = 3;
~~~

~~~sh
true
~~~

<!-- setup: echo a >made -->
<!-- run -->
~~~sh
test -f made
~~~

<!-- not run -->
~~~sh
true
~~~
`;

function checkPage(text) {
  const page = join(scratchFolder(), 'page.md');
  writeFileSync(page, text);
  const args = ['--import', 'tsx', 'scripts/check-docs.mts', page];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  const linesOf = (output) => output.replaceAll(page, '').trim().split('\n');
  return { status, summary: linesOf(stdout), problems: linesOf(stderr) };
}

describe('the check of the manual', () => {
  it('names each sample that does not compile alone or is not run, and each broken link', () => {
    expect(checkPage(PAGE)).to.eql({
      status: 1,
      summary: [':14: not run: it is a fragment', 'Pages: 1. Samples: 2 run, 1 not run, 0 failed.'],
      problems: [
        ":15: error TS2304: Cannot find name 'input'.",
        ":20: error TS2322: Type 'number' is not assignable to type 'string'.",
        ': the link to gone.md leads nowhere',
        ': the link to page.md#gone leads nowhere',
      ],
    });
  });

  it('runs every sample, and fails one that does not do what the page shows', () => {
    const { status, summary, problems } = checkPage(RUNS);
    expect(problems.filter((line) => line.startsWith(':'))).to.eql([
      ':18: failed: the screen differs:',
      ':25: failed: it did not print "15":',
      ':29: failed: it ended with 3:',
      ':33: failed: nothing runs it; mark it "run" or "not run: REASON"',
      ':44: failed: "not run" needs a reason',
    ]);
    expect(summary).to.eql(['Pages: 1. Samples: 3 run, 0 not run, 5 failed.']);
    expect(status).to.equal(1);
  });

  it('refuses a link from a packed page to a file that is not packed', () => {
    const folder = scratchFolder();
    const [page, packed, left] = ['page.md', 'docs/a.md', 'b.md'].map((name) => join(folder, name));
    mkdirSync(join(folder, 'docs'));
    for (const path of [page, packed, left]) writeFileSync(path, '[](docs) [](docs/a.md) [](b.md)');
    expect(brokenLinks(page, [page, packed])).to.eql([
      `${page}: the link to b.md leads out of the packed package`,
    ]);
    expect(brokenLinks(page, [packed])).to.eql([]);
  });
});
