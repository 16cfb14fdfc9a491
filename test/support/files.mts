// Uses pyinput's files in this process, and closes them whatever happens.
import { open } from 'pyinput';
import { scratchFile } from './program.mts';

export function using(file, action) {
  try {
    return action(file);
  } finally {
    file[Symbol.dispose]();
  }
}

/** What `action` makes of a file that holds `content`. By default, its lines. */
export const reading = (content, options, action = (file) => file.readlines()) =>
  using(open(scratchFile(content), 'r', options), action);
