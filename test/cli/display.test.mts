import { shorten } from '../../lib/cli/display.ts';
import { escapeControls } from '../../lib/text/controls.ts';
import { table } from '../support/table.mts';

describe("the command's text", () => {
  table('escapeControls', escapeControls, [
    ['é 日本', 'é 日本'],
    ['a\r\n\tb', 'a\\r\\n\\tb'],
    ['\x1b]0;title\x07', '\\x1b]0;title\\x07'],
    ['\0\x7f\x9b', '\\x00\\x7f\\x9b'],
  ]);

  table('shorten', shorten, [
    ['0123456789', 10, '0123456789'],
    ['0123456789a', 10, '0123…789a'],
  ]);
});
