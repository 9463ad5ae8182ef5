/** The values that a cell might hold, with what speaks for each. */

import { morphemesOf, SEJONG_TAGS } from '../../../languages/korean/morphemes';
import { uposOf } from '../../../languages/korean/source-tags';
import { CELL_COLUMNS, type TagColumn } from '../../models/model';
import type { Token } from '../../models/tokens';
import { LemmaScripts, scriptFor } from '../../neural/lemma-scripts';
import { addCount, commonest, type Counts, countsAt, totalOf } from '../counts';
import type { BaseAnalysis } from '../base-analysis';
import { lookupKeys, type WordInContext } from './features';
import { lemmaStyles } from './lemma-styles';
import { countRewrites, rewritten } from './morpheme-rewrites';
import { type Candidate, PRIOR_SIGNAL } from './ranker';

/** A guess that is this many nats behind certainty says nothing any more. */
const HORIZON = 5;
const MOST_LOOKED_UP = 4;
const MOST_COMMON: Record<TagColumn, number> = { upos: 30, xpos: 12, lemma: 0, feats: 24 };

class Candidates {
  readonly byValue = new Map<string, Candidate>();

  add(value: string, trait?: string): Candidate {
    const candidate = this.byValue.get(value) ?? { value, traits: [], signals: [] };
    this.byValue.set(value, candidate);
    if (trait !== undefined && !candidate.traits.includes(trait)) candidate.traits.push(trait);
    return candidate;
  }
}

const tagKeys = ({ morphemes, tags }: Pick<BaseAnalysis, 'morphemes' | 'tags'>, i: number): string[] => [
  `morpheme ${morphemes.length === tags.length ? morphemes[i] : ''} ${tags[i]}`,
  `tag ${tags[i]}`,
];
const scriptKeys = ({ key }: BaseAnalysis, { upos }: Token): string[] =>
  [1, 2, 3].map((count) => `script ${upos} ${key.slice(-count)}`);

/** Adds a finished word to the counts, or with an amount of -1 takes it out. */
export function countWord(counts: Counts, place: WordInContext, amount: number): void {
  const token = place.tokens[place.index];
  const analysis = place.analyses[place.index];
  for (const column of CELL_COLUMNS)
    for (const key of [column, ...lookupKeys(place, column)]) addCount(counts, key, token[column], amount);
  const tags = token.xpos === '' ? [] : morphemesOf(token.xpos);
  tags.forEach((tag, i) => {
    addCount(counts, 'tags', tag, amount);
    // Where the counts differ, only the two ends are known to correspond.
    const isLast = i > 0 && i === tags.length - 1 && analysis.tags.length > 1;
    if (analysis.xpos === '' || (tags.length !== analysis.tags.length && i > 0 && !isLast)) return;
    for (const key of tagKeys(analysis, isLast ? analysis.tags.length - 1 : i)) addCount(counts, key, tag, amount);
  });
  if (token.lemma === '') return;
  for (const key of scriptKeys(analysis, token)) addCount(counts, key, scriptFor(token.form, token.lemma), amount);
  countRewrites(counts, analysis.morphemes, morphemesOf(token.lemma), amount);
}

export function candidatesAt(counts: Counts, place: WordInContext, column: TagColumn): Candidate[] {
  const analysis = place.analyses[place.index];
  const candidates = new Candidates();
  analysis.guesses[column].forEach(({ value, probability }, rank) => {
    const strength = Math.max(0, HORIZON + Math.log(probability)) / (column === 'feats' ? HORIZON : 1);
    candidates.add(value, `guess ${rank}`).signals.push([PRIOR_SIGNAL, strength], [`${column} guess`, strength / 2]);
  });
  const seen = countsAt(counts, column);
  if (column !== 'upos' || seen.has('')) candidates.add('', 'empty');
  if (column !== 'lemma') for (const value of commonest(seen, MOST_COMMON[column])) candidates.add(value);
  if (column === 'upos') addDerivedTags(candidates, analysis);
  if (column === 'xpos') addTranslations(candidates, counts, analysis);
  if (column === 'lemma') addLemmas(candidates, counts, analysis, place.tokens[place.index]);

  const lookedUp = lookupKeys(place, column).map((key) => countsAt(counts, key));
  for (const values of lookedUp) for (const value of commonest(values, MOST_LOOKED_UP)) candidates.add(value);
  const totals = lookedUp.map(totalOf);
  for (const { value, traits, signals } of candidates.byValue.values()) {
    lookedUp.forEach((values, i) => {
      const count = values.get(value);
      if (count) signals.push([`${column} share ${i}`, (2 * count) / (totals[i] + 0.5)]);
    });
    if (column === 'lemma') {
      if (seen.has(value)) signals.push(['known lemma', 1]);
      continue;
    }
    if (!seen.has(value)) signals.push([`${column} new`, 1]);
    traits.push(`is ${value}`, ...partsOf(value, column));
    const isForeign =
      column === 'xpos' && value !== '' && !morphemesOf(value).every((tag) => counts.get('tags')?.has(tag));
    if (isForeign) signals.push(['foreign tag', 2]);
  }
  return [...candidates.byValue.values()];
}

