/** A word's morphemes and their tags as one text: `동생/NNG+은/JX`. */
import { convertHangulToQwerty } from 'es-hangul';
import type { Choices, Option } from '../../server/src/service/protocol';
import { KAIST_TAGS, morphemesOf, SEJONG_TAGS } from '../../server/src/languages/korean/morphemes';

export interface Morphemes {
  readonly lemma: string;
  readonly xpos: string;
}

const MOST_OPTIONS = 8;

export function hasPairs({ lemma, xpos }: Morphemes): boolean {
  return morphemesOf(lemma).length > 1 && morphemesOf(lemma).length === morphemesOf(xpos).length;
}

export function pairsText({ lemma, xpos }: Morphemes): string {
  const morphemes = lemma === '_' ? [] : morphemesOf(lemma);
  const tags = xpos === '_' ? [] : morphemesOf(xpos);
  const count = Math.max(morphemes.length, tags.length);
  return Array.from({ length: count }, (_, i) => `${morphemes.at(i) ?? ''}/${tags.at(i) ?? ''}`).join('+');
}

/**
 * Undefined unless each morpheme has a tag. The input method stays on throughout, so a tag that arrives as Hangul is turned
 * back into its keys, and gets the case of the tag set that `usual` is from.
 */
export function readPairs(text: string, usual: string): Morphemes | undefined {
  const pairs = Array.from(text.trim().matchAll(/(.+?)\/([^/+]+)(?:\+|$)/gy));
  if (pairs.length === 0 || pairs.map(([whole]) => whole).join('') !== text.trim()) return undefined;
  const tags = pairs.map(([, , typed]) => {
    const keys = convertHangulToQwerty(typed.trim());
    const spellings = [keys.toUpperCase(), keys.toLowerCase()].filter(
      (tag) => SEJONG_TAGS.has(tag) || KAIST_TAGS.has(tag),
    );
    return spellings.find((tag) => /[a-z]/.test(tag) === /[a-z]/.test(usual)) ?? spellings.at(0) ?? keys;
  });
  return { lemma: pairs.map(([, morpheme]) => morpheme.trim()).join('+'), xpos: tags.join('+') };
}

/** The parser's likeliest lemmas and tags that go together. */
export function pairOptions({ lemma: lemmas, xpos: tags }: Pick<Choices, 'lemma' | 'xpos'>): Option[] {
  const pairs = lemmas.flatMap((lemma) =>
    tags.map((xpos) => ({
      lemma: lemma.value,
      xpos: xpos.value,
      weight: (lemma.probability ?? 0) * (xpos.probability ?? 0),
    })),
  );
  return pairs
    .filter(
      ({ lemma, xpos, weight }) =>
        weight > 0 && lemma !== '_' && xpos !== '_' && morphemesOf(lemma).length === morphemesOf(xpos).length,
    )
    .sort((a, b) => b.weight - a.weight)
    .slice(0, MOST_OPTIONS)
    .map((pair) => ({ value: pairsText(pair) }));
}
