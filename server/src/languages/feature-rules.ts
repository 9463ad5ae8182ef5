/** FEATS that follow from a word's other cells. Suggestions use these rules, and the ready rule files are made from them. */
import { compareIgnoringCase, itemsOf, splitItem } from '../conllu/attributes';

export type WordCells = Readonly<Record<'form' | 'lemma' | 'upos' | 'xpos', string>>;

export interface FeatureRule {
  readonly name: string;
  readonly upos: readonly string[];
  /** Each pattern must match the whole cell, in any case. */
  readonly form?: string;
  readonly lemma?: string;
  readonly xpos?: string;
  /** Such as `Mood=Ind|VerbForm=Fin`. A rule applies only if no earlier one has set any of these features. */
  readonly features: string;
}

export const PATTERN_COLUMNS = ['form', 'lemma', 'xpos'] as const;

/** A treebank that has only some of the features still fills FEATS. */
const LACKING_FOR_FILLED = 4;

const patterns = new Map<string, RegExp>();

function matches(source: string | undefined, cell: string): boolean {
  if (source === undefined) return true;
  const pattern = patterns.get(source) ?? new RegExp(`^(?:${source})$`, 'iu');
  patterns.set(source, pattern);
  return pattern.test(cell);
}

/** The word's features, in UD's order. */
export function featuresByRule(rules: readonly FeatureRule[], word: WordCells): string[] {
  const found: string[] = [];
  for (const rule of rules) {
    if (!rule.upos.includes(word.upos) || !PATTERN_COLUMNS.every((column) => matches(rule[column], word[column])))
      continue;
    const items = itemsOf(rule.features);
    const isTaken = (item: string): boolean => found.some((other) => splitItem(other)[0] === splitItem(item)[0]);
    if (!items.some(isTaken)) found.push(...items);
  }
  return found.sort(compareIgnoringCase);
}

/** Whether FEATS is empty on most of the words that the rules would give some. An empty cell is the empty string. */
export function leavesFeaturesEmpty(
  words: readonly (WordCells & { readonly feats: string })[],
  rules: readonly FeatureRule[],
): boolean {
  const hasFeatures = ({ feats }: { feats: string }): boolean => feats !== '' && feats !== 'Typo=Yes';
  const lacking = words.filter((word) => !hasFeatures(word) && featuresByRule(rules, word).length > 0);
  return lacking.length > LACKING_FOR_FILLED * words.filter(hasFeatures).length;
}
