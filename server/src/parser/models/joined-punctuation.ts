/**
 * KLUE and the Sejong corpus leave punctuation on its eojeol, where UD makes it a word. A model of a UD treebank analyses
 * such an eojeol far better part by part.
 */
import { LIMITS } from '../../conllu/limits';
import type { Model, ModelInfo, Ranked, TagColumn } from './model';
import { formsOnly, type Token } from './tokens';

/** An eojeol's parts among their neighbours. They are those from `first` up to `end`. */
export interface PartsInContext {
  readonly tokens: readonly Token[];
  readonly first: number;
  readonly end: number;
}

/** The guesses for each part of an eojeol. */
export type PartGuesser = (column: TagColumn) => Ranked[][];

/** A mark between digits belongs to the number. */
const PART = /(?:\d[.,](?=\d)|[^\p{P}\p{S}])+|\.{2,}|[\p{P}\p{S}]/gu;
const LETTER_OR_DIGIT = /[\p{L}\p{N}]/u;
/** Of all words. Nearly every sentence of a UD treebank ends in one. */
const LEAST_FULL_STOPS = 0.02;
const NEIGHBOURS = 1;
const MOST_GUESSES = 4;

const partsOf = (form: string): string[] => (LETTER_OR_DIGIT.test(form) ? form.match(PART) : undefined) ?? [form];

/** Whether the model has Sejong or KAIST tags and knows marks as words, and the sentence joins more marks than it parts. */
export function needsParting({ profile }: ModelInfo, tokens: readonly Token[]): boolean {
  if ((profile['tags PUNCT SF'] ?? 0) + (profile['tags PUNCT sf'] ?? 0) < LEAST_FULL_STOPS) return false;
  const parts = tokens.map(({ form }) => partsOf(form));
  const joined = parts.filter(({ length }) => length > 1).length;
  const alone = tokens.filter(({ form }) => !LETTER_OR_DIGIT.test(form)).length;
  return joined > alone && parts.flat().length <= LIMITS.wordsToParse;
}

/** Undefined for a word of one part, and for one whose own lemma or XPOS says how it is to be analysed. */
export function partsInContext(tokens: readonly Token[], index: number): PartsInContext | undefined {
  const { form, lemma, xpos } = tokens[index];
  const parts = partsOf(form);
  if (parts.length === 1 || lemma !== '' || xpos !== '') return undefined;
  const before = tokens.slice(Math.max(0, index - NEIGHBOURS), index).flatMap((each) => partsOf(each.form));
  const after = tokens.slice(index + 1, index + 1 + NEIGHBOURS).flatMap((each) => partsOf(each.form));
  return {
    tokens: formsOnly([...before, ...parts, ...after].map((part) => ({ form: part }))),
    first: before.length,
    end: before.length + parts.length,
  };
}

/** By word, for those that are to be analysed part by part. */
export function scoreParts({ info, engine }: Model, tokens: readonly Token[]): Map<number, PartGuesser> {
  if (!needsParting(info, tokens)) return new Map();
  const words = tokens.flatMap((_, index) => {
    const parts = partsInContext(tokens, index);
    return parts ? { ...parts, word: index + 1 } : [];
  });
  const scores = words.length > 0 ? engine.score(words.map((each) => each.tokens)) : [];
  return new Map(
    words.map(({ word, first, end }, i) => [
      word,
      (column) => Array.from({ length: end - first }, (_, part) => scores[i].guesses(first + part + 1, column)),
    ]),
  );
}

/** The likeliest ways to take one guess for each part. */
export function joinGuesses(parts: readonly (readonly Ranked[])[]): Ranked[] {
  let joined = parts[0].slice(0, MOST_GUESSES);
  for (const guesses of parts.slice(1)) {
    const longer = joined.flatMap((start) =>
      guesses.slice(0, MOST_GUESSES).map(({ value, probability }) => ({
        value: `${start.value}+${value}`,
        probability: start.probability * probability,
      })),
    );
    joined = longer.sort((a, b) => b.probability - a.probability).slice(0, MOST_GUESSES);
  }
  return joined;
}
