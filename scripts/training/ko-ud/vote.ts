/** Makes one silver tree in UD's terms from the annotations of several models. */
import { tally } from '../../../server/src/base/tally';
import { morphemesOf } from '../../../server/src/languages/korean/morphemes';
import { inUdTerms } from '../../../server/src/formats/ud/korean-trees';
import type { Example, Token } from '../../../server/src/parser/models/tokens';
import { wordLists } from './word-lists';

export interface Vote {
  readonly example: Example;
  /** The share of its words whose head and label another model has too. */
  readonly support: number;
}

/** The first annotation wins a tie. The models vote on each word's morphemes, and the tree nearest to the others is taken whole. */
export function vote(annotations: readonly Example[]): Vote {
  const tokens = annotations[0].tokens.map((_, i) => {
    const analyses = annotations.map((each) => wordLists().mended(each.tokens[i]));
    return analyses.find(isUnlistedName) ?? commonest(analyses);
  });
  const trees = annotations.map((annotation) => inUdTerms({ ...annotation, tokens }));
  const votes = trees.map((example) => {
    const agreeing = tokens.map(
      (_, i) =>
        trees.filter(
          ({ heads, labels }) => heads[i + 1] === example.heads[i + 1] && labels[i + 1] === example.labels[i + 1],
        ).length,
    );
    const total = agreeing.reduce((sum, count) => sum + count, 0);
    return { example, total, support: agreeing.filter((count) => count > 1).length / tokens.length };
  });
  return votes.reduce((best, other) => (other.total > best.total ? other : best));
}

/** The models take most unknown names for common nouns, so one voice for a name is enough. */
function isUnlistedName({ lemma, xpos }: Token): boolean {
  const [stem] = morphemesOf(lemma);
  return /^NNP(\+J[A-Z]+)*$/.test(xpos) && stem.length > 2 && !wordLists().isCommonNoun(stem);
}

/** Among the analyses with the commonest XPOS, one that has all its morphemes is preferred to an auxiliary's stem. */
function commonest(analyses: readonly Token[]): Token {
  const counts = tally(analyses.map(({ xpos }) => xpos));
  const merit = ({ lemma, xpos }: Token): number =>
    (counts.get(xpos) ?? 0) + Number(morphemesOf(lemma).length === morphemesOf(xpos).length) / 2;
  return analyses.reduce((best, other) => (merit(other) > merit(best) ? other : best));
}
