/** `reviewed` vouches for the analysis that the reviewer saw, and so must not land on another. */
import type { Layout } from '../conllu/columns';
import { applyEdits } from '../conllu/edits';
import { readSentence, type Sentence } from '../conllu/sentence';
import { setStatus, statusOf } from '../conllu/status';
import { mapVersions, SIDES, type Versions } from './three-way';

const ANALYSED = ['form', 'lemma', 'upos', 'xpos', 'feats', 'head', 'deprel', 'deps'] as const;

const analysisOf = ({ rows }: Sentence): string =>
  rows.map((row) => ANALYSED.map((column) => row[column]).join('\t')).join('\n');
const isReviewed = (sentence: Sentence): boolean => statusOf(sentence) === 'reviewed';

/** A merged sentence that nobody has reviewed as it now is gets back the status that it had before. */
export function withEarnedStatus(
  merged: readonly string[],
  texts: Versions<readonly string[]>,
  layout: Layout,
): readonly string[] {
  const mayBeReviewed = (own: readonly string[]): boolean => own.some((text) => text.includes('reviewed'));
  if (!mayBeReviewed(merged)) return merged;
  const versions = mapVersions(texts, (own) => own.map((text) => readSentence(text, layout)));
  if (versions.base.some(isReviewed)) return merged;
  const seen = SIDES.flatMap((side) => versions[side].filter(isReviewed).map(analysisOf));
  const earlier = [...versions.ours, ...versions.theirs, ...versions.base]
    .map(statusOf)
    .find((status) => status === 'annotated');
  return merged.map((text) => {
    const sentence = readSentence(text, layout);
    const isUnearned = isReviewed(sentence) && !seen.includes(analysisOf(sentence));
    return isUnearned ? applyEdits(text, setStatus(sentence, earlier)) : text;
  });
}
