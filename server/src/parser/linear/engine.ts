/** The graph-based linear parser. */
import * as z from 'zod/mini';
import { ArcScores } from '../decode/scores';
import type { Engine, RawScores, Stored, Tensors } from '../models/model';
import type { Token } from '../models/tokens';
import { ArcFeatures } from './arc-features';
import { labelFeatures } from './label-features';
import { Tagger, TagInventory } from './tagger';
import { Weights } from './weights';
import { WordFacts } from './word-features';

const Settings = z.object({ tags: TagInventory });

export interface LinearWeights {
  readonly arcs: Weights;
  readonly labeller: Weights;
}

export class LinearEngine implements Engine {
  constructor(
    private readonly tagger: Tagger,
    readonly weights: LinearWeights,
    private readonly labelCount: number,
  ) {}

  static load({ settings, tensor, labelCount }: Stored): LinearEngine {
    const tagger = new Tagger(Settings.parse(settings).tags, new Weights(tensor('tagger')));
    return new LinearEngine(
      tagger,
      { arcs: new Weights(tensor('arcs')), labeller: new Weights(tensor('labeller')) },
      labelCount,
    );
  }

  save(): { settings: z.infer<typeof Settings>; tensors: Tensors } {
    const { tagger, weights } = this;
    return {
      settings: { tags: tagger.inventory },
      tensors: { tagger: tagger.weights.values, arcs: weights.arcs.values, labeller: weights.labeller.values },
    };
  }

  score(sentences: readonly (readonly Token[])[]): RawScores[] {
    return sentences.map((tokens): RawScores => {
      const { tags, ranking } = this.tagger.tag(tokens);
      const facts = new WordFacts(tokens, tags);
      return {
        arcs: scoreArcs(new ArcFeatures(facts), facts.size, this.weights.arcs),
        labelScores: (word, head, tree) =>
          this.weights.labeller.classScores(labelFeatures(facts, word, head, tree), this.labelCount),
        guesses: (word, column) => (column === 'upos' ? ranking(word - 1) : []),
      };
    });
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
