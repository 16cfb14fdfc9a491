// The originals pass over an option that they have no use for. The drop-ins do too, so that no
// working program stops, but they say so: a mistyped `hideEchoBack` shows a password.
import { warnOnce } from '../check';

export function warnOfUnusedOptions(library: string, options: unknown, known: string[]): void {
  if (options === undefined || options === null) return;
  if (typeof options !== 'object') return warnOnce(`${library} ignores options that are no object`);
  for (const name of Object.keys(options)) {
    // Numbers come from the array that `map` passes, or from a string that was warned of.
    const isKnown = known.includes(name) || /^\d+$/.test(name);
    if (!isKnown) warnOnce(`${library} ignores the option ${JSON.stringify(name)}`);
  }
}
