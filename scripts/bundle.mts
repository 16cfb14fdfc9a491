// Turns lib/ into a few unminified CommonJS files, since each file loaded costs start-up time.
// They refer to each other by plain require() calls, which any bundler can follow.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { relative } from 'node:path';
import { build, type BuildOptions, type Metafile, type Plugin } from 'esbuild';
import { planParts, type Plan } from './parts.mts';
import { nameOf, pathOf, TARGETS } from './targets.mts';

const LIBRARIES = {
  index: 'lib/index.ts',
  promises: 'lib/promises.ts',
  readline: 'lib/readline.ts',
  testing: 'lib/testing.ts',
  'readline-sync': 'lib/compat/readline-sync.ts',
  'prompt-sync': 'lib/compat/prompt-sync.ts',
};
const PROGRAMS = { cli: 'lib/cli/main.ts', 'console-host': 'lib/testing/launch/console-host.ts' };
const CARRIED_ADDON = 'lib/os/carried-addon.ts';
const PART_LOADER = 'lib/node/load-part.ts';

/**
 * What a plain input() and print() never run. Each loads when one of its exports is first used, so
 * it must do nothing as it loads. Nothing that Node's streams need may be here: `console.error` has
 * to work when no file can be opened.
 */
const DEFERRED = [
  CARRIED_ADDON,
  'lib/files/descriptor-bytes.ts',
  'lib/files/memory-bytes.ts',
  'lib/files/open-file.ts',
  'lib/files/positions.ts',
  'lib/input/editor-route.ts',
  'lib/input/explain-route.ts',
  'lib/input/foreign-stdin.ts',
  'lib/input/policies.ts',
  'lib/node/tsx.ts',
  'lib/numbers/literal.ts',
  'lib/questions/ask.ts',
  'lib/questions/choose.ts',
  'lib/questions/confirm.ts',
  'lib/questions/key.ts',
  'lib/questions/password.ts',
  'lib/text/editable-text.ts',
  'lib/text/encoding-names.ts',
];

/** ESM only, so it is bundled. Its licence is shipped in dist/. */
const INLINED = 'get-east-asian-width';

const COMMON = {
  bundle: true,
  platform: 'node',
  target: 'node18',
  external: ['@xterm/headless', 'pyinput'],
  logLevel: 'warning',
  write: false,
} satisfies BuildOptions;

const fromRoot = (path: string): string => relative('.', path).replaceAll('\\', '/');
const keyOf = (file: string): string => file.replace(/^lib\/|\.ts$/g, '');

async function exportsOf(file: string): Promise<string[]> {
  const options = { write: false, format: 'esm', logLevel: 'error', metafile: true } as const;
  const { metafile } = await build({ ...options, entryPoints: [file] });
  return Object.values(metafile.outputs).flatMap((output) => output.exports);
}

/** Source of `start` and an object of a module's exports. esbuild's getters are slow to set up. */
async function gather(start: string, file: string): Promise<string> {
  const source = readFileSync(file, 'utf8');
  const names = await exportsOf(file);
  const members = names.map((name) =>
    source.includes(`export let ${name}`)
      ? `get ${name}() { return $${name}; }`
      : `${name}: $${name}`,
  );
  const imports = names.map((name) => `${name} as $${name}`).join(', ');
  return `import { ${imports} } from './${file}';\n${start} ({ ${members.join(', ')} });`;
}

/** Marks each import of another part's module as `./part.js#module`, for `link` to finish. */
function markLinks(self: string, { partOf }: Plan, graph: Metafile): Plugin {
  return {
    name: 'mark-links',
    setup(plugins) {
      plugins.onResolve({ filter: /^provide:/ }, ({ path }) => ({
        path: path.slice('provide:'.length),
        namespace: 'provide',
      }));
      plugins.onLoad({ filter: /./, namespace: 'provide' }, async ({ path }) => ({
        // A function, so that only the objects that another part asks for are made.
        contents: await gather(`EXPORTS['${keyOf(path)}'] = () =>`, path),
        resolveDir: '.',
      }));
      plugins.onResolve({ filter: /./ }, ({ path, importer }) => {
        const edges = graph.inputs[fromRoot(importer)]?.imports;
        const file = edges?.find(({ original }) => original === path)?.path ?? path.slice(2);
        const part = partOf.get(file);
        if (!part || part === self) return undefined;
        return { path: `./${part}.js#${keyOf(file)}`, external: true };
      });
    },
  };
}

