export {
  EOFError,
  OSError,
  RuntimeError,
  TimeoutError,
  UnicodeDecodeError,
  UnicodeEncodeError,
  ValueError,
} from './errors';
export { open } from './files/open';
export { print } from './files/print';
export { StringIO } from './files/string-io';
export { sys } from './files/sys';
export { input, route } from './input/input';
export { sleep } from './input/sleep';
export { float } from './numbers/float';
export { int } from './numbers/int';
export { floats, ints } from './numbers/rows';
export { ask, choose, confirm, getpass, readKey } from './questions/blocking-api';
export { hasAddon } from './os/addon';
export { KeyboardInterrupt } from './wait/keyboard-interrupt';
export type * from './types';
