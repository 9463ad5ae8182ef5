/** The bundled models, and their distributions for the sentences that they have never seen. */
import { Splitter } from '../../server/src/formats/text/splitter';
import { Segmenter } from '../../server/src/formats/text/segmenter';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { rulesFor } from '../../server/src/parser/suggestions/rules-for-model';
import type { Model } from '../../server/src/parser/models/model';
import { decodeModel } from '../../server/src/parser/storage/model-file';
import { type Distribution, distributionsOf } from '../../server/src/parser/models/distribution';
import type { Example } from '../../server/src/parser/models/tokens';
import type { CheckOptions } from '../../server/src/rules/options';
import { MODELS_FOLDER } from '../paths';
import { decodePretrained } from '../../server/src/parser/storage/pretrained-file';

export interface Case extends Example {
  readonly distribution: Distribution;
  readonly options: CheckOptions;
}

export interface ModelSet {
  readonly model: (name: string) => Model;
  readonly segmenter: (name: string) => Segmenter;
  readonly splitter: (name: string) => Splitter;
}

/** Loads each file once. */
export function modelsIn(read: (file: string) => Buffer): ModelSet {
  const loader = <Value>(extension: string, decode: (bytes: Buffer) => Value): ((name: string) => Value) => {
    const loaded = new Map<string, Value>();
    return (name) => {
      const value = loaded.get(name) ?? decode(read(`${name}.${extension}`));
      loaded.set(name, value);
      return value;
    };
  };
  const pretrained = loader('pretrained', decodePretrained);
  return {
    model: loader('model', (bytes) => decodeModel(bytes, pretrained)),
    segmenter: loader('segmenter', (bytes) => Segmenter.decode(bytes)),
    splitter: loader('splitter', (bytes) => Splitter.decode(bytes)),
  };
}

export const BUNDLED = modelsIn((file) => readFileSync(join(MODELS_FOLDER, file)));
export const { model: bundledModel, segmenter: bundledSegmenter, splitter: bundledSplitter } = BUNDLED;

export function casesOf(model: Model, examples: readonly Example[]): Case[] {
  const options = rulesFor({ language: model.info.language }, model.info);
  const inputs = examples.map(({ tokens }) => tokens);
  return Array.from(distributionsOf(model, inputs), (distribution, i) => ({
    ...examples[i],
    tokens: inputs[i],
    distribution,
    options,
  }));
}
