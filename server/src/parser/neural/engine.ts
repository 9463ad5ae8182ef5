/** The network, with linear parsers as second opinions: they make other mistakes, so the sum is better than any one. */
import * as z from 'zod/mini';
import { ArcFeatures } from '../linear/arc-features';
import type { LinearWeights } from '../linear/engine';
import { labelFeatures } from '../linear/label-features';
import { Weights } from '../linear/weights';
import { givenTags, WordFacts } from '../linear/word-features';
import { type Engine, type Reading, TAG_COLUMNS, type Tensors } from '../model';
import { isTagged, type Token } from '../tokens';
import { ParserSettings, TransitionParser } from '../transition/engine';
import { analyse } from './analyser';
import { Network, Sizes } from './network';
import { type NetworkReading, readWithNetwork } from './reader';
import { Vocabulary } from './vocabulary';

/** What each second opinion counts for beside the network's scores. */
const Mix = z.object({ arcs: z.number(), labels: z.number(), votes: z.number() });
const Mixes = z.object({ tagged: Mix, bare: Mix });
export type Mixes = z.infer<typeof Mixes>;
const Settings = z.object({
  sizes: Sizes,
  vocabulary: Vocabulary,
  source: z.string(),
  lexicon: z.array(z.string()),
  mixes: Mixes,
  voters: z.array(ParserSettings),
});

export interface Members {
  readonly network: Network;
  /** The treebank whose conventions the network follows. */
  readonly source: string;
  readonly lexicon: ReadonlySet<string>;
  readonly linear: LinearWeights;
  readonly voters: readonly TransitionParser[];
  readonly mixes: Mixes;
}

/** A second opinion is asked only about choices whose score is within this much of the network's favourite. */
const WORTH_ASKING = 7;

/** Adds the second opinion to the scores, relative to the favourite's, so that the choices not asked about stay as far behind it. */
function consult(scores: Float32Array | Float64Array, opinionOf: (choice: number) => number, excluded = -1): void {
  let favourite = excluded === 0 ? 1 : 0;
  for (let choice = 0; choice < scores.length; choice++)
    if (choice !== excluded && scores[choice] > scores[favourite]) favourite = choice;
  let baseline: number | undefined;
  for (let choice = 0; choice < scores.length; choice++) {
    if (choice !== favourite && choice !== excluded && scores[choice] > scores[favourite] - WORTH_ASKING)
      scores[choice] += opinionOf(choice) - (baseline ??= opinionOf(favourite));
  }
}

export class NeuralEngine implements Engine {
  constructor(readonly members: Members) {}

  static load(stored: unknown, tensor: (name: string) => Float32Array): NeuralEngine {
    const { sizes, vocabulary, source, lexicon, mixes, voters } = Settings.parse(stored);
    const network = new Network(sizes, vocabulary, false);
    network.parameters.load(tensor);
    return new NeuralEngine({
      ...{ network, source, mixes },
      lexicon: new Set(lexicon),
      linear: { arcs: new Weights(tensor('arcs')), labeller: new Weights(tensor('labeller')) },
      voters: voters.map(({ system, beam }) => new TransitionParser(system, beam, new Weights(tensor(system)))),
    });
  }

  save(): { settings: z.infer<typeof Settings>; tensors: Tensors } {
    const { network, source, lexicon, linear, voters, mixes } = this.members;
    const { sizes, vocabulary } = network;
    return {
      settings: {
        sizes,
        vocabulary,
        source,
        lexicon: [...lexicon],
        mixes,
        voters: voters.map(({ system, beam }) => ({ system, beam })),
      },
      tensors: {
        ...network.parameters.save(),
        arcs: linear.arcs.values,
        labeller: linear.labeller.values,
        ...Object.fromEntries(voters.map(({ system, weights }) => [system, weights.values])),
      },
    };
  }

  read(sentences: readonly (readonly Token[])[]): Reading[] {
    const { network, source } = this.members;
    return readWithNetwork(network, source, sentences).map((reading, i) => this.combine(sentences[i], reading));
  }

  private combine(tokens: readonly Token[], { arcs, labelScores, tags }: NetworkReading): Reading {
    const { network, lexicon, linear, voters, mixes } = this.members;
    const mix = mixes[isTagged(tokens) ? 'tagged' : 'bare'];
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
    const facts = new WordFacts(filled, filled.map(givenTags));
    const features = new ArcFeatures(facts);
    const votes = voters.map((voter) => voter.votes(facts));
    for (let word = 1; word < arcs.size; word++) {
      consult(
        arcs.values.subarray(word * arcs.size, (word + 1) * arcs.size),
        (head) => {
          const own = mix.arcs * linear.arcs.sum(features.buffer, features.collect(head, word));
          return votes.reduce((sum, vote) => sum + mix.votes * vote.get(head, word), own);
        },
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
      guesses: (word, column) => analyses[word - 1]?.[column] ?? [],
    };
  }
}
