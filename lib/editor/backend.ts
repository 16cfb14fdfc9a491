// Chooses the editor, once.
import { check, oneOf } from '../check';
import { RuntimeError } from '../errors';
import { isMainThread } from '../node/loaded-modules';
import { addon } from '../os/addon';
import { BuiltinEditor } from './builtin/editor';
import type { Editor } from './editor';
import { GnuEditor } from './gnu';

function chooseEditor(): Editor {
  const forced = process.env.PYINPUT_EDITOR || undefined;
  if (forced) check('PYINPUT_EDITOR', forced, oneOf(['readline', 'builtin']));
  // GNU Readline has one state for the whole process, so it belongs to the main thread.
  if (forced !== 'builtin' && isMainThread()) {
    const gnu = addon.loadReadline();
    if (gnu) return new GnuEditor(gnu);
    if (forced) {
      throw new RuntimeError(
        'PYINPUT_EDITOR is "readline", but GNU Readline 7 or later was not found; ' +
          'unset it to use the built-in editor',
      );
    }
  }
  return new BuiltinEditor();
}

let chosen: Editor | undefined;

/** The first call chooses. A program that only asks for a password never loads GNU Readline. */
export function chosenEditor(): Editor {
  return (chosen ??= chooseEditor());
}
