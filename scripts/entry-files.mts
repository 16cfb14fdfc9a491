// Writes the short files that stand beside the bundles: ES modules, types and the addon's entries.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { relative } from 'node:path';
import { nameOf, pathOf, TARGETS } from './targets.mts';

/**
 * The entry points whose default export is the module itself, as that of `node:readline` is. Only
 * the ES module needs it spelled out: compilers give a CommonJS module to a default import anyway.
 */
const OWN_DEFAULT = ['readline'];

function writeTypes(name: string, file: string, hasDefault: boolean): void {
  const types = `'./types/${file.replace(/^lib\/|\.ts$/g, '')}.js'`;
  if (!hasDefault) {
    const itself = OWN_DEFAULT.includes(name) ? `export * as default from ${types};\n` : '';
    return writeFileSync(`dist/${name}.d.mts`, `export * from ${types};\n${itself}`);
  }
  const header = `import type * as all from ${types};\ndeclare const main: typeof all.default;\n`;
  // Only a namespace can carry types beside `export =`.
  const source = readFileSync(file, 'utf8');
  const declared = source.matchAll(/^export (?:interface (\w+)|type (\w+)|type \{ (.*) \})/gm);
  const aliases = [...declared]
    .flatMap((match) => match.slice(1).join('').split(', '))
    .map((type) => `  type ${type} = all.${type};\n`);
  const namespace = `declare namespace main {\n${aliases.join('')}}\n`;
  writeFileSync(`dist/${name}.d.ts`, `${header}${namespace}export = main;\n`);
  const asDefault = `import main from './${name}.js';\nexport default main;\n`;
  writeFileSync(`dist/${name}.d.mts`, `export * from ${types};\n${asDefault}`);
}

/** Writes what `import` loads for an entry point. It passes on the CommonJS file's exports. */
export function writeModuleFiles(name: string, file: string, exported: string[]): void {
  const hasDefault = exported.includes('default');
  const names = exported.filter((each) => each !== 'default').join(', ');
  const asDefault = hasDefault || OWN_DEFAULT.includes(name) ? 'export default entry;\n' : '';
  const rest = `export const { ${names} } = entry;\n${asDefault}`;
  writeFileSync(`dist/${name}.mjs`, `import entry from './${name}.js';\n${rest}`);
  // That import makes Node start its export scanner, which adds a tenth to the start. So Node takes
  // the next file instead, by the "node-addons" condition, which no bundler but Bun sets.
  writeFileSync(
    `dist/${name}.node.mjs`,
    "import { createRequire } from 'node:module';\n" +
      `const entry = createRequire(import.meta.url)('./${name}.js');\n${rest}`,
  );
  writeTypes(name, file, hasDefault);
}

/** `pyinput/addon/<platform>` requires one prebuild by name, so that a bundler takes it along. */
export function writeAddonEntries(): void {
  mkdirSync('dist/addon', { recursive: true });
  for (const target of TARGETS) {
    const prebuild = relative('dist/addon', pathOf(target)).replaceAll('\\', '/');
    const source = `require('../carried-addon.js').carried.load = () => require('${prebuild}');\n`;
    writeFileSync(`dist/addon/${nameOf(target)}.js`, source);
    writeFileSync(`dist/addon/${nameOf(target)}.d.ts`, 'export {};\n');
  }
}
