// prompt-sync's completion: each Tab puts the next match in place of the whole line.

/** Gets the line so far, and returns the lines that it could become. */
export type AutoCompleteFunction = (line: string) => readonly string[];

/** Runs `read` with Tab completing that way, and then puts the program's own completer back. */
export function withCyclingTab(autocomplete: AutoCompleteFunction, read: () => string): string {
  // Loaded only now, because loading it turns the editor on for the whole program.
  const readline = require('../readline') as typeof import('../readline');
  const [completer, delimiters] = [readline.getCompleter(), readline.getCompleterDelims()];
  const failures: unknown[] = [];
  let matches: readonly string[] = [];
  let at = 0;

  function nextMatch(line: string): string | null {
    if (line === matches[at]) at = (at + 1) % matches.length;
    else [matches, at] = [autocomplete(line), 0];
    // A Tab that left the line as it is would seem to do nothing.
    if (line === matches[at]) at = (at + 1) % matches.length;
    return matches[at] ?? null;
  }

  readline.parseAndBind('tab: complete');
  readline.setCompleterDelims('');
  readline.setCompleter((line, state) => {
    try {
      return state === 0 ? nextMatch(line) : null;
    } catch (error) {
      // The editor would swallow it.
      failures.push(error);
      return null;
    }
  });
  try {
    const line = read();
    if (failures.length > 0) throw failures[0];
    return line;
  } finally {
    readline.setCompleter(completer);
    readline.setCompleterDelims(delimiters);
  }
}
