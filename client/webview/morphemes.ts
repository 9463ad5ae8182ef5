/** A word's morphemes and their tags as one text: `동생/NNG+은/JX`. */
import { convertHangulToQwerty } from 'es-hangul';
import type { Choices } from '../../server/src/protocol/sentence';
import { morphemesOf } from '../../server/src/languages/korean/morphemes';
import { spellXpos } from './tag-spelling';

export interface Morphemes {
  readonly lemma: string;
  readonly xpos: string;
}

interface RatedMorphemes extends Morphemes {
  readonly probability: number;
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
 * back into its keys. `inUse` are XPOS values of the treebank, whose case the tags get.
 */
export function readPairs(text: string, inUse: readonly string[]): Morphemes | undefined {
  const pairs = Array.from(text.trim().matchAll(/(.+?)\/([^/+]+)(?:\+|$)/gy));
  if (pairs.length === 0 || pairs.map(([whole]) => whole).join('') !== text.trim()) return undefined;
  const tags = pairs.map(([, , typed]) => spellXpos(convertHangulToQwerty(typed.trim()), inUse));
  return { lemma: pairs.map(([, morpheme]) => morpheme.trim()).join('+'), xpos: tags.join('+') };
}

/** A lemma without tags, such as `걷+을까요`, keeps the word's tags if it has a morpheme for each. */
export function withOldTags(text: string, { xpos }: Morphemes): Morphemes | undefined {
  const typed = { lemma: text.trim(), xpos };
  return !text.includes('/') && hasPairs(typed) ? typed : undefined;
}

/** The parser's likeliest lemmas and tags that go together. */
export function likeliestPairs({ lemma: lemmas, xpos: tags }: Pick<Choices, 'lemma' | 'xpos'>): RatedMorphemes[] {
  const pairs = lemmas.flatMap((lemma) =>
    tags.map((xpos) => ({
      lemma: lemma.value,
      xpos: xpos.value,
      probability: (lemma.probability ?? 0) * (xpos.probability ?? 0),
    })),
  );
  return pairs
    .filter(
      ({ lemma, xpos, probability }) =>
        probability > 0 && lemma !== '_' && xpos !== '_' && morphemesOf(lemma).length === morphemesOf(xpos).length,
    )
    .sort((a, b) => b.probability - a.probability)
    .slice(0, MOST_OPTIONS);
}
