/** What Headway stores in a project: dismissed hints, learnt models, and the choice of model. */
import { basename, dirname, join, posix, relative, resolve } from 'node:path';
import { applyEdits, modify } from 'jsonc-parser';
import type { FileSystem } from '../host/host';
import { CONFIG_FILE, FORMAT_WITHOUT_BATCHES, parseConfig } from '../project/config';
import {
  type Dismissals,
  DISMISSALS_FILE,
  formatDismissals,
  withDismissed,
  parseDismissals,
} from '../project/dismissals';
import type { TreebankDefinition } from '../project/treebank';
import type { OpenFile } from '../service/document/open-file';
import { openInput, textOf } from '../io/files';
import { wildcardTest } from './find-files';
import type { Project } from './find-project';
import { applyWrites, planAndApply, stateAt, updateFile } from './gate';
import { isInside } from './identity';

/** Beside the project file, or else beside the treebank file. */
export function dismissalsPath(treebankPath: string, project: Project | undefined): string {
  return join(dirname(project?.path ?? treebankPath), DISMISSALS_FILE);
}

function readAt(fs: FileSystem, path: string): Dismissals {
  return fs.exists(path) ? parseDismissals(textOf(openInput(fs, path)), path) : new Map();
}

/** Those made before the project file existed still count. */
export function readDismissals(fs: FileSystem, treebankPath: string, project: Project | undefined): Dismissals {
  return new Map([
    ...readAt(fs, dismissalsPath(treebankPath, undefined)),
    ...readAt(fs, dismissalsPath(treebankPath, project)),
  ]);
}

/** Adds those entries, or takes them out again. */
export function setDismissed(
  fs: FileSystem,
  path: string,
  entries: readonly { key: string; note: string }[],
  stands: boolean,
): Promise<void> {
  return updateFile(fs, path, () => formatDismissals(withDismissed(readAt(fs, path), entries, stands)));
}

/** Never replaces an earlier model. Returns the path. */
export async function saveModel(
  fs: FileSystem,
  folder: string,
  language: string,
  content: Uint8Array,
): Promise<string> {
  for (let number = 1; ; number++) {
    const path = join(folder, 'models', `${language}-learnt-${number}.model`);
    if (fs.exists(path)) continue;
    await applyWrites(fs, [{ type: 'create', path, content }]);
    return path;
  }
}

/** A treebank among the files of a folder. */
export interface Membership {
  readonly name: string;
  readonly language: string;
  readonly own: readonly string[];
  readonly others: readonly { readonly name: string; readonly language: string }[];
}

/** `folder` is that of the treebank's project file, or where one is going to be. Annotators' copies follow their source. */
export function membershipOf(
  fs: FileSystem,
  treebank: TreebankDefinition,
  files: readonly OpenFile[],
  folder: string,
): Membership {
  const inFolder = files.filter(
    ({ name, setup }) =>
      setup.treebank?.project === treebank.project && !setup.treebank?.copy && isInside(fs, name, folder),
  );
  const isMember = ({ setup }: OpenFile): boolean => setup.treebank?.origin === treebank.origin;
  return {
    name: treebank.name,
    language: treebank.settings.language,
    own: inFolder.filter(isMember).map(({ name }) => name),
    others: inFolder
      .filter((file) => !isMember(file))
      .map(({ name, setup }) => ({ name, language: setup.settings.language })),
  };
}

/** Names the model for that treebank alone in the folder's project file, keeping all else in it, comments too. */
export function shareModel(fs: FileSystem, folder: string, model: string, membership: Membership): Promise<void> {
  const path = join(folder, CONFIG_FILE);
  return updateFile(fs, path, () => configWithField(fs, path, 'model', wayTo(folder, model), membership));
}

/** Adds the label to those that the treebank allows. */
export function allowLabel(fs: FileSystem, folder: string, label: string, membership: Membership): Promise<void> {
  const path = join(folder, CONFIG_FILE);
  return updateFile(fs, path, () => {
    const config = parseConfig(configTextAt(fs, path), path);
    const old = config.treebanks?.[membership.name]?.labels ?? config.labels ?? {};
    const labels =
      'length' in old
        ? [...old, label]
        : { add: [...(old.add ?? []), label], remove: old.remove?.filter((each) => each !== label) };
    return configWithField(fs, path, 'labels', labels, membership);
  });
}

