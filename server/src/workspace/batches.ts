/** Hands out a batch, and takes work back: writes each annotator's copy, and records them in the project file. */
import { dirname, join, parse } from 'node:path';
import { t } from '@vscode/l10n';
import { pairPassages } from '../alignment/passages';
import { InputError } from '../base/input-error';
import { ConlluDocument } from '../conllu/document';
import type { FileSystem } from '../host/host';
import { openInput, textOf } from '../io/files';
import { CONFIG_FILE, CONFIG_FORMAT_VERSION } from '../project/config';
import type { OpenFile } from '../service/document/open-file';
import { assignmentsIn } from '../service/team/team';
import { type Assignment, isAwaited } from '../team/assignments';
import { handOut, type BatchPlan } from '../team/handing-out';
import { faultInNames } from '../team/names';
import { handedSentencesIn, recordLine } from '../team/records';
import { COPIES_FOLDER, recordsFolderOf } from './batch-files';
import { findProject, type Project } from './find-project';
import { type FileWrite, planAndApply, stateAt } from './gate';
import { identityOf } from './identity';
import { loadedFile } from './loaded-file';
import { configTextAt, wayTo, withSetting } from './project-files';
import { missingSource, recordAt, teamOf } from './team-files';

export interface HandedOut {
  readonly annotator: string;
  readonly sentences: number;
  readonly path: string;
}

/** Another command may have changed the project since it was read. */
const projectAt = (fs: FileSystem, config: string): Project | undefined =>
  fs.exists(config) ? findProject(fs, dirname(config), [dirname(config)]) : undefined;

function fileAt(fs: FileSystem, path: string, project: Project | undefined): OpenFile {
  return loadedFile(path, textOf(openInput(fs, path)), { fs, chosen: {}, project });
}

/** What is out of that file already. A copy that cannot be read still holds its sentences. */
function assignmentsAt(
  fs: FileSystem,
  source: OpenFile,
  project: Project | undefined,
  kind: 'work' | 'exercises',
): Assignment[] {
  const paths = [...(project?.copies ?? [])]
    .filter(([, copy]) => copy.source === source.identity)
    .map(([path]) => path);
  const copies = paths.flatMap((path) => {
    try {
      return fileAt(fs, path, project);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return [];
    }
  });
  const team = teamOf(fs, project ? [project] : [], [source, ...copies]);
  return team.sources.flatMap((each) => assignmentsIn(team, each, kind));
}

/** Without a project, one is started in `folder`. Either all is written, or nothing. */
export async function handOutBatch(
  fs: FileSystem,
  path: string,
  plan: BatchPlan,
  known: Project | undefined,
  folder: string,
): Promise<HandedOut[]> {
  const config = identityOf(fs, known?.path ?? join(folder, CONFIG_FILE));
  let handedOut: HandedOut[] = [];
  await planAndApply(fs, [config], () => {
    const from = stateAt(fs, config);
    const { copies, record, configText } = planBatch(fs, path, plan, projectAt(fs, config), config);
    handedOut = copies.map(({ annotator, sentences, path: own }) => ({ annotator, sentences, path: own }));
    const created = [...copies, record].map(({ path: own, text }): FileWrite => ({
      type: 'create',
      path: own,
      content: text,
    }));
    return [...created, { type: 'replace', path: config, from, content: configText }];
  });
  return handedOut;
}

