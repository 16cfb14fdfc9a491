// What a key's command is given, and what it reports.
import type { EditedText } from './edited-text';
import type { Recall } from './recall';
import type { Screen } from './screen';

/** What a command did, where the next command acts on that. `failed` rings the bell. */
export type Outcome = 'killed' | 'yanked' | 'ambiguous' | 'failed' | void;

export interface Context {
  line: EditedText;
  recall: Recall;
  screen: Screen;
  /** The outcome of the command before. */
  last: Outcome;
}
