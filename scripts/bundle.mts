// Turns lib/ into a few unminified CommonJS files, since each file loaded costs start-up time.
// Two shared layers hold the state; each entry point is bundled on top of them.
import { copyFileSync, writeFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { build, type BuildOptions, type Metafile, type Plugin } from 'esbuild';

/** A layer owns every module that its root imports and no earlier layer owns. */
const LAYERS = { core: 'lib/index.ts', editor: 'lib/readline.ts' };
const ENTRY_POINTS = ['index', 'promises', 'readline', 'testing'];

const COMMON: BuildOptions = {
  bundle: true,
  platform: 'node',
  target: 'node18',
  packages: 'external',
  alias: { 'get-east-asian-width': './node_modules/get-east-asian-width/index.js' },
  logLevel: 'warning',
};

function importedBy(file: string, graph: Metafile, found = new Set<string>()): Set<string> {
  for (const { path, kind, external } of graph.inputs[file]?.imports ?? []) {
    // A require() call marks a module that loads on demand.
    if (external || kind !== 'import-statement' || found.has(path)) continue;
    importedBy(path, graph, found.add(path));
  }
  return found;
}

/** Sends imports of another layer's modules to that layer's file. */
function linkLayers(owners: Map<string, string>, self: string): Plugin {
  return {
    name: 'link-layers',
    setup(plugins) {
      plugins.onResolve({ filter: /^\./ }, ({ path, resolveDir }) => {
        const file = relative('.', resolve(resolveDir, `${path}.ts`)).replaceAll('\\', '/');
        const owner = owners.get(file);
        return owner && owner !== self ? { path: `./${owner}.js`, external: true } : undefined;
      });
    },
  };
}

/** Where the main entry point keeps the core for the other files of the same copy. */
const CORE = "Symbol.for('pyinput.core')";

async function exportsOf(file: string): Promise<string[]> {
  const options = { write: false, format: 'esm', logLevel: 'error', metafile: true } as const;
  const { metafile } = await build({ ...options, entryPoints: [file] });
  return Object.values(metafile.outputs).flatMap((output) => output.exports);
}

/** Source that imports all that the files export, and assigns it to `target` as a plain object. */
async function gather(target: string, files: string[], prefix = ''): Promise<string> {
  const names = await Promise.all(files.map(exportsOf));
  const imports = files.map((file, at) => {
    const list = names[at]?.map((name) => `${name} as ${prefix}${name}`).join(', ');
    return `import { ${list} } from './${file.slice(0, -3)}';`;
  });
  // esbuild's own exports are getters, which take a millisecond to set up.
  const members = names.flat().map((name) => `${name}: ${prefix}${name}`);
  return `${imports.join('\n')}\n${target} = { ${members.join(', ')} };\n`;
}

async function bundleFile(name: string, contents: string, link: Plugin): Promise<void> {
  await build({
    ...COMMON,
    stdin: { contents, resolveDir: '.' },
    outfile: `dist/${name}.js`,
    plugins: [link],
    banner: { js: "'use strict';" },
  });
}

async function bundleLayer(name: string, owners: Map<string, string>): Promise<void> {
  const files = [...owners.keys()].filter((file) => owners.get(file) === name);
  const link = linkLayers(owners, name);
  if (name !== 'core') return bundleFile(name, await gather('module.exports', files), link);
  // The main entry point carries the core, so that most programs load one file.
  const publicPart = await gather('module.exports', [LAYERS.core], '$');
  const keepCore = `Object.defineProperty(module.exports, ${CORE}, { value: core });`;
  await bundleFile('index', (await gather('const core', files)) + publicPart + keepCore, link);
  writeFileSync('dist/core.js', `module.exports = require('./index.js')[${CORE}];\n`);
}

async function bundleEntryPoint(name: string, owners: Map<string, string>): Promise<void> {
  const source = `lib/${name}.ts`;
  if (source !== LAYERS.core) {
    await bundleFile(name, await gather('module.exports', [source]), linkLayers(owners, name));
  }
  // Importing CommonJS directly would make Node start its export scanner, which is slow.
  const names = (await exportsOf(source)).join(', ');
  writeFileSync(
    `dist/${name}.mjs`,
    "import { createRequire } from 'node:module';\n" +
      `export const { ${names} } = createRequire(import.meta.url)('./${name}.js');\n`,
  );
  writeFileSync(`dist/${name}.d.mts`, `export * from './types/${name}.js';\n`);
}

export async function bundle(): Promise<void> {
  const roots = { entryPoints: Object.values(LAYERS), outdir: 'dist', write: false };
  const { metafile } = await build({ ...COMMON, ...roots, metafile: true });
  const owners = new Map<string, string>();
  for (const [layer, root] of Object.entries(LAYERS)) {
    for (const file of importedBy(root, metafile)) if (!owners.has(file)) owners.set(file, layer);
  }
  for (const layer of Object.keys(LAYERS)) await bundleLayer(layer, owners);
  for (const name of ENTRY_POINTS) await bundleEntryPoint(name, owners);
  await build({
    ...COMMON,
    entryPoints: { cli: 'lib/cli/main.ts', 'console-host': 'lib/testing/launch/console-host.ts' },
    outdir: 'dist',
    plugins: [linkLayers(owners, 'cli')],
  });
  for (const file of ['prelude.py', 'prelude.cjs'])
    copyFileSync(`lib/cli/cpython/${file}`, `dist/${file}`);
}
