import type { TextWindow } from './text-window';

/**
 * Where a bare `input()` may take a decoded line without deciding its route again. A call that
 * finds nothing to do but read opens it; whatever could change the route must close it.
 */
export const shortcut: { window: TextWindow | undefined } = { window: undefined };

export function closeShortcut(): void {
  shortcut.window = undefined;
}
