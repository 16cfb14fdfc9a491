import type { TextReader } from '../files/text-reader';
import type { TextWindow } from '../files/text-window';

/**
 * Where a bare `input()` may take a line without deciding its route again. A call that finds
 * nothing to do but read opens it; whatever could change the route must close it.
 */
export const shortcut: { reader: TextReader | undefined; window: TextWindow | undefined } = {
  reader: undefined,
  window: undefined,
};

export function setShortcut(reader: TextReader | undefined): void {
  shortcut.reader = reader;
  shortcut.window = reader?.window;
}
