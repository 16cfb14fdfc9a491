// Whatever goes wrong ends the command with one line and a status that cannot mean "different".
import { escapeControls } from '../text/controls';
import { failToLoad, Status } from './status';

export function fail({ code, message }: NodeJS.ErrnoException): never {
  const isUsage = code?.startsWith('ERR_PARSE_ARGS');
  // A reader that left, such as `head`, has had all that it wanted.
  if (code !== 'EPIPE') {
    console.error(`pyinput: ${escapeControls(isUsage ? message.replaceAll('\n', ' ') : message)}`);
  }
  if (isUsage) console.error(`See "pyinput ${process.argv[2]} --help".`);
  process.exit(Status.couldNotRun);
}

process.off('uncaughtException', failToLoad).on('uncaughtException', fail);
