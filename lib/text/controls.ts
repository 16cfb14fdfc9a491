const NAMED: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** Makes text from elsewhere safe to show, by spelling out what would command a terminal. */
export function escapeControls(text: string): string {
  return text.replace(/[\0-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g, (character) => {
    const hex = character.charCodeAt(0).toString(16).padStart(2, '0');
    return NAMED[character] ?? `\\${hex.length > 2 ? 'u' : 'x'}${hex}`;
  });
}

/** Text from elsewhere, in quotes for a message. */
export function quoted(text: string): string {
  return escapeControls(JSON.stringify(text));
}
