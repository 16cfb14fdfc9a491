import type { Addon } from './addon';

/** Set by `pyinput/addon/<platform>`, which names one prebuild so that a bundler takes it along. */
export const carried: { load?: () => Addon } = {};
