// The addon that this process uses, or the stand-in for it. It is loaded once, as the package
// loads.
import { shared } from '../shared-state';
import type { Addon } from './addon-types';
import { loadAddon, type LoadedAddon } from './load-addon';

/** @internal */
export type * from './addon-types';

const own = loadAddon();

// Copies of the package use one addon, because a process has only one handler for each signal.
const first = (shared.addon ??= own) as LoadedAddon;
const loaded = first.hasAddon === own.hasAddon ? first : own;

/** @internal Its type would make every user need @types/node. */
export const addon: Addon = loaded.addon;

/** Whether the native addon is in use. Without it, pyinput runs on Node's own `fs` and `tty`. */
export const hasAddon: boolean = loaded.hasAddon;

/** One sentence that says whether the addon is in use, and why. */
export const addonStatus: string = loaded.addonStatus;