/** `config` is the path of the project file, which need not exist yet. */
function planBatch(
  fs: FileSystem,
  path: string,
  plan: BatchPlan,
  project: Project | undefined,
  config: string,
): { copies: (HandedOut & { text: string })[]; record: { path: string; text: string }; configText: string } {
  const source = identityOf(fs, path);
  const known = Array.from(project?.copies.values() ?? [], ({ annotator }) => annotator);
  const fault = project?.copies.has(source)
    ? t("This is an annotator's copy. Hand out the treebank's own file.")
    : faultInNames(plan.annotators, known);
  if (fault) throw new InputError(fault);
  const file = fileAt(fs, path, project);
  if (project) refuseIfRenamed(fs, file, project);
  const earlier = assignmentsAt(fs, file, project, plan.mode === 'exercise' ? 'exercises' : 'work');
  const { shares, record } = handOut(file.document, earlier, plan);

  const root = dirname(config);
  const batches = project?.config.batches ?? [];
  const { name, ext } = parse(source);
  let number = batches.length + 1;
  const copyPath = (annotator: string): string =>
    join(root, COPIES_FOLDER, annotator, `${name}-${number}-${annotator}${ext}`);
  const recordPath = (): string => join(recordsFolderOf(config), `${name}-${number}.jsonl`);
  while (fs.exists(recordPath()) || shares.some(({ annotator }) => fs.exists(copyPath(annotator)))) number++;
  const files = Object.fromEntries(shares.map(({ annotator }) => [annotator, wayTo(root, copyPath(annotator))]));
  const entry = { source: wayTo(root, source), mode: plan.mode, files, record: wayTo(root, recordPath()) };
  let text = withSetting(configTextAt(fs, config), ['formatVersion'], CONFIG_FORMAT_VERSION);
  text = withSetting(text, ['statuses'], project?.config.statuses ?? true);
  return {
    copies: shares.map((share) => ({ ...share, path: copyPath(share.annotator) })),
    record: { path: recordPath(), text: record.map(recordLine).join('') },
    configText: withSetting(text, ['batches', batches.length], entry),
  };
}

/** Under a new name, a file whose sentences are out would be handed out a second time. */
function refuseIfRenamed(fs: FileSystem, { document }: OpenFile, { path, batches }: Project): void {
  const ofGone = batches.filter(({ source }) => !fs.exists(source));
  const renamed = ofGone.find(({ record, copies }) => {
    const texts =
      record === undefined
        ? [...copies.keys()].map((copy) => recordAt(fs, copy))
        : handedSentencesIn(recordAt(fs, record)).map(({ text }) => text);
    const passages = pairPassages([[new ConlluDocument(texts.join('\n'))], [document]], 'last is whole');
    return passages.some((passage) => passage.every(({ length }) => length > 0));
  });
  if (renamed) throw new InputError(missingSource(wayTo(dirname(path), renamed.source)));
}

/** Frees the annotator's unfinished sentences of that file, and says how many they are. Their copies stay as they are. */
export async function takeBack(
  fs: FileSystem,
  path: string,
  annotator: string,
  known: Project | undefined,
): Promise<number> {
  if (!known) throw new InputError(t('No sentences have been handed out yet.'));
  const config = identityOf(fs, known.path);
  const source = identityOf(fs, path);
  let freed = 0;
  await planAndApply(fs, [config], () => {
    const from = stateAt(fs, config);
    const project = projectAt(fs, config) ?? known;
    const numbers = project.batches.flatMap((batch, number) => {
      const isHolder = [...batch.copies.values()].some((copy) => copy.annotator === annotator);
      return batch.source === source && isHolder ? number : [];
    });
    if (numbers.length === 0) {
      const names = new Set(Array.from(project.copies.values(), (copy) => copy.annotator));
      throw new InputError(
        t('No sentence of this file was handed out to {0}. The annotators are: {1}.', annotator, [...names].join(', ')),
      );
    }
    const file = fileAt(fs, path, project);
    const assignments = (['work', 'exercises'] as const).flatMap((kind) => assignmentsAt(fs, file, project, kind));
    freed = assignments
      .filter(({ seats }) => seats.some((seat) => seat.copy.annotator === annotator && isAwaited(seat)))
      .reduce((sum, each) => sum + each.source.length, 0);
    let text = withSetting(configTextAt(fs, config), ['formatVersion'], CONFIG_FORMAT_VERSION);
    for (const number of numbers) {
      const names = new Set([...(project.config.batches?.[number].takenBack ?? []), annotator]);
      text = withSetting(text, ['batches', number, 'takenBack'], [...names]);
    }
    return [{ type: 'replace', path: config, from, content: text }];
  });
  return freed;
}
