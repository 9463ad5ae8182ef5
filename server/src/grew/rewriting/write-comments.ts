/** Writes the comments that commands have set or deleted. */
import { t } from '@vscode/l10n';
import type { Layout } from '../../conllu/columns';
import { nameOfComment, setComment } from '../../conllu/comments';
import { applyEdits } from '../../conllu/edits';
import { readSentence } from '../../conllu/sentence';
import type { Graph } from '../graph/graph';
import { Obstacle } from './application';

/** A request names these comments with `_` for their space. */
const SPACED = /^(newdoc|newpar)_(id)$/;

export function withComments(text: string, layout: Layout, { changedMetadata }: Graph): string {
  let result = text;
  for (const [key, value] of changedMetadata) {
    const sentence = readSentence(result, layout);
    const names = sentence.comments.map(nameOfComment).filter((each) => each.replaceAll(' ', '_') === key);
    if (names.length > 1)
      throw new Obstacle(t('It has the comment {0} more than once. Change those by hand.', names[0]));
    const name = names.at(0);
    result = applyEdits(result, setComment(sentence, name ?? key.replace(SPACED, '$1 $2'), value || undefined));
  }
  return result;
}
