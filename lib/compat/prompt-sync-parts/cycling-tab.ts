// prompt-sync's completion: each Tab puts the next match in place of the whole line.

/** Gets the line so far, and returns the lines that it could become. */
export type Autocomplete = (line: string) => readonly string[];

/** Returns a function that gives the line after one more Tab. */
export function cyclingTab(autocomplete: Autocomplete): (line: string) => string {
  let matches: string[] = [];
  let at = 0;
  return (line) => {
    if (line === matches[at]) at = (at + 1) % matches.length;
    else [matches, at] = [Array.from(autocomplete(line), String), 0];
    // A Tab that left the line as it is would seem to do nothing.
    if (line === matches[at]) at = (at + 1) % matches.length;
    return matches[at] ?? line;
  };
}
