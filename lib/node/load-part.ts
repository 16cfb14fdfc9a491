// The build has the files of dist/ that load at first use come through here. See scripts/bundle.mts.
const fs = require('node:fs') as typeof import('node:fs');
const { readFileSync, realpathSync } = fs;

/** Node loads a file with these two functions, which a program's test may have stubbed by now. */
export function loadPart<T>(load: () => T): T {
  const present = { readFileSync: fs.readFileSync, realpathSync: fs.realpathSync };
  if (present.readFileSync === readFileSync && present.realpathSync === realpathSync) return load();
  Object.assign(fs, { readFileSync, realpathSync });
  try {
    return load();
  } finally {
    Object.assign(fs, present);
  }
}
