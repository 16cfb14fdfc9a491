import { chosenEditor } from './editor/backend';
import { shared } from './shared-state';

shared.isEditorOn = true;

/** Which editor is in use: the system's GNU Readline, or the built-in one. */
export const backend: 'readline' | 'builtin' = chosenEditor().name;

export {
  complete,
  getBegidx,
  getCompleter,
  getCompleterDelims,
  getCompletionType,
  getEndidx,
  setCompleter,
  setCompleterDelims,
  setCompletionDisplayMatchesHook,
} from './editor/api/completion';
export {
  getLineBuffer,
  getPreInputHook,
  insertText,
  parseAndBind,
  readInitFile,
  redisplay,
  setPreInputHook,
  setStartupHook,
} from './editor/api/editing';
export {
  appendHistoryFile,
  getHistoryLength,
  persistHistory,
  type PersistHistoryOptions,
  readHistoryFile,
  setHistoryLength,
  writeHistoryFile,
} from './editor/api/history-files';
export {
  addHistory,
  clearHistory,
  getCurrentHistoryLength,
  getHistoryItem,
  removeHistoryItem,
  replaceHistoryItem,
  setAutoHistory,
} from './editor/api/history-list';
export type { Completer } from './editor/completion';
