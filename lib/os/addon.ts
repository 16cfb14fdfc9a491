// The addon that this process uses, or the stand-in for it. It is loaded once, as the package
// loads.
import { shared } from '../shared-state';
import type { Addon } from './addon-types';
import { loadAddon, type LoadedAddon } from './load-addon';

export type * from './addon-types';

const own = loadAddon();

// Copies of the package use one addon, because a process has only one handler for each signal.
const first = (shared.addon ??= own) as LoadedAddon;
const loaded = first.hasAddon === own.hasAddon ? first : own;

export const addon: Addon = loaded.addon;

export const hasAddon: boolean = loaded.hasAddon;

/** One sentence that says whether the addon is in use, and why. */
export const addonStatus: string = loaded.addonStatus;
