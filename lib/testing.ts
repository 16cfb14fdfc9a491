export { launch } from './testing/launch/launch';
export type * from './testing/launch/types';
export { matrix } from './testing/matrix/matrix';
export type * from './testing/matrix/types';
export { fakeInput, mockInput } from './testing/mock-input';
export { redirectStderr, redirectStdin, redirectStdout } from './testing/redirect';
export { stdioMgr } from './testing/stdio-mgr';
export { SystemExit } from './testing/capture/system-exit';
export type * from './testing/types';