function partsOf(value: string, column: TagColumn): string[] {
  if (column === 'feats') return value.split('|').map((item) => `has ${item}`);
  const tags = morphemesOf(value);
  return column === 'xpos' ? [`starts ${tags[0]}`, `ends ${tags[tags.length - 1]}`, `counts ${tags.length}`] : [];
}

/** In a treebank that was imported with Sejong tags alone, UPOS follows from them. */
function addDerivedTags(candidates: Candidates, { guesses }: BaseAnalysis): void {
  for (const { value, probability } of guesses.xpos) {
    const tags = morphemesOf(value);
    if (tags.every((tag) => SEJONG_TAGS.has(tag)))
      candidates.add(uposOf(tags)).signals.push(['derived', 4 * probability]);
  }
}

/** The guessed tags, each replaced by what the project writes for it. */
function addTranslations(candidates: Candidates, counts: Counts, { guesses, morphemes }: BaseAnalysis): void {
  guesses.xpos.slice(0, 2).forEach(({ value, probability }, rank) => {
    const tags = morphemesOf(value);
    const options = tags.map((tag, i) => [
      ...new Set([...tagKeys({ morphemes, tags }, i).flatMap((key) => commonest(countsAt(counts, key), 2)), tag]),
    ]);
    const likeliest = options.map(([first]) => first);
    candidates.add(likeliest.join('+'), `translation ${rank}`).signals.push(['translation', 2 * probability]);
    if (rank > 0) return;
    options.forEach((others, i) => {
      if (others.length > 1) candidates.add(likeliest.with(i, others[1]).join('+'), 'other translation');
      if (tags.length > 1) candidates.add(likeliest.toSpliced(i, 1).join('+'), `without ${tags[i]}`);
    });
    if (tags.length > 2) candidates.add(`${likeliest[0]}+${likeliest[tags.length - 1]}`, 'both ends');
  });
}

function addLemmas(candidates: Candidates, counts: Counts, analysis: BaseAnalysis, token: Token): void {
  const { form, guesses } = analysis;
  candidates.add(form, 'form');
  candidates.add(form.toLowerCase(), 'lower case');
  guesses.lemma.slice(0, 2).forEach(({ value }, rank) => {
    for (const [style, lemma] of lemmaStyles(morphemesOf(value), analysis.tags)) {
      if (rank === 0) candidates.add(lemma, style);
      else if (!candidates.byValue.has(lemma) || !candidates.byValue.get(lemma)?.traits.includes('first'))
        candidates.add(lemma).signals.push([`second ${style}`, 1]);
    }
  });
  const rewrite = rewritten(counts, analysis.morphemes);
  if (rewrite) candidates.add(rewrite.lemma, 'rewritten').signals.push(['rewritten', 2 * rewrite.share]);
  scriptKeys(analysis, token).forEach((key, length) => {
    const seen = countsAt(counts, key);
    const stored = commonest(seen, MOST_LOOKED_UP);
    const scripts = new LemmaScripts(stored);
    for (const index of scripts.candidates(form)) {
      const share = (seen.get(stored[index]) ?? 0) / (totalOf(seen) + 1);
      candidates.add(scripts.apply(index, form)).signals.push([`script ${length}`, 2 * share]);
    }
  });
  const tagCount = morphemesOf(token.xpos).length;
  for (const { value, signals } of candidates.byValue.values())
    if (value !== '' && morphemesOf(value).length === tagCount) signals.push(['as many morphemes as tags', 1]);
}
