/**
 * The models that training starts from: those in the models' folder, or first ones that learn from the treebanks alone.
 * They know Korean morphemes, which the teacher's subwords hide.
 */
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Segmenter } from '../../server/src/formats/text/segmenter';
import { type Members, NeuralEngine } from '../../server/src/parser/neural/engine';
import { modelsIn } from '../evaluation/held-out';
import { MODELS_FOLDER } from '../paths';
import { firstNetwork, FIRST_RECIPE } from './first-network';
import { engineOf } from './packaging';
import { type Language, languageOf } from './raw-text';
import { segmenterOf } from './segmenters';
import { type TreebankModel, treebankModelsFor } from './treebanks';

export interface StartingPoint {
  /** What a cached result of a later step is named after. */
  readonly identity: unknown;
  readonly segmenter: Segmenter;
  parser(name: TreebankModel): Members;
}

const found = new Map<Language, StartingPoint>();

/** It is read once, since the recipe ends by replacing those files. */
export function startingPointOf(language: Language): StartingPoint {
  const hasModels = existsSync(join(MODELS_FOLDER, `${language}.pretrained`));
  const start = found.get(language) ?? (hasModels ? earlierModels(language) : firstModels(language));
  found.set(language, start);
  return start;
}

export const startingParser = (name: TreebankModel): Members => startingPointOf(languageOf(name)).parser(name);

const segmenterName = (language: Language): TreebankModel => (language === 'ko' ? 'ko-gsd' : 'vi-vtb');

function earlierModels(language: Language): StartingPoint {
  const names = [
    ...treebankModelsFor(language).map((name) => `${name}.model`),
    `${language}.pretrained`,
    `${segmenterName(language)}.segmenter`,
  ];
  const files = new Map(names.map((name) => [name, readFileSync(join(MODELS_FOLDER, name))]));
  const models = modelsIn((name) => files.get(name) ?? Buffer.alloc(0));
  return {
    identity: createHash('sha256')
      .update(Buffer.concat([...files.values()]))
      .digest('hex'),
    segmenter: models.segmenter(segmenterName(language)),
    parser: (name) => {
      const { engine } = models.model(name);
      if (!(engine instanceof NeuralEngine)) throw new Error(`The starting model ${name} is no neural model.`);
      return engine.members;
    },
  };
}

function firstModels(language: Language): StartingPoint {
  const network = firstNetwork(language);
  const parsers = new Map<TreebankModel, Members>();
  return {
    identity: FIRST_RECIPE,
    segmenter: segmenterOf(segmenterName(language), []),
    parser: (name) => {
      const members = parsers.get(name) ?? engineOf(name, network).members;
      parsers.set(name, members);
      return members;
    },
  };
}
