// The one history list. The built-in editor reads it, and GNU Readline is given a copy.

export const history = {
  lines: [] as string[],
  /** Changes whenever the list does, other than by growing at its end. */
  revision: 0,
  isAutomatic: true,
  /** Told of each new line, but not of those read from a file. */
  onNewLine: undefined as ((line: string) => void) | undefined,
};

export function rememberLine(line: string): void {
  history.lines.push(line);
  history.onNewLine?.(line);
}

export function rememberAnswer(line: string): void {
  if (history.isAutomatic && line !== '' && line !== history.lines.at(-1)) rememberLine(line);
}
