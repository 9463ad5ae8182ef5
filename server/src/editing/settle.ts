/** After a structural edit, mends what the edit itself has made invalid. */
import { t } from '@vscode/l10n';
import { itemsOf, joinItems, withItems } from '../conllu/attributes';
import { splitBlocks } from '../conllu/blocks';
import type { Layout } from '../conllu/columns';
import { applyEdits, type Edit, setArc, setCell, setFeatsKeepingOthers } from '../conllu/edits';
import { InputError } from '../conllu/input-error';
import { readSentence, rowAtLine, type Sentence } from '../conllu/sentence';
import { checkText } from '../rules/check-files';
import { checkSentence, errorsIn } from '../rules/check-sentence';
import type { CheckOptions } from '../rules/options';
import type { Problem } from '../rules/rule';

const MOST_ROUNDS = 60;
/** These say that work remains, which is no reason to refuse an edit. */
const HARMLESS = ['non-projective', 'missing-sent-id', 'missing-text'];
/** The rules across sentences that a single one can break. */
const ELLIPSIS_RULES = ['empty-node-after-eorphan', 'eorphan-after-empty-node'];

function errorsOf(sentence: Sentence, options: CheckOptions): Problem[] {
  const report = checkSentence(sentence, options, { newSentenceId: () => '' });
  const across = report.facts.ellipses ? checkText(sentence.text, options).map(({ problem }) => problem) : [];
  const clashes = across.filter(({ rule, severity }) => severity === 'error' && ELLIPSIS_RULES.includes(rule));
  return [...errorsIn(report), ...clashes];
}

/** Kinds of error that the old sentences had already are left alone. Throws if a new one cannot be mended. */
export function settle(text: string, old: readonly Sentence[], layout: Layout, options: CheckOptions): string {
  const tolerated = new Set([
    ...HARMLESS,
    ...old.flatMap((sentence) => errorsOf(sentence, options).map(({ rule }) => rule)),
  ]);
  const settled = splitBlocks(text).map((block) => {
    let current = block.text;
    for (let round = 0; ; round++) {
      const sentence = readSentence(current, layout);
      const errors = errorsOf(sentence, options).filter(({ rule }) => !tolerated.has(rule));
      if (errors.length === 0) return current;
      // A mark is placed last, because its place depends on all other arcs.
      const ordered = errors.sort((a, b) => Number(a.rule.startsWith('punct')) - Number(b.rule.startsWith('punct')));
      const edits =
        round < MOST_ROUNDS
          ? ordered.map((error) => remedy(sentence, error)).find(({ length }) => length > 0)
          : undefined;
      if (!edits)
        throw new InputError(t('Nothing was changed, because the result would be invalid: {0}', errors[0].message));
      current = applyEdits(current, edits);
    }
  });
  return settled.join('');
}

/** The smallest change: no word but the guilty one is touched, and a label that no longer fits becomes `dep`. */
function remedy(sentence: Sentence, { rule, span, fixes = [] }: Problem): readonly Edit[] {
  const row = rowAtLine(sentence, span.line);
  if (!row) return [];
  const mechanical = fixes.find(({ safety }) => safety !== 'guess')?.edits;
  if (rule === 'aux-lemma' || rule === 'cop-lemma')
    return [...setCell(row, 'lemma', '_'), ...setCell(row, 'misc', withItems(row.misc, [`OrigLemma=${row.lemma}`]))];
  if (rule.startsWith('feature-')) {
    const refused = row.text.slice(span.start, span.end);
    return setFeatsKeepingOthers(row, joinItems(itemsOf(row.feats).filter((item) => item !== refused)));
  }
  if (rule === 'goeswith-missing-typo') return fixes.at(0)?.edits ?? [];
  if (rule === 'repeated-misc') return [];
  if (rule === 'goeswith-nospace') {
    const parts = sentence.words.filter(
      ({ deprel, head }) => deprel === 'goeswith' && (head === row.id || head === row.head),
    );
    return parts.flatMap((part) => setArc(part, part.head, 'dep'));
  }
  if (rule === 'upos-rel-punct') return setArc(row, row.head, 'punct');
  if (rule === 'rel-upos-fixed') return fixes.at(0)?.edits ?? [];
  if (mechanical && !rule.startsWith('right-to-left')) return mechanical;
  return /^(right-to-left|too-many|rel-upos|goeswith-gap|root-is-not)/.test(rule) ? setArc(row, row.head, 'dep') : [];
}
