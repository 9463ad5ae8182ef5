/** The comment `# status = draft | annotated | reviewed`. A draft was filled by a machine, and nobody has read it. */
import { commentValue } from './comments';
import { deleteLine, type Edit, insertLineBefore, replaceLine } from './edits';
import type { Sentence } from './sentence';

export const STATUSES = ['draft', 'annotated', 'reviewed'] as const;
export type Status = (typeof STATUSES)[number];

/** This comment names the annotators' versions that a sentence has taken in. It comes and goes with them, also in an undo. */
export const ADJUDICATED = 'adjudicated';

const STATUS = /^#\s*status\s*=\s*(.*?)\s*$/;
const DRAFT = /^\ufeff?#[ \t]*status[ \t]*=[ \t]*(?:[Dd]raft|DRAFT)[ \t]*$/m;

/** `text` is a sentence's block. */
export function isDraft(text: string): boolean {
  return (text.includes('raft') || text.includes('DRAFT')) && DRAFT.test(text);
}

/** Undefined takes the status away. A value of the user's own stays. */
export function setStatus(sentence: Sentence, status: Status | undefined): Edit[] {
  const comments = sentence.comments.filter(({ content }) => STATUS.test(content));
  const comment = comments.at(0);
  const text = `# status = ${status}`;
  if (!comment) return status && sentence.rows.length > 0 ? insertLineBefore(sentence, sentence.rows[0], text) : [];
  const old = STATUS.exec(comment.content)?.[1].replace(/^(Draft|DRAFT)$/, 'draft');
  if (old === status || !STATUSES.some((known) => known === old)) return [];
  // A draft mark that stood before another status gives way to that one.
  if (old === 'draft' && comments.length > 1) return deleteLine(sentence, comment);
  return status ? replaceLine(comment, comment.text.replace(comment.content, text)) : deleteLine(sentence, comment);
}

/** Marks a sentence as a draft for a while. A status that it has stays behind the mark, and counts again once that is lifted. */
export function holdAsDraft(sentence: Sentence): Edit[] {
  const line = sentence.comments.find(({ content }) => STATUS.test(content)) ?? sentence.rows.at(0);
  return line && !isDraft(sentence.text) ? insertLineBefore(sentence, line, '# status = draft') : [];
}

export function liftDraft(sentence: Sentence): Edit[] {
  return isDraft(sentence.text) ? setStatus(sentence, undefined) : [];
}

/** Undefined for a value of the user's own too. */
export function statusOf(sentence: Sentence): Status | undefined {
  const value = isDraft(sentence.text) ? 'draft' : commentValue(sentence, 'status');
  return STATUSES.find((status) => status === value);
}

/** Whether somebody has put their name or their mark to it. */
export function isSignedOff(sentence: Sentence): boolean {
  const status = statusOf(sentence);
  return status === 'annotated' || status === 'reviewed';
}
