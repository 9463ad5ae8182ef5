/** Comments of the form `# name = value`. */
import { BYTE_ORDER_MARK, lineEndOf } from './blocks';
import { deleteLine, type Edit, insertLineBefore, replaceLine } from './edits';
import type { Comment, Sentence } from './sentence';

const FILE_HEADER = /^\ufeff?(?:#[ \t]*global\.\w+[ \t]*=.*(?:\r\n|\r|\n))*/;

export function nameOfComment({ content }: Comment): string {
  return content.slice(1).split('=', 1)[0].trim();
}

export function commentValue({ comments }: Sentence, name: string): string | undefined {
  return comments
    .find((comment) => nameOfComment(comment) === name)
    ?.content.replace(/^[^=]*=?/, '')
    .trim();
}

/** Undefined takes the comment away. A new one comes last. */
export function setComment(sentence: Sentence, name: string, value: string | undefined): Edit[] {
  const comment = sentence.comments.find((each) => nameOfComment(each) === name);
  if (value === undefined) return comment ? deleteLine(sentence, comment) : [];
  if (commentValue(sentence, name) === value) return [];
  const text = `# ${name} = ${value
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .normalize()}`;
  if (comment) return replaceLine(comment, text);
  return sentence.rows.length > 0 ? insertLineBefore(sentence, sentence.rows[0], text) : [];
}

/** What the first block of a file holds for the whole file: a byte order mark, and comments such as `global.columns`. */
export function headerOf(text: string): string {
  return FILE_HEADER.exec(text)?.[0] ?? '';
}

/** A block's text as it can stand anywhere in a file: without the header, and with a blank line at its end. */
export function movable(text: string): string {
  const own = text.slice(headerOf(text).length).replace(BYTE_ORDER_MARK, '');
  return own.replace(/(?:\r\n|\r|\n)[ \t\r\n]*$/, '') + lineEndOf(text).repeat(2);
}
