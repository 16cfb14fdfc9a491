// The two forms of a report: plain text for a terminal or a log, and GitHub's Markdown.
import { stripVTControlCharacters } from 'node:util';
import { paint, table } from './display';

/** Text from a program or a record must have passed through `escapeControls` already. */
export interface Layout {
  table(header: string[], rows: string[][]): string;
  /** Lists names, each with what it stands for. */
  legend(entries: [name: string, meaning: string][]): string;
  /** Shows one line, which may come from a program or a record, as the report's title. */
  title(text: string): string;
  /** Shows lines as they are, wherever they come from. */
  block(text: string): string;
  /** Shows a sentence that holds only this command's own words. */
  sentence(text: string): string;
}

export const PLAIN_TEXT: Layout = {
  table,
  legend: (entries) =>
    entries.map(([name, meaning]) => `${paint('bold', `${name}:`)} ${meaning}`).join('\n'),
  title: (text) => paint('bold', text),
  block: (text) => text,
  sentence: (text) => text,
};

/** Words, commas, round brackets and version numbers, none of which means anything in Markdown. */
const HARMLESS = /^(?:[a-z(](?:[a-z\d ,()]|(?<=\d)\.(?=\d))*(?<! )|\d*)$/i;

function backticksAround(text: string, fewest: number): string {
  const runs = text.match(/`+/g) ?? [];
  return '`'.repeat(runs.reduce((most, run) => Math.max(most, run.length + 1), fewest));
}

/**
 * Backslashes would not do, because GitHub still finds mentions, links and emoji in escaped text.
 */
function inline(coloured: string): string {
  const text = stripVTControlCharacters(coloured);
  if (HARMLESS.test(text)) return text;
  const backticks = backticksAround(text, 1);
  const padding = /^[` ]|[` ]$/.test(text) ? ' ' : '';
  return backticks + padding + text + padding + backticks;
}

/**
 * A bar ends a cell even inside a code span, unless it follows a backslash. Renderers disagree
 * about a bar that follows two, so a backslash of the text's own is spelled out there.
 */
const cell = (text: string): string =>
  inline(text).replaceAll('\\|', '\\x5c|').replaceAll('|', '\\|');

export const MARKDOWN: Layout = {
  table: (header, rows) =>
    [header.map(cell), header.map(() => '---'), ...rows.map((row) => row.map(cell))]
      .map((cells) => `| ${cells.join(' | ')} |`)
      .join('\n'),
  legend: (entries) =>
    entries.map(([name, meaning]) => `- ${inline(name)}: ${inline(meaning)}`).join('\n'),
  title: (text) => `**${inline(text)}**`,
  block(coloured) {
    const text = stripVTControlCharacters(coloured);
    const fence = backticksAround(text, 3);
    return `${fence}text\n${text}\n${fence}`;
  },
  sentence: stripVTControlCharacters,
};

export const layoutFor = (isMarkdown: boolean | undefined): Layout =>
  isMarkdown ? MARKDOWN : PLAIN_TEXT;
