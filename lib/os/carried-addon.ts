import type { Addon } from './addon-types';

/**
 * `pyinput/addon/<platform>` sets `load`, and names one prebuild there so that a bundler takes it
 * along. That has to happen before the core loads, so this module is a file of its own in dist/.
 */
export const carried: { load?: () => Addon } = {};
