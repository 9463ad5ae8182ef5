/** Would a transition parser's vote improve the bundled models? With the tags given. */
import { givenFacts } from '../../server/src/parser/linear/word-features';
import type { Engine, Model } from '../../server/src/parser/models/model';
import { calibrate } from '../../server/src/parser/training/calibrate';
import { evaluate } from '../../server/src/parser/training/evaluate';
import { Random } from '../../server/src/parser/training/random';
import { DEFAULT_SEARCH } from '../../server/src/parser/training/training';
import { TransitionParser } from '../../server/src/parser/transition/engine';
import { trainTransitions } from '../../server/src/parser/transition/train';
import { TREEBANKS } from '../training/treebanks';
import { bundledModel, casesOf } from './held-out';
import { printTable } from './table';
import { confidence, reviewQuality } from './usefulness';

const VOTE = 1.5;

function withVoter(engine: Engine, voter: TransitionParser): Engine {
  return {
    save: () => engine.save(),
    read: (sentences) =>
      engine.read(sentences).map((reading, i) => {
        voter.votes(givenFacts(sentences[i])).values.forEach((vote, arc) => (reading.arcs.values[arc] += VOTE * vote));
        return reading;
      }),
  };
}

export function secondOpinion(): void {
  const rows = (['ko-gsd', 'vi-vtb'] as const).flatMap((name) => {
    const [bundled, { training, heldOut }] = [bundledModel(name), TREEBANKS[name].split()];
    const lessons = training.map(({ tokens, heads }) => ({ facts: givenFacts(tokens), heads }));
    const weights = trainTransitions('arc-standard', lessons, DEFAULT_SEARCH, new Random(1), () => undefined);
    const engine = withVoter(bundled.engine, new TransitionParser('arc-standard', DEFAULT_SEARCH.beam, weights));
    const voted = { engine, info: { ...bundled.info, temperatures: calibrate({ ...bundled, engine }, heldOut) } };
    const figures = (model: Model): number[] => {
      const cases = casesOf(model, heldOut);
      const [{ right, covered }, { precision, recall }] = [confidence(cases), reviewQuality(cases)];
      return [evaluate(model, heldOut).tagged.LAS, right, covered, precision, recall];
    };
    const [before, after] = [bundled, voted].map(figures);
    return [[name, ...after.map((value, i) => (value >= before[i] ? '+' : '') + (value - before[i]).toFixed(1))]];
  });
  printTable(
    [
      'Change with the vote',
      'LAS',
      'Sure heads: right',
      'Sure heads: share of words',
      'Review: flags that are real',
      'Review: moved heads found',
    ],
    rows,
  );
}
