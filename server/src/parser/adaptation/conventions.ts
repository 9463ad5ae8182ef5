/** The tag reranker and the precedents as a part of a model file. Stored ones depend on the features in `cells`. */
import * as z from 'zod/mini';
import { host } from '#host';
import { distributionsOf } from '../models/distribution';
import {
  CELL_COLUMNS,
  type Conventions,
  type Guesser,
  type Model,
  type Pretrained,
  type TagColumn,
} from '../models/model';
import { formsOnly, type Token } from '../models/tokens';
import { decodeModel, encodeModel } from '../storage/model-file';
import { baseAnalysesOf } from './base-analysis';
import { newWeights } from './cells/ranker';
import type { TagReranker } from './cells/tag-reranker';
import type { Counts } from './counts';
import { guessCells } from './guess-cells';
import { Precedents } from './precedents';

const StoredCounts = z.array(z.tuple([z.string(), z.array(z.tuple([z.string(), z.number()]))]));
const Stored = z.object({
  columns: z.array(z.enum(CELL_COLUMNS)),
  counts: StoredCounts,
  precedents: StoredCounts,
  /** Each slot of the reranker that is not zero, and its weight. */
  weights: z.array(z.tuple([z.int(), z.number()])),
});
/** The length of the compressed JSON comes first, and the base's own model file last. */
const JSON_AT = 4;
const QUALITY = 5;
const SIZES = { most: 500_000_000, usual: 1 << 22 };

export class LearntConventions implements Conventions {
  constructor(
    readonly columns: readonly TagColumn[],
    readonly base: Model | undefined,
    private readonly reranker: TagReranker,
    private readonly precedents: Precedents,
  ) {}

  guesserFor(tokens: readonly Token[], own: Guesser): Guesser {
    const { base, columns, reranker, precedents } = this;
    const [distribution] = base ? distributionsOf(base, [formsOnly(tokens)]) : [];
    const analyses = baseAnalysesOf(tokens, distribution);
    const cells = guessCells(tokens, analyses, { reranker, rerankedColumns: columns, precedents }, own);
    return (word, column) => cells[column][word - 1];
  }

  encode(): Buffer {
    const { base, columns, reranker, precedents } = this;
    const listed = (counts: Counts): unknown => Array.from(counts, ([key, values]) => [key, [...values]]);
    const weights = [...reranker.weights.values.entries()]
      .filter(([, weight]) => weight !== 0)
      .map(([slot, weight]) => [slot, Number(weight.toFixed(4))]);
    const stored = { columns, counts: listed(reranker.counts), precedents: listed(precedents.counts), weights };
    const json = host.compress(JSON.stringify(stored), QUALITY);
    const start = Buffer.alloc(JSON_AT);
    start.writeUInt32LE(json.length);
    return Buffer.concat([start, json, ...(base ? [encodeModel(base, 'apart')] : [])]);
  }
}

export function decodeConventions(bytes: Buffer, pretrained: Pretrained | undefined): Conventions {
  const baseAt = JSON_AT + bytes.readUInt32LE();
  const stored = Stored.parse(JSON.parse(host.decompress(bytes.subarray(JSON_AT, baseAt), SIZES).toString()));
  const countsOf = (list: typeof stored.counts): Counts => new Map(list.map(([key, values]) => [key, new Map(values)]));
  const weights = newWeights();
  for (const [slot, weight] of stored.weights) weights.values[slot] = weight;
  const base = baseAt < bytes.length ? decodeModel(bytes.subarray(baseAt), () => pretrained) : undefined;
  const precedents = new Precedents(countsOf(stored.precedents));
  return new LearntConventions(stored.columns, base, { counts: countsOf(stored.counts), weights }, precedents);
}
