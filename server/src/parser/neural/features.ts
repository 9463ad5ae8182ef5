/** What the network is told about a word. Stored models depend on these exact strings. */
import { finalConsonant, morphemesOf } from '../../languages/korean/morphemes';
import { isHangul } from '../linear/word-features';
import { lookupForm, shapeOf } from '../../languages/word-shapes';
import type { Token } from '../models/tokens';

/** A feature's first character says which third of the input its vector is added to: stem, ending or tags. */
export const FEATURE_GROUPS = 3;
export const ROOT_FEATURES = ['0<root>', '1<root>', '2<root>'];

export function groupOf(feature: string): number {
  return feature.charCodeAt(0) - 48;
}

export function formFeatures({ form }: Pick<Token, 'form'>): string[] {
  const text = lookupForm(form);
  const features = [`0=${text}`, `1s${shapeOf(form)}`];
  if (isHangul(text)) {
    // A stem shares its vector with the same letters at the start of a longer word.
    for (let length = 1; length < Math.min(text.length, 5); length++) features.push(`0=${text.slice(0, length)}`);
    for (let length = 1; length <= Math.min(text.length, 4); length++) features.push(`1-${text.slice(-length)}`);
    for (let i = 1; i < Math.min(text.length - 1, 8); i++)
      features.push(`0c${text[i]}`, `1b${text.slice(i - 1, i + 1)}`);
    const last = text.slice(-1);
    const beforeLast = text.slice(-2, -1);
    features.push(
      `0o${openSyllable(text[0])}`,
      `1f${finalConsonant(last)}`,
      `1g${finalConsonant(beforeLast)}${last}`,
      `1p${beforeLast}`,
      `1n${Math.min(text.length, 7)}`,
    );
  } else if (text.includes(' ')) {
    const syllables = text.split(' ', 6);
    features.push(
      ...syllables.map((syllable) => `0=${syllable}`),
      `1<${syllables[0]}`,
      `1>${syllables[syllables.length - 1]}`,
      `1n${syllables.length}`,
    );
  } else {
    features.push(`1w${text}`);
    // Vietnamese syllables are short, and their letters say little.
    if (text.length > 5)
      features.push(`0=${text.slice(0, 4)}`, ...[1, 2, 3].map((length) => `1-${text.slice(-length)}`));
  }
  return features;
}

export function tagFeatures({ form, lemma, upos, xpos }: Token): string[] {
  const features = [`2u${upos}`, `2x${xpos}`];
  const tags = morphemesOf(xpos);
  if (xpos !== '')
    features.push(`2<${tags[0]}`, `2>${tags[tags.length - 1]}`, ...tags.slice(1, -1).map((tag) => `2m${tag}`));
  if (lemma === '' || lemma.toLowerCase() === form.toLowerCase()) return features;
  morphemesOf(lookupForm(lemma)).forEach((morpheme, i, all) => {
    const isGrammatical = i > 0 && (tags.length !== all.length || /^(j|e|x|vcp|vx|px)/i.test(tags[i]));
    features.push(isGrammatical ? `1${i === all.length - 1 ? 'e' : 'm'}${morpheme}` : `0=${morpheme}`);
  });
  return features;
}

/** A source is one or more names with spaces between them, so that two can be alike and yet differ. */
export function sourceFeatures(source = ''): string[] {
  return source.split(' ').map((name) => `2t${name}`);
}

/** The syllable without its final consonant, which inflection changes. */
function openSyllable(character: string): string {
  const index = character.charCodeAt(0) - 0xac00;
  return index >= 0 && index < 11172 ? String.fromCharCode(0xac00 + index - (index % 28)) : character;
}
