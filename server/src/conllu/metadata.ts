/** The comments that carry meaning, and the sentence's text as its tokens spell it. */
import { hasItem } from './attributes';
import { WHITESPACE } from './blocks';
import { rangeBounds, type Row } from './row';
import type { Comment, Sentence } from './sentence';

const SPACE = `[${WHITESPACE}]`;
const SENTENCE_ID = new RegExp(`^#${SPACE}*sent_id${SPACE}*=${SPACE}*([^${WHITESPACE}]+)$`);
const TEXT_PREFIX = new RegExp(`^#${SPACE}*text${SPACE}*=${SPACE}*`);

export interface Metadata {
  readonly comment: Comment;
  readonly value: string;
}

/** Undefined unless the comment is a well-formed `sent_id`. */
export function idInComment(content: string): string | undefined {
  return SENTENCE_ID.exec(content)?.[1];
}

export function sentenceIds(sentence: Sentence): Metadata[] {
  const found: Metadata[] = [];
  for (const comment of sentence.comments) {
    const value = idInComment(comment.content);
    if (value !== undefined) found.push({ comment, value });
  }
  return found;
}

export function textComments(sentence: Sentence): Metadata[] {
  const found: Metadata[] = [];
  for (const comment of sentence.comments) {
    const match = TEXT_PREFIX.exec(comment.content);
    if (match) found.push({ comment, value: comment.content.slice(match[0].length) });
  }
  return found;
}

export function sentenceId(sentence: Sentence): string | undefined {
  return sentenceIds(sentence).at(0)?.value;
}

/** The surface tokens: multiword tokens, and the words outside them. */
export function tokensOf(sentence: Sentence): readonly Row[] {
  if (sentence.rows.length === sentence.words.length) return sentence.words;
  const covered = new Set<Row>();
  let first = 1;
  let last = 0;
  for (const row of sentence.rows) {
    if (row.kind === 'range') [first, last] = rangeBounds(row);
    else if (row.kind === 'word' && Number(row.id) >= first && Number(row.id) <= last) covered.add(row);
  }
  return sentence.rows.filter((row) => row.kind === 'range' || (row.kind === 'word' && !covered.has(row)));
}

export function isGlued(token: Pick<Row, 'misc'>): boolean {
  return hasItem(token.misc, 'SpaceAfter=No');
}

export function spellText(tokens: readonly Pick<Row, 'form' | 'misc'>[]): string {
  return tokens.map((token, i) => (isGlued(token) || i === tokens.length - 1 ? token.form : `${token.form} `)).join('');
}

/** The comments such as `# text_en` and `# translation`. */
export function translationsOf({ comments }: Sentence): string[] {
  return comments.flatMap(
    ({ content }) => /^#\s*(?:text_[a-z]{2,3}|translation|english)\s*=\s*(.*\S)/.exec(content)?.[1] ?? [],
  );
}

/** The comments of the form `# key = value`. `# newdoc id` is `newdoc_id` in a query. */
export function metadataOf({ comments }: Sentence): Map<string, string> {
  const metadata = new Map<string, string>();
  for (const { content } of comments) {
    const equals = content.indexOf('=');
    const key = content.slice(1, equals).trim().replaceAll(' ', '_');
    const value = content.slice(equals + 1).trim();
    if (equals >= 0) metadata.set(key, value.normalize());
  }
  return metadata;
}
