/** Decides which treebank a file belongs to, and so its language, rules and model, for the editor and the command line alike. */
import { basename, dirname, join, relative, resolve } from 'node:path';
import type { FileSystem } from '../host/host';
import { detectLanguage } from '../languages/detect';
import { supportFor } from '../languages/table';
import { bundledModelsFor, isBundled } from '../parser/models/bundled';
import type { TreebankEntry } from '../project/config';
import type { TreebankDefinition } from '../project/treebank';
import type { CheckSettings } from '../rules/options';
import { type Inventory, itemsIn } from '../ud/inventory';
import { getLanguage, isRegistered } from '../ud/language';
import { labelsOfFile, tagsOfFile } from '../ud/schemes';
import { looksLikeSud, SUD_LABELS } from '../ud/sud';
import { readStart } from '../io/files';
import { COPIES_FOLDER } from './batch-files';
import { wildcardTest } from './find-files';
import type { Project } from './find-project';
import { identityOf, isInside } from './identity';
import { isForOtherLanguage } from '../io/model-choice';
import { isPractice } from '../conllu/practice';

const SAMPLE_LENGTH = 30_000;

export interface Preferences {
  readonly language?: string;
  /** A bundled name, or an absolute path. */
  readonly model?: string;
  readonly rules?: CheckSettings['rules'];
}

/** What decides a file's treebank. The preferences are in order of precedence. */
export interface Sources {
  readonly fs: FileSystem;
  /** Chosen for this file or this run. */
  readonly chosen: Preferences;
  readonly project: Project | undefined;
  /** The editor's settings. */
  readonly defaults?: Preferences;
  /** The editor's folder. Without a project file, files in different ones are different treebanks. */
  readonly folder?: string;
}

export function resolveModel(model: string, base: string): string {
  return isBundled(model) ? model : resolve(base, model);
}

/** `text` is the file's, or the start of it. */
export function treebankOf(path: string, text: string, sources: Sources): TreebankDefinition {
  const { fs, project, chosen } = sources;
  // A practice file is a treebank of its own, so that no project learns from it, and no project's rules change its steps.
  if (isPractice(text)) {
    const model = chosen.model ?? bundledModelsFor(detectLanguage(path, text)).at(0);
    return {
      ...definitionOf(path, text, { fs, chosen: { ...chosen, model }, project: undefined }),
      key: path,
      origin: path,
    };
  }
  if (isSetAside(fs, path, project)) {
    const own = definitionOf(path, text, sources);
    return { ...own, key: path, origin: path, secondOpinion: undefined, isSetAside: true };
  }
  const copy = project?.copies.size ? project.copies.get(identityOf(fs, path)) : undefined;
  if (!copy) return definitionOf(path, text, sources);
  // A few sentences may not tell their language, so the file that they came from decides.
  const sourceStart = fs.exists(copy.source) ? readStart(fs, copy.source) : text;
  const source = definitionOf(copy.source, sourceStart, sources);
  const { language, labels } = source.settings;
  const own = labels ? source : definitionOf(copy.source, text, { ...sources, chosen: { ...chosen, language } });
  const key = JSON.stringify([source.key, copy.annotator, copy.mode]);
  // A source that has no trees yet cannot tell whether the team writes UPOS, but the copy can.
  const tags = own.settings.tags ?? tagsOfFile(`${sourceStart}\n${text.slice(0, SAMPLE_LENGTH)}`, labels);
  const settings = { ...own.settings, tags };
  return {
    ...own,
    settings,
    key,
    origin: source.key,
    copy,
    secondOpinion: copy.mode === undefined ? own.secondOpinion : undefined,
    writesStatuses: own.writesStatuses || copy.mode === 'exercise',
  };
}

