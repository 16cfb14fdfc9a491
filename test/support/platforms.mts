// Tests that are for some systems only. On any other they are listed as skipped.

function onlyIf(applies) {
  return {
    describe: (title, body) => (applies ? describe : describe.skip)(title, body),
    it: (title, body) => (applies ? it : it.skip)(title, body),
  };
}

export const posix = onlyIf(process.platform !== 'win32');
export const linux = onlyIf(process.platform === 'linux');
export const windows = onlyIf(process.platform === 'win32');
