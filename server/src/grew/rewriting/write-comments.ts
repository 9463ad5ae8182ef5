/** Writes the comments that commands have set or deleted. */
import type { Layout } from '../../conllu/columns';
import { nameOfComment, setComment } from '../../conllu/comments';
import { applyEdits } from '../../conllu/edits';
import { readSentence } from '../../conllu/sentence';
import type { Graph } from '../graph/graph';

/** A request names these comments with `_` for their space. */
const SPACED = /^(newdoc|newpar)_(id)$/;

export function withComments(text: string, layout: Layout, { changedMetadata }: Graph): string {
  let result = text;
  for (const [key, value] of changedMetadata) {
    const sentence = readSentence(result, layout);
    const name = sentence.comments.map(nameOfComment).find((each) => each.replaceAll(' ', '_') === key);
    result = applyEdits(result, setComment(sentence, name ?? key.replace(SPACED, '$1 $2'), value || undefined));
  }
  return result;
}
