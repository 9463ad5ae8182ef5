/** The hints of a review. They come from a model, so they are found apart from the other rules. */
import type { RuleTable } from './rule';

/** The MISC attribute with which an import marks a guess. */
export const REVIEW_MARK = 'ToReview';

export const rules = {
  'unlikely-head': {
    level: 5,
    severity: 'hint',
    own: true,
    about: 'The parser is confident of another head. See [Review](reviewing.md#the-review).',
    example: null,
  },
  'unlikely-label': {
    level: 5,
    severity: 'hint',
    own: true,
    about: 'The parser agrees on the head and is confident of another label.',
    example: null,
  },
  'unlikely-lemma': {
    level: 5,
    severity: 'hint',
    own: true,
    about: 'This form occurs at least five times in the treebank, and nearly always has another lemma.',
    example: null,
  },
  'unlikely-tag': {
    level: 5,
    severity: 'hint',
    own: true,
    about: 'This form occurs at least five times in the treebank, and nearly always has another UPOS or XPOS.',
    example: null,
  },
  'marked-for-review': {
    level: 5,
    severity: 'hint',
    own: true,
    about: 'Headway had to guess here when it imported the file. It marked the word with `ToReview` in MISC.',
    example: null,
  },
} satisfies RuleTable;

/** Whether only the review finds this rule's problems, because it takes a model. */
export function needsModel(id: string): boolean {
  return id.startsWith('unlikely-') && id in rules;
}
