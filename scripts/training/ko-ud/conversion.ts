/** Converts trees for `ko-ud`, and chooses those that it may learn from. */
import { inUdTerms } from '../../../server/src/formats/ud/korean-trees';
import { sentenceOf } from '../../../server/src/parser/models/sentence-of';
import type { Example } from '../../../server/src/parser/models/tokens';
import { checkAnnotation, errorsIn } from '../../../server/src/rules/check-sentence';
import { checkOptions } from '../../../server/src/rules/options';
import { wordLists } from './word-lists';

const OPTIONS = checkOptions({ language: 'ko' });

export function converted(example: Example): Example {
  return inUdTerms({ ...example, tokens: example.tokens.map((token) => wordLists().mended(token)) });
}

export function isValid({ tokens, heads, labels }: Example): boolean {
  return errorsIn(checkAnnotation(sentenceOf(tokens, heads, labels), OPTIONS, 'cells')).length === 0;
}

/** A sentence with a wrong space, or with a word that no analyser knew, would teach the model to give up. */
export function isFullyAnalysed({ tokens, labels }: Example): boolean {
  const hasUnknownWord = tokens.some(({ upos, xpos }) => upos === 'X' || upos === 'PART' || /\bNA\b/.test(xpos));
  return !hasUnknownWord && !labels.includes('dep');
}
