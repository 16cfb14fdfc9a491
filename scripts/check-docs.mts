// Checks the manual: every sample type-checks and runs, and every link resolves, in the packed
// package too. Give it pages to check those in place of the project's own.
import { readdirSync } from 'node:fs';
import { brokenLinks, packedFiles } from './docs/links.mts';
import { runSamples, type Verdict } from './docs/run-samples.mts';
import { samplesOf } from './docs/samples.mts';
import { typeErrors } from './docs/type-errors.mts';

const given = process.argv.slice(2);
const docs = readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []));
const pages = given.length > 0 ? given : ['README.md', 'CHANGELOG.md', ...docs];
// The commands in CONTRIBUTING.md are the project's own checks, so only its links are followed.
const linkedPages = given.length > 0 ? given : [...pages, 'CONTRIBUTING.md'];

const samples = pages.map(samplesOf);
const verdicts: Verdict[] = [];
for (const ofOnePage of samples) verdicts.push(...(await runSamples(ofOnePage)));

const having = (wanted: Verdict['result']): string[] =>
  verdicts
    .filter(({ result }) => result === wanted)
    .map(({ sample, reason }) => `${sample.page}:${sample.line}: ${wanted}: ${reason}`);

const packed = packedFiles();
const problems = [
  ...typeErrors(samples.flat()),
  ...having('failed'),
  ...linkedPages.flatMap((page) => brokenLinks(page, packed)),
];

for (const line of having('not run')) console.log(line);
const counts = (['run', 'not run', 'failed'] as const).map(
  (result) => `${having(result).length} ${result}`,
);
console.log(`Pages: ${pages.length}. Samples: ${counts.join(', ')}.`);
if (problems.length > 0) {
  console.error(problems.join('\n'));
  process.exitCode = 1;
}
