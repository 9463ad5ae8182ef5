/** After a structural edit, mends what the edit itself has made invalid. */
import { t } from '@vscode/l10n';
import { itemsOf, joinItems, withItems } from '../conllu/attributes';
import { splitBlocks } from '../conllu/blocks';
import type { Layout } from '../conllu/columns';
import { applyEdits, type Edit, setArc, setCell, setFeatsKeepingOthers } from '../conllu/edits';
import { InputError } from '../base/input-error';
import { readSentence, rowAtLine, type Sentence } from '../conllu/sentence';
import { checkText } from '../rules/check-files';
import { checkSentence, errorsIn } from '../rules/check-sentence';
import type { FixSupport } from '../rules/context';
import type { CheckOptions } from '../rules/options';
import type { Problem } from '../rules/rule';
import { possibleHeads, readHeads } from '../tree/heads';

const MOST_ROUNDS = 60;
const MOST_HEADS_TRIED = 30;
/** These say that work remains, which is no reason to refuse an edit. */
const HARMLESS = ['non-projective', 'missing-sent-id', 'missing-text'];
/** The rules across sentences that a single one can break. */
const ELLIPSIS_RULES = ['empty-node-after-eorphan', 'eorphan-after-empty-node'];

/** The errors carry their fixes only when `fixSupport` is given. */
export function errorsOf(sentence: Sentence, options: CheckOptions, fixSupport?: FixSupport): Problem[] {
  const report = checkSentence(sentence, options, fixSupport);
  const across = report.facts.ellipses ? checkText(sentence.text, options).map(({ problem }) => problem) : [];
  const clashes = across.filter(({ rule, severity }) => severity === 'error' && ELLIPSIS_RULES.includes(rule));
  return [...errorsIn(report), ...clashes];
}

/**
 * Kinds of error that the old sentences had already are left alone. Throws if a new one cannot be mended. `touched` has,
 * for each sentence, the positions of the words whose arcs may change; without it, all may.
 */
export function settle(
  text: string,
  old: readonly Sentence[],
  layout: Layout,
  options: CheckOptions,
  touched?: readonly ReadonlySet<number>[],
): string {
  const tolerated = new Set([
    ...HARMLESS,
    ...old.flatMap((sentence) => errorsOf(sentence, options).map(({ rule }) => rule)),
  ]);
  const newErrors = (sentence: Sentence): Problem[] =>
    errorsOf(sentence, options, { newSentenceId: () => '' }).filter(({ rule }) => !tolerated.has(rule));
  const settled = splitBlocks(text).map((block, index) => {
    let sentence = readSentence(block.text, layout);
    for (let round = 0; ; round++) {
      const errors = newErrors(sentence);
      if (errors.length === 0) return sentence.text;
      const own = touched?.[index] ?? new Set(sentence.words.map(({ position }) => position));
      const next =
        round < MOST_ROUNDS
          ? (remedied(sentence, errors, own) ??
            firstOf(reattachments(sentence, own), (other) => newErrors(other).length < errors.length))
          : undefined;
      if (!next)
        throw new InputError(t('Nothing was changed, because the result would be invalid: {0}', errors[0].message));
      sentence = next;
    }
  });
  return settled.join('');
}

const edited = ({ text, layout }: Sentence, edits: readonly Edit[]): Sentence =>
  readSentence(applyEdits(text, edits), layout);

function firstOf(candidates: Iterable<Sentence>, isWanted: (sentence: Sentence) => boolean): Sentence | undefined {
  for (const candidate of candidates) if (isWanted(candidate)) return candidate;
  return undefined;
}

/** After the first error's own remedy that leaves the untouched arcs alone. */
function remedied(sentence: Sentence, errors: readonly Problem[], touched: ReadonlySet<number>): Sentence | undefined {
  // A mark is placed last, because its place depends on all other arcs.
  const ordered = errors.toSorted((a, b) => Number(a.rule.startsWith('punct')) - Number(b.rule.startsWith('punct')));
  const candidates = ordered.map((error) => remedy(sentence, error)).filter(({ length }) => length > 0);
  const keepsArcs = ({ words }: Sentence): boolean =>
    sentence.words.every(
      ({ position, head, deprel }, i) =>
        touched.has(position) || (head === words.at(i)?.head && deprel === words[i].deprel),
    );
  return firstOf(
    candidates.map((edits) => edited(sentence, edits)),
    keepsArcs,
  );
}

/** For an error that shows on an untouched word: a touched one gives up its label, or else takes the nearest other head. */
function* reattachments(sentence: Sentence, touched: ReadonlySet<number>): Generator<Sentence> {
  const words = sentence.words.filter(({ position, head }) => touched.has(position) && head !== '0' && head !== '_');
  for (const word of words.toReversed()) yield edited(sentence, setArc(word, word.head, 'dep'));
  const heads = readHeads(sentence);
  for (const word of words) {
    const nearest = possibleHeads(heads, word.position)
      .filter((head) => head > 0)
      .sort((a, b) => Math.abs(a - word.position) - Math.abs(b - word.position));
    for (const head of nearest.slice(0, MOST_HEADS_TRIED))
      yield edited(sentence, setArc(word, String(head), word.deprel));
  }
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
