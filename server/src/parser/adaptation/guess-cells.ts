/** A sentence's tags, lemmas and features by what has been learnt, each column in the light of those before it. */
import type { FeatureRule } from '../../languages/feature-rules';
import { CELL_COLUMNS, type Guesser, type Ranked, type TagColumn } from '../models/model';
import type { Token } from '../models/tokens';
import type { BaseAnalysis } from './base-analysis';
import { rerank, type TagReranker } from './cells/tag-reranker';
import { cellSituation, type Precedents } from './precedents';

export interface Learning {
  readonly reranker: TagReranker | undefined;
  /** The columns in which the reranker does better than the model. */
  readonly rerankedColumns: readonly TagColumn[];
  readonly precedents: Precedents;
  readonly featureRules?: readonly FeatureRule[];
}

const ANYTHING = (): boolean => true;

/** `plain` gives the guesses in the columns that are not reranked. */
export function guessCells(
  given: readonly Token[],
  analyses: readonly BaseAnalysis[],
  { reranker, rerankedColumns, precedents }: Learning,
  plain: Guesser,
): Record<TagColumn, Ranked[][]> {
  const tokens = [...given];
  const [upos, xpos, lemma, feats] = CELL_COLUMNS.map((column) =>
    analyses.map((analysis, index) => {
      const first =
        reranker && rerankedColumns.includes(column)
          ? rerank(reranker, { analyses, tokens, index }, column)
          : plain(index + 1, column);
      const ranked = precedents.revise(cellSituation(analysis, column), first, ANYTHING);
      tokens[index] = { ...tokens[index], [column]: tokens[index][column] || (ranked.at(0)?.value ?? '') };
      return ranked;
    }),
  );
  return { upos, xpos, lemma, feats };
}
