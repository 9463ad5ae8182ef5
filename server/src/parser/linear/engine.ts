/** The graph-based linear parser. */
import * as z from 'zod/mini';
import { ArcScores } from '../decode/scores';
import type { Engine, Reading, Tensors } from '../model';
import type { Token } from '../tokens';
import { ArcFeatures } from './arc-features';
import { labelFeatures } from './label-features';
import { Tagger } from './tagger';
import { Weights } from './weights';
import { WordFacts } from './word-features';

const Names = z.array(z.string());
const Settings = z.object({ tags: z.object({ upos: Names, first: Names, last: Names }) });

export class LinearEngine implements Engine {
  constructor(
    private readonly tagger: Tagger,
    private readonly arcs: Weights,
    private readonly labeller: Weights,
    private readonly labelCount: number,
  ) {}

  static load(settings: unknown, tensor: (name: string) => Float32Array, labelCount: number): LinearEngine {
    const tagger = new Tagger(Settings.parse(settings).tags, new Weights(tensor('tagger')));
    return new LinearEngine(tagger, new Weights(tensor('arcs')), new Weights(tensor('labeller')), labelCount);
  }

  save(): { settings: z.infer<typeof Settings>; tensors: Tensors } {
    const { upos, first, last } = this.tagger.inventory;
    return {
      settings: { tags: { upos: [...upos], first: [...first], last: [...last] } },
      tensors: { tagger: this.tagger.weights.values, arcs: this.arcs.values, labeller: this.labeller.values },
    };
  }

  read(tokens: readonly Token[]): Reading {
    const { tags, ranking } = this.tagger.tag(tokens);
    const facts = new WordFacts(tokens, tags);
    return {
      arcs: scoreArcs(new ArcFeatures(facts), facts.size, this.arcs),
      labelScores: (word, head, tree) =>
        this.labeller.classScores(labelFeatures(facts, word, head, tree), this.labelCount),
      guesses: (word, column) => (column === 'upos' ? ranking(word - 1) : []),
    };
  }
}

export function scoreArcs(features: ArcFeatures, size: number, weights: Weights): ArcScores {
  const scores = new ArcScores(size);
  for (let word = 1; word < size; word++) {
    for (let head = 0; head < size; head++) {
      if (head !== word) scores.set(head, word, weights.sum(features.buffer, features.collect(head, word)));
    }
  }
  return scores;
}
