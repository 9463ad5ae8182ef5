/**
 * The models that training starts from. Their vectors were learnt from all the raw text, far more than the teacher has
 * time to read, and they know Korean morphemes, which the teacher's subwords hide. The commits are fixed, so that a
 * rebuild does not depend on the one before.
 */
import type { Segmenter } from '../../server/src/formats/text/segmenter';
import type { BundledModel } from '../../server/src/parser/models/bundled';
import { type Members, NeuralEngine } from '../../server/src/parser/neural/engine';
import { modelsIn } from '../evaluation/held-out';
import { releasedFile } from '../releases';
import type { Language } from './raw-text';

export const STARTING_POINTS: Record<Language, string> = { ko: '7339d6d', vi: 'cf6f88c' };
const starting = modelsIn((file) => releasedFile(STARTING_POINTS[file.startsWith('ko') ? 'ko' : 'vi'], file));

export const startingSegmenter: (name: BundledModel) => Segmenter = starting.segmenter;

export function startingParser(name: BundledModel): Members {
  const { engine } = starting.model(name);
  if (!(engine instanceof NeuralEngine)) throw new Error(`The starting model ${name} is no neural model.`);
  return engine.members;
}
