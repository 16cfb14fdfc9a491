// Apart from addon.ts, whose types would make every user need @types/node.
import { hasAddon as isLoaded } from './addon';

/** Whether the native addon is in use. Without it, pyinput runs on Node's own `fs` and `tty`. */
export const hasAddon: boolean = isLoaded;
