/** Why the parser leaves a sentence, or a row of it, as it is. */
import { LIMITS } from '../../conllu/limits';
import type { Sentence } from '../../conllu/sentence';
import { canParse } from '../../parser/suggestions/constrained-decoder';

export interface Omission {
  readonly line: number;
  readonly message: string;
}

export const TOO_LONG: Omission = {
  line: 0,
  message: `this sentence was left as it is, because it is over the limit of ${LIMITS.wordsToParse} words.`,
};

export function whyIncomplete(sentence: Sentence): Omission | undefined {
  if (sentence.words.length > LIMITS.wordsToParse) return TOO_LONG;
  if (sentence.words.length > 0 && !canParse(sentence))
    return { line: 0, message: 'this sentence was left as it is, because two of its words have the same id.' };
  const damaged = sentence.words.find((row) => row.damaged);
  return (
    damaged && { line: damaged.index, message: 'this row was left as it is, because its columns cannot be told apart.' }
  );
}
