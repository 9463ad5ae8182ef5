/** A sentence's tags, lemmas and features by what has been learnt, each column in the light of those before it. */
import type { FeatureRule } from '../../languages/feature-rules';
import { CELL_COLUMNS, type Guesser, rank, type Ranked, type TagColumn } from '../models/model';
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
  /** Whether the model that gives the trees has learnt the treebank, and so has its own view of UPOS. */
  readonly isTuned?: boolean;
}

const ANYTHING = (): boolean => true;

/** `plain` gives the guesses in the columns that are not reranked, and `tuned` those of a model that has learnt the treebank. */
export function guessCells(
  given: readonly Token[],
  analyses: readonly BaseAnalysis[],
  { reranker, rerankedColumns, precedents }: Learning,
  plain: Guesser,
  tuned?: Guesser,
): Record<TagColumn, Ranked[][]> {
  const tokens = [...given];
  const [upos, xpos, lemma, feats] = CELL_COLUMNS.map((column) =>
    analyses.map((analysis, index) => {
      const reranked =
        reranker && rerankedColumns.includes(column) && rerank(reranker, { analyses, tokens, index }, column);
      const first = reranked
        ? averaged(reranked, column === 'upos' ? tuned?.(index + 1, column) : undefined)
        : plain(index + 1, column);
      const ranked = precedents.revise(cellSituation(analysis, column), first, ANYTHING);
      tokens[index] = { ...tokens[index], [column]: tokens[index][column] || (ranked.at(0)?.value ?? '') };
      return ranked;
    }),
  );
  return { upos, xpos, lemma, feats };
}

/** The reranker knows the treebank's words, and a tuned network knows contexts. Only the reranker can leave a cell empty. */
function averaged(reranked: Ranked[], others: readonly Ranked[] = []): Ranked[] {
  if (others.length === 0 || reranked.at(0)?.value === '') return reranked;
  const otherOf = (value: string): number => others.find((other) => other.value === value)?.probability ?? 0;
  return rank(
    reranked.map(({ value }) => value),
    reranked.map(({ value, probability }) => (probability + otherOf(value)) / 2),
  );
}
