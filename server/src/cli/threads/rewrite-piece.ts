/** One share of a large rewrite, as plain data that can pass between threads. */
import type { LabelStyle } from '../../grew/graph/label';
import { atOnce } from '../../host/slices';
import { type ReadRules, rewriteByRules } from '../../operations/rewrite';
import type { CheckSettings } from '../../rules/options';
import type { SentenceChange } from '../../service/document/change-set';
import { OpenFile } from '../../service/document/open-file';

export interface RewriteJob {
  readonly rulesPath: string;
  readonly strategy: string;
  readonly style: LabelStyle | undefined;
}

/** Whole blocks of one file. */
export interface Piece {
  readonly text: string;
  readonly settings: CheckSettings;
}

/** The index counts from the start of the piece. */
export type PieceChange = Omit<SentenceChange, 'before' | 'line'>;

export function rewritePiece(
  { text, settings }: Piece,
  rules: ReadRules,
  { strategy, style }: RewriteJob,
): PieceChange[] {
  const file = new OpenFile('', '', 0, text);
  file.configure({ settings, model: undefined, failure: undefined });
  const sentences = atOnce(rewriteByRules([file], rules, strategy, style)).flatMap((change) => change.sentences);
  return sentences.map(({ index, after, rules: applied, refusal, newErrors }) => ({
    index,
    after,
    rules: applied,
    refusal,
    newErrors,
  }));
}
