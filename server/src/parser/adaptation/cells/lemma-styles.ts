/** The ways in which projects make a lemma of a word's morphemes. Sejong and KAIST tags start with the same letters. */

const INFLECTION = /^(j[^p]|e|vcp|jp)/i;
const AFFIX = /^(j|e|xs|vcp|vx|px)/i;

type Style = [name: string, lemma: string];

export function lemmaStyles(morphemes: readonly string[], tags: readonly string[]): Style[] {
  const upTo = (boundary: RegExp): string[] => {
    const end = tags.length === morphemes.length ? tags.findIndex((tag, i) => i > 0 && boundary.test(tag)) : 1;
    return morphemes.slice(0, end < 0 ? undefined : end);
  };
  const stem = upTo(INFLECTION);
  const root = upTo(AFFIX);
  const joinedStem = [stem.join(''), ...morphemes.slice(stem.length)];
  const citations: Style[] = [
    ['citation', `${stem.join('')}다`],
    ['first citation', `${morphemes[0]}다`],
  ];
  return [
    ['first', morphemes[0]],
    ['stem', stem.join('')],
    ['split stem', stem.join('+')],
    ['root', root.join('')],
    ['split root', root.join('+')],
    ['last of root', root[root.length - 1]],
    ...(/\p{Script=Hangul}/u.test(morphemes.join('')) ? citations : []),
    ['all', morphemes.join('+')],
    ['joined stem', joinedStem.join('+')],
    ['spaced', morphemes.join(' ')],
    ['hyphenated', morphemes.join('-')],
    ['underscored', morphemes.join('').replaceAll(' ', '_')],
  ];
}
