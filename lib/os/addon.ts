// The addon that this process uses, or the stand-in for it. It is loaded once, as the package
// loads.
import { shared } from '../shared-state';
import type { Addon } from './addon-types';
import { loadAddon, type LoadedAddon } from './load-addon';

/** @internal */
export type * from './addon-types';

const own = loadAddon();

// The first copy of the package decides for all of them, because a process has one handler for each
// signal, and one stdin that is waited for and read in the same way.
const loaded = (shared.addon ??= own) as LoadedAddon;

/** @internal Its type would make every user need @types/node. */
export const addon: Addon = loaded.addon;

/** @internal `launch` uses this copy's own, so that it works beside a bundle that has no addon. */
export const ownAddon: Addon = own.addon;

/** Whether the native addon is in use. Without it, pyinput runs on Node's own `fs` and `tty`. */
export const hasAddon: boolean = loaded.hasAddon;

/** One sentence that says whether the addon is in use, and why. */
export const addonStatus: string = loaded.addonStatus;
