// Type-checks each code sample as a module of its own, against the built package, and follows each
// relative link. Give it pages to check those in place of the project's own.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { readPage } from './markdown.mjs';

const EXTENSIONS = new Map([
  ...['js', 'javascript', 'mjs'].map((language) => [language, 'mjs'] as const),
  ...['ts', 'typescript', 'mts'].map((language) => [language, 'mts'] as const),
  ['cjs', 'cjs'],
]);

const COMPILER_OPTIONS = {
  target: 'esnext',
  lib: ['esnext'],
  module: 'nodenext',
  types: ['node'],
  strict: true,
  // A JavaScript sample should not need a type comment for each parameter.
  noImplicitAny: false,
  checkJs: true,
  noEmit: true,
};

function brokenLinks(page: string): string[] {
  const isBroken = (link: string): boolean => {
    const [path, anchor] = link.split('#').map(decodeURIComponent);
    const target = path ? resolve(dirname(page), path) : page;
    if (!existsSync(target)) return true;
    return !!anchor && target.endsWith('.md') && !readPage(target).anchors.includes(anchor);
  };
  return readPage(page)
    .links.filter((link) => !/^([a-z][a-z\d+.-]*:|\/\/)/i.test(link) && isBroken(link))
    .map((link) => `${page}: the link to ${link} leads nowhere`);
}

const given = process.argv.slice(2);
const manual = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync('docs').map((name) => `docs/${name}`),
];
const pages = given.length
  ? given
  : manual.filter((page) => page.endsWith('.md') && existsSync(page));
const samples = pages.flatMap((page) =>
  readPage(page)
    .blocks.filter(({ language }) => EXTENSIONS.has(language))
    .map((block) => ({ page, ...block })),
);

function typeErrors(): string[] {
  // Inside the checkout, 'pyinput' resolves to the package itself, through its exports.
  const folder = mkdtempSync(join('build', 'samples-'));
  try {
    const files = samples.map(({ language, code }, index) => {
      const file = `sample-${index}.${EXTENSIONS.get(language)}`;
      writeFileSync(join(folder, file), code);
      return file;
    });
    const project = { compilerOptions: COMPILER_OPTIONS, files };
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(project));
    const tsc = ['node_modules/typescript/bin/tsc', '--project', folder, '--pretty', 'false'];
    const { status, stdout, stderr } = spawnSync(process.execPath, tsc, { encoding: 'utf8' });
    const report = stdout.replace(/^\S*sample-(\d+)\.\w+\((\d+),\d+\)/gm, (_, index, line) => {
      const sample = samples[Number(index)]!;
      return `${sample.page}:${sample.line + Number(line)}`;
    });
    return status === 0 ? [] : [(report + stderr).trim() || 'The type checker did not finish.'];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const problems = [...(samples.length > 0 ? typeErrors() : []), ...pages.flatMap(brokenLinks)];
if (problems.length > 0) {
  console.error(problems.join('\n'));
  process.exitCode = 1;
} else {
  console.log(
    `Samples type-check and links resolve (pages: ${pages.length}, samples: ${samples.length}).`,
  );
}
