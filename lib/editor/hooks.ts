// The program's callbacks and completion settings, which both editors obey.

export type Completer = (text: string, state: number) => string | null | undefined;

export const hooks = {
  startup: null as (() => void) | null,
  preInput: null as (() => void) | null,
  completer: null as Completer | null,
  delimiters: ' \t\n`~!@#$%^&*()-=+[{]}\\|;:\'",<>/?',
  /** The range of the line that was last completed. */
  begin: 0,
  end: 0,
};

/** As in Python, an error in a callback does not end the question. */
function quietly<T>(callback: () => T): T | undefined {
  try {
    return callback();
  } catch {
    return undefined;
  }
}

export function runEditorHook(name: 'startup' | 'preInput'): void {
  quietly(() => hooks[name]?.());
}

/** The completer's replacements for the part of `line` from `begin` to `end`. */
export function findCompletions(line: string, begin: number, end: number): string[] {
  Object.assign(hooks, { begin, end });
  const text = line.slice(begin, end);
  const matches: string[] = [];
  for (;;) {
    const match = quietly(() => hooks.completer?.(text, matches.length));
    if (typeof match !== 'string') return matches;
    matches.push(match);
  }
}
