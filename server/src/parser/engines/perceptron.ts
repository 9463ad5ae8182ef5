/** The engines in which an averaged perceptron chooses the actions. */
import { Tagger } from '../linear/tagger';
import { taggedViews, trainLabeller } from '../linear/train';
import type { EngineKind } from './engine-kind';
import { Random } from '../models/random';
import { TransitionEngine, TransitionParser } from '../transition/engine';
import { stackFeatures } from '../transition/features';
import type { FeaturedSystem } from '../transition/search';
import { arcEager, arcStandard, swap } from '../transition/stack-systems';
import { trainTransitions } from '../transition/train';

export function perceptronKind(system: FeaturedSystem, usualBeam = 4): EngineKind & { system: FeaturedSystem } {
  return {
    system,
    temperature: { arcs: 0.3, labels: 0.2 },
    load: (stored) => TransitionEngine.load(system, stored),
    train({ training, seed, progress, from, search }, info) {
      const { beam = usualBeam, update = 'max-violation' } = search ?? {};
      const random = new Random(seed);
      const views = taggedViews(training);
      const old = from?.engine instanceof TransitionEngine ? from.engine : undefined;
      const instances = views.map(({ facts, example }) => ({ facts, heads: example.heads }));
      const weights = trainTransitions(system, instances, { beam, update }, random, progress, old?.parser.weights);
      const tagger = Tagger.train(
        training.map(({ tokens }) => tokens),
        random,
      );
      const labeller = trainLabeller(() => random.shuffled(views), info, old?.labeller);
      return new TransitionEngine(new TransitionParser(system, beam, weights), tagger, labeller, info.labels.length);
    },
  };
}

export const ARC_STANDARD = perceptronKind({ ...arcStandard, features: stackFeatures(1) });
export const ARC_EAGER = perceptronKind({ ...arcEager, features: stackFeatures(0) });
export const SWAP = perceptronKind({ ...swap, features: stackFeatures(1) });
