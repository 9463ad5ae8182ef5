/**
 * The models that training starts from. Their vectors were learnt from all the raw text, far more than the teacher has
 * time to read, and they know Korean morphemes, which the teacher's subwords hide. The release is fixed, so that a
 * rebuild does not depend on the one before.
 */
import type { BundledModel } from '../../server/src/parser/models/bundled';
import { type Members, NeuralEngine } from '../../server/src/parser/neural/engine';
import { modelsIn } from '../evaluation/held-out';
import { releasedFile } from '../releases';

export const STARTING_POINT = 'cf6f88c';
const released = modelsIn((name) => releasedFile(STARTING_POINT, name));

export const startingSegmenter = released.segmenter;

export function startingParser(name: BundledModel): Members {
  const { engine } = released.model(name);
  if (!(engine instanceof NeuralEngine)) throw new Error(`${name} of ${STARTING_POINT} is no neural model.`);
  return engine.members;
}
