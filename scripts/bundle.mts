// Turns lib/ into a few unminified CommonJS files, since each file loaded costs start-up time.
// They refer to each other by plain require() calls, which any bundler can follow.
import { copyFileSync } from 'node:fs';
import { dirname, relative } from 'node:path';
import { build, type BuildOptions, type Metafile, type Plugin } from 'esbuild';
import { writeAddonEntries, writeModuleFiles } from './entry-files.mts';

const LIBRARIES = {
  index: 'lib/index.ts',
  promises: 'lib/promises.ts',
  readline: 'lib/readline.ts',
  testing: 'lib/testing.ts',
  'readline-sync': 'lib/compat/readline-sync.ts',
  'prompt-sync': 'lib/compat/prompt-sync.ts',
};
const PROGRAMS = {
  cli: 'lib/cli/main.ts',
  register: 'lib/compat/register.ts',
  'console-host': 'lib/testing/launch/console-host.ts',
};

/** These can load before the core has finished loading, so they take nothing from it. */
const SELF_CONTAINED = {
  'without-addon': 'lib/os/without-addon/index.ts',
  'carried-addon': 'lib/os/carried-addon.ts',
  'iconv-lite': 'lib/text/iconv-lite.ts',
};

/**
 * The file of dist/ that holds a module for everyone. The modules of testing/, cli/ and the
 * folders of compat/ have no such home, and go into each entry point that uses them.
 */
function homeOf(file: string): string | undefined {
  const named = Object.entries({ ...LIBRARIES, ...SELF_CONTAINED });
  const own = named.find(([, main]) => main === file);
  if (own) return own[0];
  // Both drop-ins can read one file of answers, so they need one record of how far they have got.
  if (/^lib\/compat\/[^/]+$/.test(file)) return 'drop-ins';
  if (!file.startsWith('lib/') || /^lib\/(testing|cli|compat)\//.test(file)) return undefined;
  if (file.startsWith('lib/os/without-addon/')) return 'without-addon';
  return file.startsWith('lib/editor/') ? 'editor' : 'core';
}

/**
 * These licences ship in dist/, since their packages are bundled. The first is an ES module only,
 * and the second would break a program's bundle under plain rollup, or as an ES module.
 */
const LICENCES = ['get-east-asian-width/license', 'iconv-lite/LICENSE'];

const COMMON = {
  bundle: true,
  platform: 'node',
  target: 'node18',
  external: ['@xterm/headless', 'pyinput'],
  logLevel: 'warning',
} satisfies BuildOptions;

type Modules = Metafile['inputs'];

/**
 * A program that is bundled as an ES module has no require() with which to reach Node's modules.
 */
const builtinsWithoutRequire: Plugin = {
  name: 'builtins-without-require',
  setup(plugins) {
    // The last three are iconv-lite's. Its safer-buffer is a copy of Node's buffer, for old Nodes.
    const filter = /^(node:.*|stream|string_decoder|safer-buffer)$/;
    plugins.onResolve({ filter }, ({ path, namespace }) =>
      namespace === 'builtin'
        ? { path, external: true }
        : { path: path.replace('safer-', ''), namespace: 'builtin' },
    );
    plugins.onLoad({ filter: /./, namespace: 'builtin' }, ({ path }) => {
      const builtin = `process.getBuiltinModule?.('${path}') ?? require('${path}')`;
      // Each importer copies a module's own properties, which is slow, and inherits the rest.
      return { contents: `module.exports = Object.create(${builtin});` };
    });
  },
};

/** Makes an import of a module whose home is another file an import of that file. */
function othersAsExternal(self: string, modules: Modules): Plugin {
  return {
    name: 'others-as-external',
    setup(plugins) {
      plugins.onResolve({ filter: /^\./ }, ({ path, importer }) => {
        const imports = modules[relative('.', importer).replaceAll('\\', '/')]?.imports;
        const home = homeOf(imports?.find(({ original }) => original === path)?.path ?? '');
        return home && home !== self ? { path: `./${home}.js`, external: true } : undefined;
      });
    },
  };
}

async function exportsOf(file: string): Promise<string[]> {
  const options = { write: false, format: 'esm', logLevel: 'error', metafile: true } as const;
  const { metafile } = await build({ ...options, entryPoints: [file] });
  return Object.values(metafile.outputs).flatMap((output) => output.exports);
}

/**
 * The source of a file that exports all that these modules do, as plain properties. esbuild's own
 * exports are getters, which are slow to set up and to call, and which a test cannot spy on.
 * esbuild refuses this source if two of the modules export the same name.
 */
async function plainExports(files: string[]): Promise<string> {
  const lists = await Promise.all(files.map(async (file) => (await exportsOf(file)).join(', ')));
  const imports = files.map((file, at) => `import { ${lists[at]} } from './${file}';`);
  return [...imports, `module.exports = { ${lists.join(', ')} };`].join('\n');
}

/**
 * The source of a shared file such as the core, which exports each module that another file
 * imports.
 */
async function sharedSource(name: string, modules: Modules): Promise<string> {
  const files = Object.entries(modules)
    .filter(([importer]) => ![name, 'without-addon'].includes(homeOf(importer) ?? ''))
    .flatMap(([, { imports }]) => imports.map(({ path }) => path))
    .filter((file) => homeOf(file) === name);
  return plainExports([...new Set(files)].sort());
}

/** An entry point with a default export is that very object under `require`. */
async function librarySource(file: string): Promise<string> {
  if (!(await exportsOf(file)).includes('default')) return plainExports([file]);
  return `import main from './${file}';\nmodule.exports = main;`;
}

async function writeFile(name: string, source: BuildOptions, plugins: Plugin[]): Promise<void> {
  await build({
    ...COMMON,
    ...source,
    outfile: `dist/${name}.js`,
    plugins: [builtinsWithoutRequire, ...plugins],
    banner: { js: "'use strict';" },
    sourcemap: Boolean(process.env.PYINPUT_SOURCE_MAPS),
    sourcesContent: false,
  });
}

export async function bundle(): Promise<void> {
  const entryPoints = [...Object.values(LIBRARIES), ...Object.values(PROGRAMS)];
  const survey = { ...COMMON, entryPoints, outdir: 'dist', write: false, metafile: true } as const;
  const modules = (await build(survey)).metafile.inputs;
  const writeLinked = (name: string, source: BuildOptions): Promise<void> =>
    writeFile(name, source, [othersAsExternal(name, modules)]);
  const inline = (contents: string): BuildOptions => ({ stdin: { contents, resolveDir: '.' } });

  for (const name of ['core', 'editor', 'drop-ins']) {
    await writeLinked(name, inline(await sharedSource(name, modules)));
  }
  for (const [name, file] of Object.entries(SELF_CONTAINED)) {
    await writeFile(name, { entryPoints: [file] }, []);
  }
  for (const [name, file] of Object.entries(PROGRAMS)) {
    await writeLinked(name, { entryPoints: [file] });
  }
  for (const [name, file] of Object.entries(LIBRARIES)) {
    const exported = await exportsOf(file);
    await writeLinked(name, inline(await librarySource(file)));
    writeModuleFiles(name, file, exported);
  }
  writeAddonEntries();
  for (const file of ['prelude.py', 'prelude.cjs']) {
    copyFileSync(`lib/cli/cpython/${file}`, `dist/${file}`);
  }
  // Under its own name, this file would make package managers compile the addon at every install.
  copyFileSync('binding.gyp', 'dist/addon.gyp');
  for (const file of LICENCES)
    copyFileSync(`node_modules/${file}`, `dist/${dirname(file)}.license`);
}