/** Sets a field for that treebank alone. It gets an entry of its own if the folder has other treebanks. */
function configWithField(fs: FileSystem, path: string, field: string, value: unknown, membership: Membership): string {
  const text = configTextAt(fs, path);
  const { treebanks = {} } = parseConfig(text, path);
  const { name, language, others } = membership;
  if (Object.hasOwn(treebanks, name)) return withSetting(text, ['treebanks', name, field], value);
  if (others.length === 0) return withSetting(text, [field], value);
  let entry = name || language;
  while (Object.hasOwn(treebanks, entry)) entry += '+';
  const isAlone = others.every((other) => other.language !== language);
  const members = isAlone ? { language } : { files: patternsFor(dirname(path), membership) };
  return withSetting(inCurrentFormat(text), ['treebanks', entry], { ...members, [field]: value });
}

function inCurrentFormat(text: string): string {
  const { formatVersion = 1 } = parseConfig(text, CONFIG_FILE);
  return withSetting(text, ['formatVersion'], Math.max(formatVersion, FORMAT_WITHOUT_BATCHES));
}

/**
 * The file that a new rule goes into. `create` is set if there is none yet, and makes one and names it in the project file.
 * Without `membership`, the rule is for all treebanks of the folder.
 */
export function guidelineFileOf(
  fs: FileSystem,
  project: Project | undefined,
  folder: string,
  membership: Membership | undefined,
): { path: string; create?: () => Promise<void> } {
  const config = project?.path ?? join(folder, CONFIG_FILE);
  const own = membership && membership.others.length > 0 ? membership : undefined;
  const part = own ? project?.config.treebanks?.[own.name] : project?.config;
  const named = part?.guidelines?.at(0);
  if (named !== undefined) return { path: resolve(dirname(config), named) };
  let path = join(dirname(config), 'guidelines.grs');
  for (let number = 2; fs.exists(path); number++) path = join(dirname(config), `guidelines-${number}.grs`);
  const guidelines = [basename(path)];
  const newConfig = (): string => {
    if (own) return inCurrentFormat(configWithField(fs, config, 'guidelines', guidelines, own));
    return withSetting(inCurrentFormat(configTextAt(fs, config)), ['guidelines'], guidelines);
  };
  const create = (): Promise<void> =>
    planAndApply(fs, [config], () => [
      { type: 'create', path, content: '' },
      { type: 'replace', path: config, from: stateAt(fs, config), content: newConfig() },
    ]);
  return { path, create };
}

/** A new project file lists `treebanks`, since it would otherwise make one treebank of those that lie side by side. */
export function configTextAt(fs: FileSystem, path: string): string {
  if (fs.exists(path)) return textOf(openInput(fs, path));
  return `${JSON.stringify({ formatVersion: FORMAT_WITHOUT_BATCHES, treebanks: {} }, null, 2)}\n`;
}

export function withSetting(text: string, place: (string | number)[], value: unknown): string {
  return applyEdits(text, modify(text, place, value, { formattingOptions: { insertSpaces: true, tabSize: 2 } }));
}

export const wayTo = (folder: string, path: string): string => relative(folder, path).replaceAll('\\', '/');

/** The widest patterns that take no other treebank's files, so that files which are added later belong too. */
function patternsFor(folder: string, { name, own, others }: Membership): string[] {
  const foreign = others.map((other) => wayTo(folder, other.name));
  const patterns = own.map((path) => {
    const way = wayTo(folder, path);
    const wider = [`${posix.dirname(way)}/**`, `**/${name}-*`].map((pattern) => posix.normalize(pattern));
    return wider.find((pattern) => wildcardTest(pattern)(way) && !foreign.some(wildcardTest(pattern))) ?? way;
  });
  return [...new Set(patterns)];
}
