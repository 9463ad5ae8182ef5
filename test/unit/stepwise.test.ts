import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bestTree } from '../../server/src/parser/decode/mst';
import { readExamples } from '../../server/src/parser/models/tokens';
import { feedForward } from '../../server/src/parser/engines/neural-transition/kind';
import { ParsingObjective } from '../../server/src/parser/neural/objective';
import { accumulateGradient } from '../../server/src/parser/neural/loss';
import { Network } from '../../server/src/parser/neural/network';
import { scoreWithNetwork } from '../../server/src/parser/neural/inference';
import { featuresOf, outputsOf } from '../../server/src/parser/neural/vocabulary';
import { pointer } from '../../server/src/parser/engines/pointer/kind';
import { stackLstm } from '../../server/src/parser/engines/stack-lstm/kind';
import { stepwiseScorer } from '../../server/src/parser/stepwise/scorer';
import { Random } from '../../server/src/parser/models/random';
import { withinReach } from '../../server/src/parser/transition/system';
import { randomTree } from '../support/arbitraries';
import { ko, vi } from '../support/fixtures';
import { expectExactGradient } from '../support/gradients';

const { examples } = readExamples(vi() + ko('1.head=3'));
const sizes = { embedding: 8, lstm: 8, layers: 1, hidden: 8 };
const noise = { batchWords: 12, featureDropout: 0, stemDropout: 0 };
const networkWith = (scorer) =>
  new Network(
    sizes,
    { features: featuresOf([...examples, ...examples]), ...outputsOf(examples) },
    true,
    undefined,
    scorer,
  );

describe.each(Object.entries({ 'neural-transition': feedForward, 'stack-lstm': stackLstm, pointer }))(
  '%s',
  (_, parser) => {
    test('has a gradient that matches finite differences', () => {
      // What exploration draws depends on the weights, so the loss would jump.
      const network = networkWith(stepwiseScorer({ ...parser, exploration: 0 }));
      network.dropout = 0.1;
      const objective = new ParsingObjective(network, examples, noise);
      const instances = examples.map((_, index) => ({ ...objective.instance(index, new Random(4)), tags: [] }));
      const idle = network.parameters.names.filter((name) => /^(tagger|upos|xpos|scripts)/.test(name));
      expectExactGradient(network, () => accumulateGradient(network, instances, new Random(5)), idle);
    });

    test('follows in its own search the heads that are given', () => {
      const network = networkWith(stepwiseScorer(parser));
      network.parameters.randomise(new Random(1));
      const [{ arcsAround }] = scoreWithNetwork(network, '', [examples[0].tokens]);
      const trees = randomTree(6).filter(({ length }) => length === 7);
      fc.assert(
        fc.property(trees, (wanted) => {
          const tree = withinReach(parser.system, wanted);
          expect(bestTree(arcsAround(tree))).toEqual(tree);
        }),
        { numRuns: 100 },
      );
    });
  },
);
