import { BIAFFINE } from '../neural/biaffine';
import type { TreeScorer } from '../neural/scorer';
import { searchArcs } from './beam';
import type { Stepper } from './action-scorer';
import { stepwiseLoss } from './loss';

export interface StepwiseParser<Memory> extends Stepper<Memory>, Pick<TreeScorer, 'shapes'> {
  /** The share of training steps that follow the network's own choice. It needs a dynamic oracle. */
  readonly exploration: number;
}

/** In training alone, a biaffine scorer shares the encoder. It teaches that about every pair of words, and not only those on the way. */
export function stepwiseScorer<Memory>(parser: StepwiseParser<Memory>, beam = 4): TreeScorer {
  const { system } = parser;
  return {
    beam,
    shapes: (sizes) => ({ ...BIAFFINE.shapes(sizes), ...parser.shapes(sizes) }),
    loss: (pass, trees) => BIAFFINE.loss(pass, trees) + stepwiseLoss(parser, pass, trees, parser.exploration),
    arcs(pass) {
      const actionScorer = parser.actionScorerFor(pass);
      return pass.batch.sizes.map((_, sentence) =>
        pass.graph.heap.scoped(() => searchArcs(pass, system, actionScorer, { sentence, width: beam })),
      );
    },
    arcsAround: (pass, given) =>
      searchArcs(pass, system, parser.actionScorerFor(pass), { sentence: 0, width: beam, given }),
  };
}
