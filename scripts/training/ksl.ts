/** KSL's essays have few names, numbers and signs. GSD has the same XPOS, and shows how to tag those. */
import type { Token } from '../../server/src/parser/models/tokens';
import type { SoftExample } from './mixture';

const NAME_NUMBER_OR_SIGN = /\b(NNP|S[A-Z])\b/;
/** What KSL has for a word that its analyser did not know. */
const UNANALYSED = /\bN[AFV]\b/;

/** Both lists annotate the same sentences. */
export function withTagsOfGsd(ksl: readonly SoftExample[], gsd: readonly SoftExample[]): SoftExample[] {
  return ksl.map((example, i) => ({
    ...example,
    tokens: example.tokens.map((token, word) => betterOf(token, gsd[i].tokens[word])),
  }));
}

function betterOf(own: Token, gsd: Token): Token {
  if (!/\p{L}/u.test(own.form)) return gsd;
  const isBorrowed = own.upos !== 'AUX' && (NAME_NUMBER_OR_SIGN.test(gsd.xpos) || UNANALYSED.test(own.xpos));
  return isBorrowed ? { ...gsd, upos: own.upos } : own;
}
