/** Decides a file's language, rules and model, the same way for the editor and the command line. */
import { basename, dirname, join, resolve } from 'node:path';
import { host } from '#host';
import { splitBlocks } from '../conllu/blocks';
import { readLayout } from '../conllu/columns';
import { readSentence } from '../conllu/sentence';
import { type BundledModel, bundledModelsFor, isBundled } from '../parser/models/bundled';
import { closestProfile } from '../parser/models/profile';
import { type Config, CONFIG_FILE, parseConfig } from '../project/config';
import type { CheckSettings } from '../rules/options';
import { detectLanguage } from '../languages/detect';
import { isRegistered } from '../ud/language';
import { labelsOfFile, tagsOfFile } from '../ud/schemes';
import { openInput, textOf } from './files';
import { loadModelInfo } from './models';

export interface Project {
  readonly path: string;
  readonly config: Config;
}

export interface Preferences {
  readonly language?: string;
  /** A bundled name, or an absolute path. */
  readonly model?: string;
  readonly rules?: CheckSettings['rules'];
}

/** In order of precedence. */
export interface Sources {
  /** Chosen for this file or this run. */
  readonly chosen: Preferences;
  readonly project: Project | undefined;
  /** The editor's settings. */
  readonly defaults?: Preferences;
}

/** The nearest project file in the folder or above it. */
export function findProject(folder: string): Project | undefined {
  for (let current = resolve(folder); ; current = dirname(current)) {
    const path = join(current, CONFIG_FILE);
    if (host.files.exists(path)) return { path, config: parseConfig(textOf(openInput(path)), path) };
    if (dirname(current) === current) return undefined;
  }
}

export function resolveModel(model: string, base: string): string {
  return isBundled(model) ? model : resolve(base, model);
}

export function checkSettingsFor(path: string, sample: string, { chosen, project, defaults }: Sources): CheckSettings {
  const start = sample.slice(0, 30_000);
  const labels = project?.config.labels ?? labelsOfFile(start);
  return {
    language: chosen.language ?? project?.config.language ?? defaults?.language ?? detectLanguage(path, sample),
    rules: { ...defaults?.rules, ...project?.config.rules },
    labels,
    tags: project?.config.tags ?? tagsOfFile(start, labels),
  };
}

/** The model that a choice, the project file or a setting names. */
export function namedModel({ chosen, project, defaults }: Sources): string | undefined {
  const ofProject =
    project?.config.model === undefined ? undefined : resolveModel(project.config.model, dirname(project.path));
  return chosen.model ?? ofProject ?? defaults?.model;
}

/** `inUse` is the model that the file's tags chose before. It stays unless they now speak clearly for another. */
export function modelFor(
  path: string,
  sample: string,
  language: string,
  sources: Sources,
  inUse?: string,
): string | undefined {
  return namedModel(sources) ?? matchingModel(path, sample, language, inUse);
}

function matchingModel(path: string, sample: string, language: string, inUse?: string): BundledModel | undefined {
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

/** Released treebanks often lie side by side, and are known by names such as `ko_gsd-ud-dev.conllu`. Empty for any other. */
export function udTreebankName(path: string): string {
  const name = /^([a-z]{2,3}_[a-z]+)-ud-/.exec(basename(path)) ?? /^([a-z]{2,3}_[a-z]+)$/.exec(basename(dirname(path)));
  const isLanguage = name !== null && isRegistered(name[1].split('_')[0]);
  return isLanguage ? name[1] : '';
}

/** The models that learning may start from, with the one that is used without learning first. */
export function basesFor(model: string | undefined, named: string | undefined, language: string): string[] {
  return [...new Set([model ?? [], named === undefined ? bundledModelsFor(language) : []].flat())];
}
