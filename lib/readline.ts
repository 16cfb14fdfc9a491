import { editor } from './editor/backend';
import './editor/edit-line';
import { turnEditorOn } from './questions/options';

turnEditorOn();

/** Which editor is in use: the system's GNU Readline, or the built-in one. */
export const backend: 'readline' | 'builtin' = editor.name;
