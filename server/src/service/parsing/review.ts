/** A model's doubts as problems, with their fixes. */
import { t } from '@vscode/l10n';
import { attribute, withoutAttribute } from '../../conllu/attributes';
import type { Block } from '../../conllu/blocks';
import { setCell } from '../../conllu/edits';
import type { Sentence } from '../../conllu/sentence';
import type { CountedColumn } from '../../corpus/odd-cells';
import { percent } from '../../diagram/scene';
import { arcEdits } from '../../parser/suggestions/accept';
import type { Doubt } from '../../parser/suggestions/review';
import { dismissalKey, type Dismissals } from '../../project/dismissals';
import { errorInValid } from '../../rules/check-sentence';
import { makeProblem } from '../../rules/context';
import { ignoredRules } from '../../rules/ignore';
import type { CheckOptions } from '../../rules/options';
import { REVIEW_MARK, rules } from '../../rules/review-rules';
import { type Fix, guess, type Problem } from '../../rules/rule';
import { clip, nameOf } from '../../rules/words';
import type { OpenFile, Setup } from '../document/open-file';
import { arcTitle } from './suggestions';

export interface Hint {
  readonly problem: Problem;
  readonly word: number;
  readonly suspicion: number;
  readonly key: string;
  /** Set on a hint about an arc. An import's mark has no alternative, and cannot be dismissed. */
  readonly doubt?: Doubt;
  /** Set on a hint about a lemma or a tag. */
  readonly cell?: { readonly column: CountedColumn; readonly usual: string };
}

const found = new WeakMap<OpenFile, { setup: Setup; hints: WeakMap<Block, readonly Hint[]> }>();

/** What the review has found in the blocks that it has seen, under the file's present setup. */
export function knownHints(file: OpenFile): WeakMap<Block, readonly Hint[]> {
  const known = found.get(file);
  if (known?.setup === file.setup) return known.hints;
  const hints = new WeakMap<Block, readonly Hint[]>();
  found.set(file, { setup: file.setup, hints });
  return hints;
}

export function misfitMessage(): string {
  return t(
    'The model follows other conventions than this treebank, so the review lists only the arcs that are most likely to be wrong.',
  );
}

export function hintsFor(
  sentence: Sentence,
  doubts: readonly Doubt[],
  options: CheckOptions,
  dismissals: Dismissals,
  opinionName = '',
): Hint[] {
  return doubts.flatMap((doubt) => {
    const { rule, word, suspicion } = doubt;
    const key = dismissalKey(sentence, word);
    if (dismissals.has(key) || ignoredRules(sentence)?.includes(rule)) return [];
    const [message, fixes] = describe(sentence, doubt, opinionName);
    const harmless = fixes.filter(({ edits }) => !errorInValid(edits, sentence, options));
    const span = sentence.words[word - 1].span(rule === 'unlikely-head' ? 'head' : 'deprel');
    const problem = makeProblem(rule, rules[rule], options, span, message, { fixes: () => harmless }, () => true);
    return problem ? [{ problem, word, suspicion, key, doubt }] : [];
  });
}

function describe(
  sentence: Sentence,
  { rule, word, alternative, opinion }: Doubt,
  name: string,
): [message: string, fixes: Fix[]] {
  const row = sentence.words[word - 1];
  if (!alternative) {
    const unmark = guess(t('Mark as checked'), setCell(row, 'misc', withoutAttribute(row.misc, REVIEW_MARK)));
    return [
      t('The import guessed this for {0}: {1}. Check it.', nameOf(row), clip(attribute(row.misc, REVIEW_MARK))),
      unmark,
    ];
  }
  const { head, label, probability } = alternative;
  const edits = arcEdits(sentence, alternative);
  const headName = head === 0 ? '0' : nameOf(sentence.words[head - 1]);
  const fixes = guess(rule === 'unlikely-label' ? t('Change to {0}', label) : arcTitle(sentence, alternative), edits);
  if (opinion === 'alone') return [t('{0} attaches {1} to {2} as {3}.', name, nameOf(row), headName, label), fixes];
  const message =
    rule === 'unlikely-label'
      ? t(
          'The parser would label {0} as {1} ({2}), not {3}.',
          nameOf(row),
          label,
          percent(probability),
          clip(row.deprel),
        )
      : t('The parser would attach {0} to {1} as {2} ({3}).', nameOf(row), headName, label, percent(probability));
  return [opinion === 'agrees' ? `${message} ${t('{0} agrees.', name)}` : message, fixes];
}
