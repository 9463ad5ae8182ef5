/** The network, with a linear parser as a second opinion: it makes other mistakes, so the sum is better than either. */
import * as z from 'zod/mini';
import { ArcFeatures } from '../linear/arc-features';
import type { LinearWeights } from '../linear/engine';
import { labelFeatures } from '../linear/label-features';
import { Weights } from '../linear/weights';
import { givenFacts } from '../linear/word-features';
import { type Engine, type Reading, TAG_COLUMNS, type Tensors } from '../models/model';
import type { Token } from '../models/tokens';
import { analyse } from './analyser';
import { Network, Sizes } from './network';
import { type NetworkReading, readWithNetwork } from './reader';
import { Vocabulary } from './vocabulary';

/** What the linear parser's scores count for beside the network's. */
const Mix = z.object({ arcs: z.number(), labels: z.number() });
export type Mix = z.infer<typeof Mix>;
const Settings = z.object({
  sizes: Sizes,
  vocabulary: Vocabulary,
  source: z.string(),
  lexicon: z.array(z.string()),
  mix: Mix,
});

export interface Members {
  readonly network: Network;
  /** The treebank whose conventions the network follows. */
  readonly source: string;
  readonly lexicon: ReadonlySet<string>;
  readonly linear: LinearWeights;
  readonly mix: Mix;
}

/** A second opinion is asked only about choices whose score is within this much of the network's favourite. */
const WORTH_ASKING = 7;

/**
 * Adds the second opinion to the scores, relative to the favourite's, so that the choices not asked about stay as far behind it.
 * Every tree has one root, so the level of the root's scores means nothing: with `word` given, choice 0 is always asked about.
 */
function consult(scores: Float32Array | Float64Array, opinionOf: (choice: number) => number, word = 0): void {
  const competes = (choice: number): boolean => word === 0 || (choice !== 0 && choice !== word);
  let favourite = -1;
  for (let choice = 0; choice < scores.length; choice++)
    if (competes(choice) && (favourite < 0 || scores[choice] > scores[favourite])) favourite = choice;
  let baseline: number | undefined;
  for (let choice = 0; choice < scores.length && favourite >= 0; choice++) {
    const isAsked = competes(choice) ? scores[choice] > scores[favourite] - WORTH_ASKING : choice === 0;
    if (isAsked && choice !== favourite) scores[choice] += opinionOf(choice) - (baseline ??= opinionOf(favourite));
  }
}

export class NeuralEngine implements Engine {
  constructor(readonly members: Members) {}

  static load(stored: unknown, tensor: (name: string) => Float32Array): NeuralEngine {
    const { sizes, vocabulary, source, lexicon, mix } = Settings.parse(stored);
    const network = new Network(sizes, vocabulary, false);
    network.parameters.load(tensor);
    return new NeuralEngine({
      ...{ network, source, mix },
      lexicon: new Set(lexicon),
      linear: { arcs: new Weights(tensor('arcs')), labeller: new Weights(tensor('labeller')) },
    });
  }

  save(): { settings: z.infer<typeof Settings>; tensors: Tensors } {
    const { network, source, lexicon, linear, mix } = this.members;
    const { sizes, vocabulary } = network;
    return {
      settings: {
        sizes,
        vocabulary,
        source,
        lexicon: [...lexicon],
        mix,
      },
      tensors: {
        ...network.parameters.save(),
        arcs: linear.arcs.values,
        labeller: linear.labeller.values,
      },
    };
  }

  read(sentences: readonly (readonly Token[])[]): Reading[] {
    const { network, source } = this.members;
    return readWithNetwork(network, source, sentences).map((reading, i) => this.combine(sentences[i], reading));
  }

  private combine(tokens: readonly Token[], { arcs, labelScores, tags }: NetworkReading): Reading {
    const { network, lexicon, linear, mix } = this.members;
    const analyses = tags.map((scores, i) => scores && analyse(network, lexicon, tokens[i], scores));
    const filled = tokens.map((token, i) => {
      const analysis = analyses[i];
      return analysis
        ? {
            ...token,
            ...Object.fromEntries(
              TAG_COLUMNS.map((column) => [column, token[column] || (analysis[column].at(0)?.value ?? '')]),
            ),
          }
        : token;
    });
    const facts = givenFacts(filled);
    const features = new ArcFeatures(facts);
    for (let word = 1; word < arcs.size; word++) {
      consult(
        arcs.values.subarray(word * arcs.size, (word + 1) * arcs.size),
        (head) => mix.arcs * linear.arcs.sum(features.buffer, features.collect(head, word)),
        word,
      );
    }
    return {
      arcs,
      labelScores: (word, head, tree) => {
        const scores = labelScores(word, head);
        let known: number[] | undefined;
        consult(
          scores,
          (label) => mix.labels * linear.labeller.classScore((known ??= labelFeatures(facts, word, head, tree)), label),
        );
        return scores;
      },
      guesses: (word, column) => (column === 'feats' ? [] : (analyses[word - 1]?.[column] ?? [])),
    };
  }
}
