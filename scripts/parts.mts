// Divides the modules of lib/ among the files of dist/, so that each module is in exactly one.
import type { Metafile } from 'esbuild';

type Edge = Metafile['inputs'][string]['imports'][number];

export interface Plan {
  /** The name of the file that holds each shared module. The rest go in their one entry point. */
  partOf: Map<string, string>;
  /** The modules of each part, each after those that it imports. */
  parts: Map<string, string[]>;
  /** The modules that are used from another file. */
  linked: Set<string>;
}

export interface Roots {
  /** These and what they import are one file, however many share it. */
  core: string[];
  libraries: string[];
  programs: string[];
  /** Modules that load at their first use, though they are imported in the usual way. */
  deferred: string[];
}

export function planParts({ inputs }: Metafile, roots: Roots): Plan {
  const edgesOf = (file: string): Edge[] =>
    (inputs[file]?.imports ?? []).filter((edge) => !edge.external);
  const importsOf = (file: string): string[] => edgesOf(file).map(({ path }) => path);
  const eagerImportsOf = (file: string): string[] =>
    edgesOf(file)
      .filter(({ kind, path }) => kind === 'import-statement' && !roots.deferred.includes(path))
      .map(({ path }) => path);
  const reach = (starts: string[], next: typeof importsOf): Set<string> => {
    const found = new Set(starts);
    for (const file of found) for (const other of next(file)) found.add(other);
    return found;
  };
  const heights = new Map<string, number>();
  const heightOf = (file: string): number => {
    if (!heights.has(file)) {
      heights.set(file, 0);
      heights.set(file, 1 + Math.max(0, ...eagerImportsOf(file).map(heightOf)));
    }
    return heights.get(file)!;
  };

  const inLibrary = reach(roots.libraries, importsOf);
  const onDemand = [...inLibrary].flatMap((file) =>
    importsOf(file).filter((path) => !eagerImportsOf(file).includes(path)),
  );
  const inPrograms = roots.programs.map((program) => reach([program], importsOf));
  const users = [
    ...[...new Set([...roots.libraries, ...onDemand])].map((root) => reach([root], eagerImportsOf)),
    ...inPrograms.map((files) =>
      reach(
        [...files].filter((file) => !inLibrary.has(file)),
        eagerImportsOf,
      ),
    ),
  ];
  const core = reach(roots.core, eagerImportsOf);
  const imported = new Set([...roots.core, ...Object.keys(inputs).flatMap(importsOf)]);

  // Modules that the same roots need go together. Leaves come first, for the sake of a part that
  // loads while the core is still loading.
  const groups = new Map<string, string[]>();
  for (const file of [...imported].sort((a, b) => heightOf(a) - heightOf(b))) {
    const neededBy = users.flatMap((files, at) => (files.has(file) ? [at] : []));
    const isOwnedByOneEntry = neededBy.length === 1 && !reach(onDemand, eagerImportsOf).has(file);
    if (isOwnedByOneEntry && !core.has(file)) continue;
    const key = core.has(file) ? 'core' : neededBy.join();
    groups.set(key, [...(groups.get(key) ?? []), file]);
  }

  const parts = new Map<string, string[]>();
  for (const [key, files] of groups) {
    const top = files.at(-1)!.replace(/^lib\/|^.*node_modules\/|(\/index)?\.\w+$/g, '');
    parts.set(key === 'core' ? key : `${top.replaceAll('/', '-')}.part`, files);
  }
  const partOf = new Map([...parts].flatMap(([name, files]) => files.map((file) => [file, name])));
  const linked = new Set([...roots.core, ...roots.libraries, ...onDemand]);
  for (const file of Object.keys(inputs)) {
    for (const path of importsOf(file)) if (partOf.get(path) !== partOf.get(file)) linked.add(path);
  }
  return { partOf, parts, linked };
}
