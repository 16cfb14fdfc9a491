// The addon that this process uses, or the stand-in for it. It is loaded once, as the package
// loads.
import type { Addon } from './addon-types';
import { loadAddon } from './load-addon';

export type * from './addon-types';

const loaded = loadAddon();

export const addon: Addon = loaded.addon;

export const hasAddon: boolean = loaded.hasAddon;

/** One sentence that says whether the addon is in use, and why. */
export const addonStatus: string = loaded.addonStatus;
