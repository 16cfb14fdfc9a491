// Reads the samples of a page, and the HTML comments above them that say how each is run.
import { readPage } from '../markdown.mjs';

/** Text to wait for, and the keys to type once it has appeared. */
export type Turn = [prompt: string, keys: string];

/** What the comments above a sample say. CONTRIBUTING.md describes each. */
export interface Markers {
  typed?: Turn[];
  stdin?: string;
  prints?: string[];
  setup?: string;
  run?: true;
  notRun?: string;
}

export interface Sample {
  page: string;
  /** The line of the opening fence. */
  line: number;
  language: string;
  /** The name of the file that the sample is saved as, if the page gives one. */
  title: string | undefined;
  code: string;
  markers: Markers;
}

/** The file extension for each language that is type-checked and run by Node. */
export const EXTENSIONS = new Map([
  ...['js', 'javascript', 'mjs'].map((language) => [language, 'mjs'] as const),
  ...['ts', 'typescript', 'mts'].map((language) => [language, 'mts'] as const),
  ['cjs', 'cjs'],
]);

const MARKER_READERS: Record<string, (value: string) => Markers> = {
  typed: (value) => ({ typed: JSON.parse(`[${value}]`) as Turn[] }),
  stdin: (value) => ({ stdin: JSON.parse(value) as string }),
  prints: (value) => ({ prints: JSON.parse(`[${value}]`) as string[] }),
  setup: (value) => ({ setup: value }),
  run: () => ({ run: true }),
  'not run': (value) => ({ notRun: value }),
  'prettier-ignore': () => ({}),
};

function readMarker(comment: string, place: string): Markers {
  const [, name = '', value = ''] = /^([^:]*):?\s*(.*)$/s.exec(comment)!;
  try {
    if (Object.hasOwn(MARKER_READERS, name)) return MARKER_READERS[name]!(value);
    throw new Error(`expected ${Object.keys(MARKER_READERS).join(', ')}`);
  } catch (error) {
    throw new Error(`${place}: bad marker "${name}": ${(error as Error).message}`);
  }
}

/** Every fenced block but those in `text`, which hold output and diagrams. */
export function samplesOf(page: string): Sample[] {
  return readPage(page)
    .blocks.filter(({ language, title }) => language !== 'text' || title)
    .map(({ line, language, title, code, comments }) => {
      const markers: Markers = {};
      for (const comment of comments)
        Object.assign(markers, readMarker(comment, `${page}:${line}`));
      return { page, line, language, title, code, markers };
    });
}