function definitionOf(path: string, text: string, sources: Sources): TreebankDefinition {
  const { fs, chosen, project, defaults } = sources;
  const sample = text.slice(0, SAMPLE_LENGTH);
  const general = project?.config ?? {};
  const ownLanguage = chosen.language ?? detectLanguage(path, sample);
  const [entryName, entry] = (project && entryFor(fs, path, ownLanguage, project)) ?? [];
  const config = { ...general, ...entry };
  const language = chosen.language ?? config.language ?? defaults?.language ?? ownLanguage;
  const scheme = (config.scheme ? config.scheme === 'sud' : looksLikeSud(sample)) ? ('sud' as const) : undefined;
  const labels = scheme ? itemsIn(config.labels ?? SUD_LABELS, SUD_LABELS) : labelsOf(config.labels, language, sample);
  const xpos = config.xpos && itemsIn(config.xpos, supportFor(language)?.morphemes?.tags ?? []);
  const rules = { ...defaults?.rules, ...general.rules, ...entry?.rules };
  const tags = config.tags ?? tagsOfFile(sample, labels);
  const guidelines = (entry && project?.guidelines.get(entry)) ?? project?.guidelines.get(general);
  const safeFixes = guidelines && [...(general.safeFixes ?? []), ...(entry?.safeFixes ?? [])];
  const settings = { language, rules, scheme, labels, tags, xpos, features: config.features, guidelines, safeFixes };

  const inProject = project && config.model && resolveModel(config.model, dirname(project.path));
  const inherited = [inProject, defaults?.model].find((model) => model && !isForOtherLanguage(model, language));
  const isWholeProject = project && !general.treebanks;
  const name = entryName ?? (isWholeProject ? '' : udTreebankName(path));
  const key = JSON.stringify([project?.path ?? sources.folder, name, language, labels]);
  const pages = (entry && project?.pages.get(entry)) ?? project?.pages.get(general) ?? [];
  const model = chosen.model ?? inherited;
  const secondOpinion =
    project && config.secondOpinion !== undefined ? resolve(dirname(project.path), config.secondOpinion) : undefined;
  const writesStatuses = general.statuses === true;
  return {
    key,
    origin: key,
    copy: undefined,
    writesStatuses,
    name,
    settings,
    secondOpinion,
    pages,
    model,
    project: project?.path,
  };
}

export function isSetAside(fs: FileSystem, path: string, project: Project | undefined): boolean {
  return isSecondOpinion(fs, path, project) || isStrayCopy(fs, path, project);
}

/** A mail program or a cloud folder leaves files such as `news-1 (1).conllu` beside an annotator's copy. */
export function isStrayCopy(fs: FileSystem, path: string, project: Project | undefined): boolean {
  if (!project?.batches.length || project.copies.has(identityOf(fs, path))) return false;
  const folder = identityOf(fs, dirname(path));
  if (project.batches.some(({ source }) => dirname(source) === folder)) return false;
  return (
    isInside(fs, path, join(dirname(project.path), COPIES_FOLDER)) ||
    [...project.copies.keys()].some((copy) => dirname(copy) === folder)
  );
}

export function isSecondOpinion(fs: FileSystem, path: string, project: Project | undefined): boolean {
  const entries = project ? [project.config, ...Object.values(project.config.treebanks ?? {})] : [];
  return entries.some(
    ({ secondOpinion }) =>
      secondOpinion !== undefined &&
      identityOf(fs, resolve(dirname(project?.path ?? ''), secondOpinion)) === identityOf(fs, path),
  );
}

function labelsOf(inventory: Inventory | undefined, language: string, sample: string): readonly string[] | undefined {
  if (inventory && 'length' in inventory) return inventory;
  const scheme = labelsOfFile(sample);
  return inventory ? itemsIn(inventory, scheme ?? getLanguage(language).labels) : scheme;
}

function entryFor(
  fs: FileSystem,
  path: string,
  language: string,
  project: Project,
): [string, TreebankEntry] | undefined {
  const entries = Object.entries(project.config.treebanks ?? {});
  if (entries.length === 0) return undefined;
  const way = relative(identityOf(fs, dirname(project.path)), join(identityOf(fs, dirname(path)), basename(path)));
  const takes = (pattern: string): boolean =>
    [join(pattern), join(pattern, '**')].some((each) => wildcardTest(each)(way));
  return entries.find(([, entry]) => entry.files?.some(takes) ?? entry.language === language);
}

/** Released treebanks often lie side by side, and are known by names such as `ko_gsd-ud-dev.conllu`. Empty for any other. */
function udTreebankName(path: string): string {
  const name = /^([a-z]{2,3}_[a-z]+)-ud-/.exec(basename(path)) ?? /^([a-z]{2,3}_[a-z]+)$/.exec(basename(dirname(path)));
  const isLanguage = name !== null && isRegistered(name[1].split('_')[0]);
  return isLanguage ? name[1] : '';
}
