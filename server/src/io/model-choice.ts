/** Which model serves a treebank that names none. */
import { basename, dirname } from 'node:path';
import { logFailure } from '../base/failure-log';
import { splitBlocks } from '../conllu/blocks';
import { readLayout } from '../conllu/columns';
import { readSentence } from '../conllu/sentence';
import { type BundledModel, bundledModelsFor } from '../parser/models/bundled';
import { closestProfile } from '../parser/models/profile';
import { UNIVERSAL } from '../ud/language';
import { loadModelInfo } from './models';

/** Whether the language has models of its own, and this is for another. A model that cannot be read is reported when it is used. */
export function isForOtherLanguage(model: string, language: string): boolean {
  try {
    return bundledModelsFor(language).length > 0 && ![language, UNIVERSAL].includes(loadModelInfo(model).language);
  } catch (error) {
    return logFailure(error) ?? false;
  }
}

/** `inUse` is the model that the file's tags chose before. It stays unless they now speak clearly for another. */
export function matchingModel(
  path: string,
  sample: string,
  language: string,
  inUse?: string,
): BundledModel | undefined {
  const candidates = bundledModelsFor(language);
  if (candidates.length <= 1) return candidates.at(0);
  const place = `${basename(dirname(path))}/${basename(path)}`.toLowerCase();
  const named = candidates.find((name) => new RegExp(`(ko|korean)[-_]${name.slice(3)}\\b`).test(place));
  const layout = readLayout(sample);
  const sentences = splitBlocks(sample).map((block) => readSentence(block.text, layout));
  const isTagged = sentences.some(({ words }) => words.some(({ xpos }) => xpos !== '_'));
  // The tags decide, but a name settles what they leave open.
  const favourite = candidates.find((name) => name === inUse) ?? named;
  if (favourite && !isTagged) return favourite;
  const ordered = favourite ? [favourite, ...candidates.filter((name) => name !== favourite)] : candidates;
  const profiles = ordered.map((name) => loadModelInfo(name).profile);
  return ordered[closestProfile(profiles, sentences)];
}

/** The models that learning may start from, with the one that is used without learning first. */
export function basesFor(model: string | undefined, named: string | undefined, language: string): string[] {
  return [...new Set([model ?? [], named === undefined ? bundledModelsFor(language) : []].flat())];
}
