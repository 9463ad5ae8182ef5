/** Brings a draft into line with UD's rules: first words become heads, punctuation moves, and what cannot stand is marked. */
import { attribute, withAttribute } from '../../conllu/attributes';
import { STANDARD_LAYOUT } from '../../conllu/columns';
import { applyEdits, setCell } from '../../conllu/edits';
import { InputError } from '../../base/input-error';
import { readSentence } from '../../conllu/sentence';
import { settle } from '../../editing/settle';
import { fixText } from '../../rules/fixer';
import type { CheckOptions } from '../../rules/options';
import { REVIEW_MARK } from '../../rules/review-rules';

export function polish(draft: string, options: CheckOptions): string {
  const fixed = fixText(draft, { options, unsafe: true, name: '' }).text;
  let settled = fixed;
  try {
    settled = settle(fixed, [], STANDARD_LAYOUT, options);
  } catch (error) {
    // The checker will show what is left.
    if (!(error instanceof InputError)) throw error;
  }
  if (settled === fixed) return fixed;
  const [before, after] = [fixed, settled].map((text) => readSentence(text).words);
  const changed = after.filter((row, i) => row.deprel !== before[i].deprel && attribute(row.misc, REVIEW_MARK) === '');
  return applyEdits(
    settled,
    changed.flatMap((row) => setCell(row, 'misc', withAttribute(row.misc, REVIEW_MARK, 'label'))),
  );
}