/** Every line stays where it is, so that the source map holds. */
function link(part: string, code: string): string {
  const core = part === 'core' ? 'exports' : 'require("./core.js")';
  const load = `${core}["${keyOf(PART_LOADER)}"]().loadPart`;
  const imports = [...code.matchAll(/var (import_\w+) = (require\("[^"]+#([^"]+)"\));/g)];
  for (const [statement, name, call, key] of imports) {
    if (!DEFERRED.some((file) => keyOf(file) === key)) continue;
    code = code.replace(statement, `var ${name};`);
    code = code.replace(new RegExp(`\\b${name}\\.`, 'g'), `(${name} ??= ${load}(() => ${call})).`);
  }
  return (
    code
      .replace(/require\("([^"#]+)#([^"]+)"\)/g, 'require("$1")["$2"]()')
      // A bundle that is an ES module has no require().
      .replace(/require\(("node:[\w/]+")\)/g, '(process.getBuiltinModule?.($1) ?? $&)')
      .replace(/^EXPORTS\b/gm, 'exports')
  );
}

async function writePart(name: string, source: BuildOptions, plugin: Plugin): Promise<void> {
  const { outputFiles } = await build({
    ...COMMON,
    ...source,
    outfile: `dist/${name}.js`,
    plugins: [plugin],
    banner: { js: "'use strict';" },
    sourcemap: Boolean(process.env.PYINPUT_SOURCE_MAPS),
    sourcesContent: false,
  });
  for (const { path, text } of outputFiles ?? []) {
    const code = path.endsWith('.js') ? link(name, text) : text;
    writeFileSync(path, code, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
  }
}

const inline = (contents: string): BuildOptions => ({ stdin: { contents, resolveDir: '.' } });

function writeTypes(name: string, file: string, hasDefault: boolean): void {
  const types = `'./types/${keyOf(file)}.js'`;
  if (!hasDefault) return writeFileSync(`dist/${name}.d.mts`, `export * from ${types};\n`);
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

/** An entry point with a default export is that very object under `require`. */
async function writeEntryPoint(name: string, file: string, plugin: Plugin): Promise<void> {
  const exported = await exportsOf(file);
  const hasDefault = exported.includes('default');
  const contents = hasDefault
    ? `import main from './${file}';\nmodule.exports = main;`
    : await gather('module.exports =', file);
  await writePart(name, inline(contents), plugin);

  const names = exported.filter((each) => each !== 'default').join(', ');
  const rest = `export const { ${names} } = entry;\n${hasDefault ? 'export default entry;\n' : ''}`;
  writeFileSync(`dist/${name}.mjs`, `import entry from './${name}.js';\n${rest}`);
  // That import makes Node start its export scanner, which adds a tenth to the start. So Node takes
  // this file, by the "node-addons" condition, which no bundler but Bun sets.
  writeFileSync(
    `dist/${name}.node.mjs`,
    "import { createRequire } from 'node:module';\n" +
      `const entry = createRequire(import.meta.url)('./${name}.js');\n${rest}`,
  );
  writeTypes(name, file, hasDefault);
}

/** `pyinput/addon/<platform>` requires one prebuild by name, so that a bundler takes it along. */
function writeAddonEntries({ partOf }: Plan): void {
  mkdirSync('dist/addon', { recursive: true });
  const holder = `require('../${partOf.get(CARRIED_ADDON)}.js')['${keyOf(CARRIED_ADDON)}']().carried`;
  for (const target of TARGETS) {
    const source = `${holder}.load = () => require('../../${fromRoot(pathOf(target))}');\n`;
    writeFileSync(`dist/addon/${nameOf(target)}.js`, source);
    writeFileSync(`dist/addon/${nameOf(target)}.d.ts`, 'export {};\n');
  }
}

export async function bundle(): Promise<void> {
  const [libraries, programs] = [Object.values(LIBRARIES), Object.values(PROGRAMS)];
  const entryPoints = [...libraries, ...programs, PART_LOADER];
  const { metafile } = await build({ ...COMMON, entryPoints, outdir: 'dist', metafile: true });
  const plan = planParts(metafile, {
    core: ['lib/index.ts', PART_LOADER],
    libraries,
    programs,
    deferred: DEFERRED,
  });
  const linksFrom = (name: string): Plugin => markLinks(name, plan, metafile);

  mkdirSync('dist', { recursive: true });
  await Promise.all([
    ...[...plan.parts].map(([name, files]) => {
      const lines = files
        .filter((file) => plan.linked.has(file) || file.startsWith('lib/'))
        .map((file) => `import '${plan.linked.has(file) ? 'provide:' : './'}${file}';`);
      return writePart(name, inline(lines.join('\n')), linksFrom(name));
    }),
    ...Object.entries(LIBRARIES).map(([name, file]) =>
      writeEntryPoint(name, file, linksFrom(name)),
    ),
    ...Object.entries(PROGRAMS).map(([name, file]) =>
      writePart(name, { entryPoints: [file] }, linksFrom(name)),
    ),
  ]);
  writeAddonEntries(plan);
  for (const file of ['prelude.py', 'prelude.cjs'])
    copyFileSync(`lib/cli/cpython/${file}`, `dist/${file}`);
  // Under its own name, package managers would compile the addon at every install.
  copyFileSync('binding.gyp', 'dist/addon.gyp');
  copyFileSync(`node_modules/${INLINED}/license`, `dist/${INLINED}.license`);
}
