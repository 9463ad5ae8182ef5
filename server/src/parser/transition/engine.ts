/** A transition-based parser behind the same interface as the graph-based ones. */
import * as z from 'zod/mini';
import { type Heads, NO_HEAD } from '../../tree/heads';
import { ArcScores } from '../decode/scores';
import { labelFeatures } from '../linear/label-features';
import { Tagger, TagInventory } from '../linear/tagger';
import { Weights } from '../linear/weights';
import { WordFacts } from '../linear/word-features';
import { type Engine, type RawScores, softmax, Stored, type Tensors } from '../models/model';
import type { Token } from '../models/tokens';
import { type FeaturedSystem, Search } from './search';

const Settings = z.object({
  tags: TagInventory,
  beam: z.int().check(z.minimum(1), z.maximum(256)),
});

/** How far behind the best tree of the beam another must be to count for little. */
const BEAM_TEMPERATURE = 20;
/** Orders the heads that no tree in the beam has: the nearer, the likelier. */
const DISTANCE_PENALTY = 0.1;

export class TransitionParser {
  constructor(
    readonly system: FeaturedSystem,
    readonly beam: number,
    readonly weights: Weights,
  ) {}

  /** Each arc's share of the trees found, the best tree counting for more than half. */
  votes(facts: WordFacts, given?: Heads): ArcScores {
    const trees = new Search(this.system, this.weights, facts, given).parse(this.beam);
    const shares = softmax(
      trees.map(({ score }) => score),
      BEAM_TEMPERATURE,
    );
    const votes = new ArcScores(facts.size);
    trees.forEach(({ heads }, rank) => {
      for (let word = 1; word < heads.length; word++)
        votes.add(heads[word], word, (shares[rank] + Number(rank === 0)) / 2);
    });
    return votes;
  }
}

export class TransitionEngine implements Engine {
  constructor(
    readonly parser: TransitionParser,
    private readonly tagger: Tagger,
    readonly labeller: Weights,
    private readonly labelCount: number,
  ) {}

  static load(system: FeaturedSystem, { settings, tensor, labelCount }: Stored): TransitionEngine {
    const { beam, tags } = Settings.parse(settings);
    const parser = new TransitionParser(system, beam, new Weights(tensor('transitions')));
    return new TransitionEngine(
      parser,
      new Tagger(tags, new Weights(tensor('tagger'))),
      new Weights(tensor('labeller')),
      labelCount,
    );
  }

  save(): { settings: z.infer<typeof Settings>; tensors: Tensors } {
    const { beam, weights } = this.parser;
    return {
      settings: { beam, tags: this.tagger.inventory },
      tensors: { transitions: weights.values, tagger: this.tagger.weights.values, labeller: this.labeller.values },
    };
  }

  score(sentences: readonly (readonly Token[])[]): RawScores[] {
    return sentences.map((tokens): RawScores => {
      const { tags, ranking } = this.tagger.tag(tokens);
      const facts = new WordFacts(tokens, tags);
      const arcsAround = (given?: Heads): ArcScores => {
        const votes = this.parser.votes(facts, given);
        for (let word = 1; word < votes.size; word++) {
          for (let head = 0; head < votes.size; head++)
            if (votes.get(head, word) === 0)
              votes.set(head, word, -DISTANCE_PENALTY * Math.log(1 + Math.abs(head - word)));
        }
        return votes;
      };
      const arcs = arcsAround();
      return {
        arcs,
        arcsAround: (given) => (given.every((head) => head === NO_HEAD) ? arcs : arcsAround(given)),
        labelScores: (word, head, tree) =>
          this.labeller.classScores(labelFeatures(facts, word, head, tree), this.labelCount),
        guesses: (word, column) => (column === 'upos' ? ranking(word - 1) : []),
      };
    });
  }
}
