// What the ways of drawing a line have in common. Places are as in layout.ts.

/** A painter starts with the cursor just after the prompt. Each method returns what to write. */
export interface Painter {
  paint(text: string, point: number): string;
  /** Erases the prompt's last line and the text, and goes to where they started. */
  erase(): string;
  /** Goes to the start of the row below the text. */
  leave(): string;
}

/** After filling a row, a terminal stays on it until there is something more to show. */
export function endOfFullRow(from: number, to: number, columns: number): string {
  return to > from && to % columns === 0 ? ' \r' : '';
}
