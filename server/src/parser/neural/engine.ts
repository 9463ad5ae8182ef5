/** The network, with what helps it: pretrained vectors, a morpheme model, and a linear parser in an ensemble. */
import * as z from 'zod/mini';
import { Weights } from '../linear/weights';
import {
  type Engine,
  type Pretrained,
  rank,
  type RawScores,
  softmax,
  Stored,
  TAG_COLUMNS,
  type Tensors,
} from '../models/model';
import type { Token } from '../models/tokens';
import { MorphemeList } from '../morphology/morpheme-list';
import { MorphemeCounts, Morphemes } from '../morphology/morphemes';
import { type Analysis, analyse, type Words } from './analyser';
import { Lexicon } from './lexicon';
import { Network } from './network';
import { type ScorerMaker, Sizes } from './scorer';
import { type NetworkScores, scoreWithNetwork } from './inference';
import { Mix, type LinearMember, ensembleScores } from './ensemble';
import { Vectors } from './vectors';
import { Vocabulary } from './vocabulary';

const Settings = z.object({
  sizes: Sizes,
  vocabulary: Vocabulary,
  source: z.string(),
  lexicon: z.array(z.string()),
  mix: z.optional(Mix),
  morphemes: z.optional(MorphemeCounts),
  beam: z.optional(z.int().check(z.minimum(1), z.maximum(256))),
});

export interface Members extends Words {
  readonly network: Network;
  /** The treebank whose conventions the network follows. */
  readonly source: string;
  readonly second?: LinearMember;
}

export class NeuralEngine implements Engine {
  readonly pretrained: Pretrained | undefined;

  constructor(readonly members: Members) {
    const { vectors } = members.network;
    const morphemes = members.morphemes?.outside.text ?? '';
    this.pretrained = vectors && { features: vectors.features, vectors: vectors.values, morphemes };
  }

  static load(scorerWith: ScorerMaker, { settings, tensor, pretrained }: Stored): NeuralEngine {
    const { sizes, vocabulary, source, lexicon, mix, morphemes, beam } = Settings.parse(settings);
    const network = new Network(
      sizes,
      vocabulary,
      false,
      pretrained && Vectors.of(pretrained.features, pretrained.vectors),
      scorerWith(beam),
    );
    network.parameters.load(tensor);
    return new NeuralEngine({
      network,
      source,
      lexicon: new Lexicon(lexicon),
      morphemes: morphemes && new Morphemes(morphemes, new MorphemeList(pretrained?.morphemes ?? '')),
      second: mix && { mix, arcs: new Weights(tensor('arcs')), labeller: new Weights(tensor('labeller')) },
    });
  }

  save(): { settings: z.infer<typeof Settings>; tensors: Tensors } {
    const { network, source, lexicon, second, morphemes } = this.members;
    const { sizes, vocabulary } = network;
    return {
      settings: {
        sizes,
        vocabulary,
        source,
        lexicon: [...lexicon.entries],
        mix: second?.mix,
        morphemes: morphemes?.counts,
        beam: network.scorer.beam,
      },
      tensors: {
        ...network.parameters.save(),
        ...(second && { arcs: second.arcs.values, labeller: second.labeller.values }),
      },
    };
  }

  score(sentences: readonly (readonly Token[])[]): RawScores[] {
    const { network, source } = this.members;
    return scoreWithNetwork(network, source, sentences).map((rawScores, i) => this.complete(sentences[i], rawScores));
  }

  private complete(tokens: readonly Token[], { arcs, arcsAround, labelScores, tags }: NetworkScores): RawScores {
    const { network, second } = this.members;
    const analyses: (Analysis | undefined)[] = [];
    const guesses: RawScores['guesses'] = (word, column) => {
      const scores = tags[word - 1];
      if (column === 'feats' || !scores) return [];
      if (column === 'upos') return rank(network.vocabulary.upos, softmax(scores.upos));
      analyses[word] ??= analyse(network, this.members, tokens[word - 1], scores);
      return analyses[word][column];
    };
    const rawScores = { arcs, arcsAround, labelScores, guesses };
    if (!second) return rawScores;
    const filled = tokens.map((token, i) => ({
      ...token,
      ...Object.fromEntries(
        TAG_COLUMNS.map((column) => [column, token[column] || (guesses(i + 1, column).at(0)?.value ?? '')]),
      ),
    }));
    return ensembleScores(rawScores, filled, second);
  }
}
