import { host } from '#host';
import { InputError } from '../base/input-error';
import { Segmenter } from '../formats/text/segmenter';
import { decodeConventions } from '../parser/adaptation/conventions';
import { BUNDLED_MODELS, bundledModelsFor, isBundled } from '../parser/models/bundled';
import type { Model, ModelInfo, Pretrained } from '../parser/models/model';
import { decodeModel, decodeModelInfo, lengthOfHeader } from '../parser/storage/model-file';
import { attempt } from '../base/attempt';
import { readBytes } from './files';
import { decodePretrained } from '../parser/storage/pretrained-file';
import { Splitter } from '../formats/text/splitter';

const USUAL_HEADER_BYTES = 1 << 17;

const infos = new Map<string, ModelInfo>();
const pretrainedParts = new Map<string, Pretrained>();
const loaded = new Map<string, Model>();

const fileOf = (model: string): string =>
  isBundled(model) ? host.installedPath('server/models', `${model}.model`) : model;

export function modelExists(model: string): boolean {
  return host.files.exists(fileOf(model));
}

function pathOf(model: string): string {
  if (modelExists(model)) return fileOf(model);
  throw new InputError(
    `cannot load the model ${model}: no such file; the bundled models are ${BUNDLED_MODELS.join(', ')}`,
  );
}

function bundledPretrained(language: string): Pretrained | undefined {
  if (bundledModelsFor(language).length === 0) return undefined;
  const part =
    pretrainedParts.get(language) ??
    decodePretrained(readBytes(host.files, host.installedPath('server/models', `${language}.pretrained`)));
  pretrainedParts.set(language, part);
  return part;
}

/** Changes when the model's file does. */
export function modelStamp(model: string): string {
  const { size, modified } = host.files.stat(pathOf(model));
  return `${model} ${size} ${modified}`;
}

/** `model` is a bundled name or a path. A file that has changed is loaded again. */
export function loadModel(model: string, mostKept = 2): Model {
  const path = pathOf(model);
  const key = `${host.files.stat(path).modified} ${path}`;
  let found = loaded.get(key);
  if (!found) {
    const bytes = readBytes(host.files, path);
    found = attempt('load the model', model, () => decodeModel(bytes, bundledPretrained, decodeConventions));
  }
  loaded.delete(key);
  loaded.set(key, found);
  if (loaded.size > mostKept) loaded.delete([...loaded.keys()][0]);
  return found;
}

/** Splits words as the treebank of that bundled model does; with any other model, as the language's first does. */
export function loadSegmenter(language: string, model: string | undefined, mustMatch: boolean): Segmenter {
  const candidates = bundledModelsFor(language);
  const named = candidates.find((name) => name === model);
  if (mustMatch && !named) throw new InputError(`for this text, --model must be one of ${candidates.join(', ')}`);
  return Segmenter.decode(
    readBytes(host.files, host.installedPath('server/models', `${named ?? candidates[0]}.segmenter`)),
  );
}

export function loadModelInfo(model: string): ModelInfo {
  const stamp = modelStamp(model);
  const known = infos.get(stamp);
  if (known) return known;
  const path = pathOf(model);
  const [start = Buffer.alloc(0)] = host.files.readPieces(path, USUAL_HEADER_BYTES);
  const bytes = lengthOfHeader(start) <= start.length ? start : readBytes(host.files, path);
  const info = attempt('load the model', model, () => decodeModelInfo(bytes));
  infos.set(stamp, info);
  return info;
}

export function loadSplitter(language: string): Splitter {
  return Splitter.decode(readBytes(host.files, host.installedPath('server/models', `${language}.splitter`)));
}

/** To be awaited before raw text is cut, where files have to be fetched. */
export async function fetchTextModels(language: string): Promise<void> {
  const segmenters = bundledModelsFor(language).map((model) => `${model}.segmenter`);
  for (const name of segmenters.length > 0 ? [...segmenters, `${language}.splitter`] : [])
    await host.files.whenLoaded(() => readBytes(host.files, host.installedPath('server/models', name)));
}
