export { launch } from './testing/launch/launch';
export type * from './testing/launch/types';
