/** What is known about a word when one of its cells is to be guessed. */

import { morphemesOf } from '../../../languages/korean/morphemes';
import { isHangul } from '../../linear/word-features';
import { shapeOf } from '../../../languages/word-shapes';
import type { TagColumn } from '../../models/model';
import type { Token } from '../../models/tokens';
import type { BaseAnalysis } from '../base-analysis';

export interface WordInContext {
  readonly analyses: readonly BaseAnalysis[];
  readonly index: number;
  /** Each word's cells: those of earlier columns are set or guessed, as are this column's up to this word. */
  readonly tokens: readonly Token[];
}

/** Things that words with the same value tend to share. The values seen under each are counted. */
export function lookupKeys({ analyses, index, tokens }: WordInContext, column: TagColumn): string[] {
  const { key, upos, xpos, morphemes, tags, ending } = analyses[index];
  const token = tokens[index];
  const own = column === 'upos' ? '' : token.upos;
  const keys = {
    upos: [xpos && `${upos} ${xpos}`, `${morphemes[0]} ${tags[0]} ${upos}`, `${ending} ${upos}`],
    xpos: [xpos && `${own} ${xpos}`, `${morphemes[0]} ${xpos}`, `${ending} ${own}`, own],
    lemma: [`${morphemes[0]} ${tags.slice(0, 2).join()}`],
    feats: [`${own} ${token.xpos}`, `${morphemes.slice(1).join()} ${own} ${xpos}`, `${ending} ${own}`, own],
  }[column];
  return [key, `${key} ${own} ${upos} ${xpos}`, ...keys].map((each, i) => `${column} ${i} ${each}`);
}

export function featuresAt({ analyses, index, tokens }: WordInContext, column: TagColumn): string[] {
  const { form, key, upos, xpos, morphemes, tags, ending, kind } = analyses[index];
  const token = tokens[index];
  const before = index > 0 ? analyses[index - 1] : undefined;
  const after = analyses.at(index + 1);
  const own = column === 'upos' ? '' : token.upos;
  const ownTags = column === 'lemma' || column === 'feats' ? morphemesOf(token.xpos) : [];
  const letters = isHangul(key) ? [1, 2] : [1, 2, 3];
  const features = [
    '',
    key,
    upos,
    xpos,
    kind,
    tags[0],
    own,
    `${own} ${upos}`,
    `${own} ${ending}`,
    `${own} ${shapeOf(form)} ${String(index === 0)}`,
    `${own} ${String(morphemes.length > 1)}`,
    morphemes[0],
    `${upos} ${after?.kind ?? ''}`,
    `${upos} ${before?.kind ?? ''}`,
    `${own} ${index > 0 ? tokens[index - 1].upos : ''}`,
    `${ending} ${after?.key ?? ''}`,
    `${own} ${before?.key ?? ''}`,
  ].map((feature, i) => `${i} ${feature}`);
  return [
    ...features,
    ...letters.map((count) => `end${count} ${own} ${key.slice(-count)}`),
    ...morphemes.slice(1).map((morpheme, i) => `morpheme ${morpheme} ${tags.at(i + 1) ?? ''}`),
    ...tags.slice(1).map((tag) => `tag ${tag}`),
    ...ownTags.map((tag) => `own ${tag}`),
    ...(ownTags.length > 0 ? [`all ${token.xpos}`] : []),
  ].map((feature) => `${column} ${feature}`);
}
