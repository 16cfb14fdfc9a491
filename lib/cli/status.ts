// The command's exit statuses. This module imports nothing, so it runs before the package loads.
export const Status = { same: 0, different: 1, couldNotRun: 2 };

/** Node would exit with 1, which means "different". The package fails to load on a bad setting. */
export function failToLoad({ message }: Error): never {
  console.error(`pyinput: ${message.replace(/\p{Cc}/gu, ' ')}`);
  process.exit(Status.couldNotRun);
}

process.on('uncaughtException', failToLoad);
