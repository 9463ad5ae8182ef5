/**
 * The models that training starts from. Their vectors were learnt from all the raw text, far more than the teacher has
 * time to read, and they know Korean morphemes, which the teacher's subwords hide. The commit is fixed, so that a
 * rebuild does not depend on the one before.
 */
import type { BundledModel } from '../../server/src/parser/models/bundled';
import { type Members, NeuralEngine } from '../../server/src/parser/neural/engine';
import { modelsIn } from '../evaluation/held-out';
import { releasedFile } from '../releases';

export const STARTING_POINT = '7339d6d';
const starting = modelsIn((file) => releasedFile(STARTING_POINT, file));

export const startingSegmenter = starting.segmenter;

export function startingParser(name: BundledModel): Members {
  const { engine } = starting.model(name);
  if (!(engine instanceof NeuralEngine)) throw new Error(`The starting model ${name} is no neural model.`);
  return engine.members;
}
