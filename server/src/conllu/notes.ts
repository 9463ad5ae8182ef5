/** "Come back to this": `ToDo` in a word's MISC, and a `# todo` comment for a sentence. Both are valid CoNLL-U. */
import { attribute, withAttribute, withoutAttribute } from './attributes';
import { deleteLine, type Edit, replaceLine, setCell } from './edits';
import type { Row } from './row';
import type { Sentence } from './sentence';

export const NOTE = 'ToDo';
const COMMENT = /^#\s*todo\s*=(.*)$/;
/** Stands for a mark without a note. */
const UNNAMED = 'Yes';

/** A cheap test of a block's text. */
export const mayHaveNotes = (text: string): boolean => text.includes('ToDo=') || text.includes('todo');

export function wordNote({ misc }: Row): string | undefined {
  const value = attribute(misc, NOTE);
  if (value === '') return undefined;
  return value === UNNAMED ? '' : value.replace(/\\([p\\])/g, (_, sign) => (sign === 'p' ? '|' : '\\'));
}

export function sentenceNote({ comments }: Sentence): string | undefined {
  const value = comments.map(({ content }) => COMMENT.exec(content)?.[1].trim()).find((each) => each !== undefined);
  return value === UNNAMED ? '' : value;
}

/** Of two notes as they are stored. */
export function joinedNotes(first: string, second: string): string {
  return [...new Set([first, second])].filter((note) => note !== UNNAMED).join('; ') || UNNAMED;
}

const tidied = (note: string): string =>
  note
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .normalize() || UNNAMED;

/** Null takes the mark away. A bar is escaped as in `SpacesAfter`. */
export function setWordNote(row: Row, note: string | null): Edit[] {
  if (note === null) return setCell(row, 'misc', withoutAttribute(row.misc, NOTE));
  const escaped = tidied(note).replaceAll('\\', '\\\\').replaceAll('|', '\\p');
  return setCell(row, 'misc', withAttribute(row.misc, NOTE, escaped));
}

export function setSentenceNote(sentence: Sentence, note: string | null): Edit[] {
  const comment = sentence.comments.find(({ content }) => COMMENT.test(content));
  const line = comment && sentence.lines[comment.index];
  if (note === null) return line ? deleteLine(sentence, line) : [];
  const text = `# todo = ${tidied(note)}`;
  if (line) return replaceLine(line, text);
  const [{ offset }] = sentence.rows;
  return [{ start: offset, end: offset, text: text + (/\r\n|\r|\n/.exec(sentence.text)?.[0] ?? '\n') }];
}
