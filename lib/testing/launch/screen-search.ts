// Finds a pattern on the screen. The screen's text has no space at the end of a row, but a person
// sees blanks there, whether the program printed them or moved the cursor past them.

const ROW_END = String.raw`(?![^\n])`;
const SPACES = new Set([' ', '\\ ', '\\s']);

/** Makes each space outside a character class also match at the end of a row. */
function withBlankRowEnds(source: string, canNestClasses: boolean): string {
  let depth = 0;
  return source.replace(/\\[^]|[[\] ]/g, (token) => {
    if (token === '[' && (depth === 0 || canNestClasses)) depth++;
    else if (token === ']' && depth > 0) depth--;
    return depth === 0 && SPACES.has(token) ? `(?:${token}|${ROW_END})` : token;
  });
}

export function isOnScreen(screen: string, pattern: string | RegExp): boolean {
  const { source, flags } =
    typeof pattern === 'string'
      ? { source: pattern.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'), flags: '' }
      : pattern;
  return new RegExp(withBlankRowEnds(source, flags.includes('v')), flags).test(screen);
}
