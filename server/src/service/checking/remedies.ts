/** All that can be done about one problem, the best first. */
import { t } from '@vscode/l10n';
import { InputError } from '../../base/input-error';
import { applyEdits, editsBetween } from '../../conllu/edits';
import type { Row } from '../../conllu/row';
import { rowAtLine, type Sentence } from '../../conllu/sentence';
import { restructure } from '../../editing/structure';
import { arcEdits } from '../../parser/suggestions/accept';
import type { Fault } from '../../parser/suggestions/repairs';
import type { Arc } from '../../parser/suggestions/suggestions';
import { RULES } from '../../rules/catalogue';
import { checkSentence } from '../../rules/check-sentence';
import type { FixSupport } from '../../rules/context';
import type { CheckOptions } from '../../rules/options';
import type { Fix, Problem } from '../../rules/rule';
import { clip } from '../../rules/words';
import type { LocatedSentence, OpenFile } from '../document/open-file';
import { arcTitle } from '../parsing/suggestions';
import { treebankFix } from './treebank-fixes';

type Proposal = Pick<Fix, 'title' | 'edits'>;

export interface Remedies {
  readonly proposals: readonly Proposal[];
  /** False if the first proposal is the one answer. */
  readonly needsPerson: boolean;
}

export type AskParser = (sentence: Sentence, fault: Fault) => Promise<readonly Arc[]>;

/** The parser has an opinion on the rules of this level, which are about the shape of the tree. */
const GUIDELINE_LEVEL = 3;
/** A less likely repair comes after the rule's own remedies. */
const LIKELY = 0.2;

export async function remediesFor(
  file: OpenFile,
  located: LocatedSentence,
  problem: Problem,
  { support, askParser }: { support: FixSupport; askParser: AskParser },
): Promise<Remedies> {
  const { sentence } = located;
  const { rule, span } = problem;
  const across = treebankFix(file, located, problem);
  if (across) return { proposals: across.index === located.index ? [across] : [], needsPerson: true };
  const fixes: readonly Fix[] =
    checkSentence(sentence, file.options, support).problems.find(
      (each) => each.rule === rule && each.span.line === span.line && each.span.start === span.start,
    )?.fixes ?? [];
  const row = rowAtLine(sentence, span.line);
  const words = row && RULES.get(rule)?.level === GUIDELINE_LEVEL ? wordsToBlame(sentence, row, problem) : [];
  const arcs = words.length > 0 ? await askParser(sentence, { rule, words }) : [];
  const [repairs, unlikely] = [true, false].map((isLikely) =>
    arcs
      .filter(({ probability }) => probability >= LIKELY === isLikely)
      .map((arc) => ({ title: arcTitle(sentence, arc), edits: arcEdits(sentence, arc) })),
  );
  const resultOf = ({ edits }: Proposal): string => applyEdits(sentence.text, edits);
  const first = fixes.at(0);
  const isUncontested = first !== undefined && (repairs.length === 0 || resultOf(repairs[0]) === resultOf(first));
  const isOneAnswer = first?.safety === 'safe' || (first?.safety === 'unsafe' && isUncontested);
  // The parser changes no tag, so a fix that does has no rival among its repairs.
  const leading = fixes.filter((fix) => fix === first && (isOneAnswer || changesTag(sentence, fix)));
  const joining = row && rule === 'fixed-without-extpos' ? joiningOf(sentence, row, file.options) : [];
  const all = [
    ...leading,
    ...(rule === 'fixed-without-extpos' ? fixes : []),
    ...joining,
    ...repairs,
    ...fixes,
    ...unlikely,
  ];
  const results = all.map(resultOf);
  return { proposals: all.filter((_, i) => results.indexOf(results[i]) === i), needsPerson: !isOneAnswer };
}

function changesTag({ words }: Sentence, { edits }: Fix): boolean {
  return words.some((row) => edits.some(({ start }) => start === row.offset + row.span('upos').start));
}

/** None if the problem is about a cell that no arc bears on. */
function wordsToBlame(sentence: Sentence, row: Row, { rule, span, related = [] }: Problem): number[] {
  if (rule === 'fixed-without-extpos') return fixedPartsOf(sentence, row).map(({ position }) => position);
  if (span.start === row.span('feats').start) return [];
  const rows = [row, ...related.flatMap((each) => rowAtLine(sentence, each.span.line) ?? [])];
  return [...new Set(rows.map(({ position }) => position))].filter((position) => position > 0);
}

export function fixedPartsOf({ words }: Sentence, { id }: Row): Row[] {
  return words.filter(({ head, deprel }) => head === id && /^fixed\b/.test(deprel));
}

/** In a language whose words may have spaces, a fixed expression of two words can be one word. */
function joiningOf(sentence: Sentence, row: Row, options: CheckOptions): Proposal[] {
  const parts = fixedPartsOf(sentence, row);
  const form = `${row.form} ${parts.at(0)?.form}`;
  if (parts.length !== 1 || parts[0].position !== row.position + 1 || !options.language.permitsSpacesIn(form))
    return [];
  try {
    const { text } = restructure(sentence, row, { type: 'merge' }, { options, next: undefined, isFreeId: () => true });
    return [{ title: t('Join into the one word "{0}"', clip(form)), edits: editsBetween(sentence.text, text) }];
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}
