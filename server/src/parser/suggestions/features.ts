/** FEATS by rule. They are added last, because they follow from the other cells and from the tree. */
import { compareIgnoringCase, splitItem } from '../../conllu/attributes';
import type { Sentence } from '../../conllu/sentence';
import { type FeatureRule, featuresByRule, type WordCells } from '../../languages/feature-rules';
import type { CheckOptions } from '../../rules/options';
import { readHeads } from '../../tree/heads';
import { baseOf, EXTERNAL_TAGS } from '../../ud/universal';
import { tokensOf } from '../models/tokens';
import type { Guess, Suggestions } from './suggestions';

/** A rule is as right as the tags that it reads. Finished sentences calibrate this. */
export const PROBABILITY_OF_RULES = 0.9;

/** `isOpen` says of a word whether its FEATS are still the rules' to fill. */
export function featureGuesses(
  sentence: Sentence,
  { arcs, guesses }: Suggestions,
  rules: readonly FeatureRule[],
  { language }: CheckOptions,
  isOpen: (word: number) => boolean,
): Guess[] {
  const cells: WordCells[] = tokensOf(sentence);
  for (const { word, column, value } of guesses) cells[word - 1] = { ...cells[word - 1], [column]: value };
  const heads = [...readHeads(sentence)];
  const relations = ['', ...sentence.words.map(({ deprel }) => baseOf(deprel))];
  for (const { word, head, label } of arcs) {
    heads[word] = head;
    relations[word] = baseOf(label);
  }
  const headsOf = (relation: string): number[] => heads.filter((_, word) => relations[word] === relation);
  const fixedHeads = headsOf('fixed');
  const splitWords = headsOf('goeswith');
  return cells.flatMap((own, i): Guess[] => {
    const word = i + 1;
    if (!isOpen(word) || relations[word] === 'goeswith') return [];
    const items = featuresByRule(rules, own);
    if (fixedHeads.includes(word)) items.push(`ExtPos=${EXTERNAL_TAGS.get(relations[word]) ?? own.upos}`);
    if (splitWords.includes(word)) items.push('Typo=Yes');
    const value = items
      .filter((item) => language.permitsFeature(own.upos, ...splitItem(item)))
      .sort(compareIgnoringCase)
      .join('|');
    return value === '' ? [] : [{ word, column: 'feats', value, probability: PROBABILITY_OF_RULES }];
  });
}
