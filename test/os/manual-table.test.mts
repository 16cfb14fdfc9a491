// Keeps the manual's table of what differs without the addon in step with the tests' markers.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { marked } from 'marked';
import { ROOT } from '../support/program.mts';

const MARKER =
  /(?<!function )\b(?:needsAddon|differsWithoutAddon|envWithoutAddon)\(\s*(?:(['"])(.*?)\1)?/g;

function subjectsInManual() {
  const tokens = marked.lexer(readFileSync(join(ROOT, 'docs/shipping.md'), 'utf8'));
  const tables = tokens.filter(({ header }) => header?.[1]?.text === 'Without the addon');
  return tables.flatMap(({ rows }) => rows.map(([subject]) => subject.text));
}

/** A marker whose row is not a string literal has no subject, and so matches no row. */
function markersInTests() {
  const folder = join(ROOT, 'test');
  return readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith('.mts'))
    .flatMap((file) =>
      [...readFileSync(join(folder, file), 'utf8').matchAll(MARKER)].map(([, , subject]) => ({
        file,
        subject,
      })),
    );
}

describe("the manual's table of what differs without the addon", () => {
  it('has the row that each marker names', () => {
    const subjects = subjectsInManual();
    expect(markersInTests().filter(({ subject }) => !subjects.includes(subject))).to.eql([]);
  });

  it('has no row that no test names', () => {
    const named = markersInTests().map(({ subject }) => subject);
    expect(subjectsInManual().filter((subject) => !named.includes(subject))).to.eql([]);
  });
});
