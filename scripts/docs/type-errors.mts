// Type-checks each JavaScript or TypeScript sample as a module of its own, against the built
// package.
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { newProject } from './project.mts';
import { EXTENSIONS, type Sample } from './samples.mts';

const COMPILER_OPTIONS = {
  target: 'esnext',
  lib: ['esnext'],
  module: 'nodenext',
  types: ['node'],
  strict: true,
  // `tsc --init` turns these two on, so a reader who pastes a sample is likely to have them.
  noUncheckedIndexedAccess: true,
  exactOptionalPropertyTypes: true,
  // A JavaScript sample should not need a type comment for each parameter.
  noImplicitAny: false,
  checkJs: true,
  skipLibCheck: true,
  noEmit: true,
};

export function typeErrors(all: Sample[]): string[] {
  const samples = all.filter(({ language }) => EXTENSIONS.has(language));
  if (samples.length === 0) return [];
  const { cwd } = newProject();
  const pages = [...new Set(samples.map(({ page }) => page))];
  const save = (page: string, name: string, code: string): string => {
    const path = join(cwd, `page-${pages.indexOf(page)}`, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, code);
    return path;
  };
  const files = samples.map(({ page, language, title, code }, index) => {
    // Other samples of the page may import this one by its title.
    if (title) save(page, title, code);
    return save(page, `sample-${index}.${EXTENSIONS.get(language)}`, code);
  });
  const project = { compilerOptions: COMPILER_OPTIONS, files };
  writeFileSync(join(cwd, 'tsconfig.json'), JSON.stringify(project));
  const tsc = [resolve('node_modules/typescript/bin/tsc'), '--pretty', 'false'];
  const { status, stdout, stderr } = spawnSync(process.execPath, tsc, { cwd, encoding: 'utf8' });
  const report = stdout.replace(/^\S*sample-(\d+)\.\w+\((\d+),\d+\)/gm, (_, index, line) => {
    const sample = samples[Number(index)]!;
    return `${sample.page}:${sample.line + Number(line)}`;
  });
  return status === 0 ? [] : [(report + stderr).trim() || 'The type checker did not finish.'];
}
