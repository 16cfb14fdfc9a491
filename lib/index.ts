export { ask, choose, confirm, getpass, input, readKey, route } from './blocking-api';
export {
  EOFError,
  KeyboardInterrupt,
  OSError,
  RuntimeError,
  TimeoutError,
  UnicodeDecodeError,
  UnicodeEncodeError,
  ValueError,
} from './errors';
export { open } from './io/open';
export { StringIO } from './io/string-io';
export { sys } from './io/sys';
export { print } from './print';
export type * from './types';
