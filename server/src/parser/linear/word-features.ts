/** The facts about single words that feature templates combine. Stored models depend on their order and meaning. */
import { finalConsonant, morphemesOf } from '../../languages/korean/morphemes';
import { lookupForm, shapeOf } from '../../languages/word-shapes';
import type { Token } from '../models/tokens';
import { hashText } from '../models/hash';

export const FACTS = [
  'form',
  'stem', // the first morpheme (FS), or the lemma
  'core', // the last morpheme before any particle, suffix or ending (LS), or the first syllable
  'suffix', // derivational suffixes (XS*), or the word's shape
  'ending', // particles or endings (JK, EM), or the last syllable
  'start', // the first Hangul or Vietnamese syllable
  'end', // the last Hangul syllable
  'upos',
  'first', // the first tag of XPOS
  'last', // the last tag of XPOS
  'xpos',
  'class', // UPOS with the last tag, or a punctuation mark itself (PY)
] as const;
export type Fact = (typeof FACTS)[number];

/** A token's tags, given or predicted. */
export interface Tags {
  readonly upos: string;
  readonly first: string;
  readonly last: string;
}

/** Positions -1 and n + 1 exist too, so that templates can look at neighbours. */
export class WordFacts {
  private readonly hashes: Int32Array;
  readonly size: number;

  constructor(tokens: readonly Token[], tags: readonly Tags[]) {
    this.size = tokens.length + 1;
    this.hashes = new Int32Array((this.size + 2) * FACTS.length).fill(1, FACTS.length, 2 * FACTS.length);
    tokens.forEach((token, i) => {
      const facts = factsOf(token, tags[i]);
      for (const [index, fact] of FACTS.entries()) this.hashes[(i + 2) * FACTS.length + index] = hashText(facts[fact]);
    });
  }

  get(position: number, fact: number): number {
    return this.hashes[(position + 1) * FACTS.length + fact];
  }
}

export const FACT = Object.fromEntries(FACTS.map((fact, index) => [fact, index])) as Record<Fact, number>;

export function isHangul(form: string): boolean {
  return /[\uac00-\ud7a3]/.test(form);
}

export function givenTags({ upos, xpos }: Token): Tags {
  const tags = morphemesOf(xpos);
  return { upos, first: tags[0], last: tags[tags.length - 1] };
}

export function givenFacts(tokens: readonly Token[]): WordFacts {
  return new WordFacts(tokens, tokens.map(givenTags));
}

function factsOf(token: Token, { upos, first, last }: Tags): Record<Fact, string> {
  const form = lookupForm(token.form);
  const tags = {
    upos,
    first,
    last,
    xpos: token.xpos || `${first}+${last}`,
    class: upos === 'PUNCT' ? form : `${upos} ${last}`,
  };
  if (!isHangul(form)) {
    const syllables = form.split(' ');
    const ending = syllables[syllables.length - 1];
    const stem = lookupForm(token.lemma) || form;
    return {
      form,
      stem,
      core: syllables[0],
      suffix: shapeOf(token.form),
      ending,
      start: syllables[0],
      end: ending,
      ...tags,
    };
  }
  const end = form.slice(-1);
  return { form, ...(morphemeFacts(token) ?? guessedMorphemeFacts(form)), start: form[0], end, ...tags };
}

type MorphemeFacts = Record<'stem' | 'core' | 'suffix' | 'ending', string>;

/** Sejong and KAIST tags agree, but for their case, in starting with J, XS and E. */
function morphemeFacts(token: Token): MorphemeFacts | undefined {
  const morphemes = morphemesOf(token.lemma);
  const tags = morphemesOf(token.xpos.toUpperCase());
  if (token.lemma === '' || token.xpos === '' || morphemes.length !== tags.length) return undefined;
  const tagged = (pattern: RegExp): string[] => morphemes.filter((_, i) => pattern.test(tags[i]));
  const grammatical = tags.findIndex((tag) => /^(J|XS|E|VCP)/.test(tag));
  return {
    stem: lookupForm(morphemes[0]),
    core: lookupForm(morphemes.at(grammatical > 0 ? grammatical - 1 : -1) ?? ''),
    suffix: tagged(/^(XS|VCP|JP)/).join(),
    ending: tagged(/^(J[^P]|E[^P])/)
      .slice(-2)
      .join(),
  };
}

function guessedMorphemeFacts(form: string): MorphemeFacts {
  return {
    stem: form.slice(0, 2),
    core: form.slice(0, -1),
    suffix: `~${finalConsonant(form.slice(-1))}`,
    ending: `~${form.slice(-2)}`,
  };
}
