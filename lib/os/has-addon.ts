// This export is kept apart from addon.ts, whose types would make every user need @types/node.
import { hasAddon } from './addon';

/** Whether the native addon is in use. Without it, pyinput runs on Node's own `fs` and `tty`. */
export const isAddonInUse: boolean = hasAddon;
