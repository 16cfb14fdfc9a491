// Reads a page of the manual. It is plain JavaScript because tests import it too.
import { readFileSync } from 'node:fs';
import Slugger from 'github-slugger';
import { marked } from 'marked';

/**
 * @typedef {object} CodeBlock
 * @property {string} language
 * @property {string | undefined} title The file's name, from a fence such as "js title=app.mjs".
 * @property {string} heading The nearest heading above.
 * @property {number} line The line of the opening fence.
 * @property {string} code
 * @property {string[]} comments The text of the HTML comments right above the fence.
 */

/**
 * A page's code blocks, the targets of its links and images, and the anchors of its headings.
 *
 * @param {string | URL} path
 */
export function readPage(path) {
  const source = readFileSync(path, 'utf8').replaceAll('\r\n', '\n');
  const lines = source.split('\n');
  const slugger = new Slugger();
  /** @type {{ blocks: CodeBlock[], links: string[], anchors: string[] }} */
  const page = { blocks: [], links: [], anchors: [] };
  let heading = '';
  let linesSeen = 0;
  /** @type {string[]} */
  let comments = [];

  void marked.walkTokens(marked.lexer(source), (token) => {
    if (token.type === 'link' || token.type === 'image') page.links.push(token.href);
    if (token.type === 'heading') {
      heading = token.text;
      page.anchors.push(slugger.slug(heading));
    }
    if (token.type === 'html') {
      comments.push(
        ...Array.from(token.raw.matchAll(/<!--(.*?)-->/gs), ([, text = '']) => text.trim()),
      );
    } else if (token.type !== 'space' && token.type !== 'code') comments = [];
    if (token.type !== 'code' || token.codeBlockStyle === 'indented') return;
    const raw = token.raw.trim().split('\n');
    const line = lines.findIndex((text, at) => at >= linesSeen && text.includes(raw[0] ?? '')) + 1;
    linesSeen = line + raw.length - 1;
    const [, language = '', title] = /^(\S*)(?: title=(\S+))?/.exec(token.lang ?? '') ?? [];
    page.blocks.push({ language, title, heading, line, code: `${token.text}\n`, comments });
    comments = [];
  });
  return page;
}
