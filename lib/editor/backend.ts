import { RuntimeError } from '../errors';
import { native } from '../native';
import type { Editor } from './editor';
import { GnuEditor } from './gnu';

function chooseEditor(): Editor {
  const gnu = native.loadReadline();
  if (!gnu) throw new RuntimeError('GNU Readline 7 or later was not found');
  return new GnuEditor(gnu);
}

export const editor: Editor = chooseEditor();
