/** Hands out a batch: writes each annotator's copy, and records them in the project file. */
import { dirname, join, parse } from 'node:path';
import { t } from '@vscode/l10n';
import type { FileSystem } from '../host/host';
import { InputError } from '../base/input-error';
import { ConlluDocument } from '../conllu/document';
import { CONFIG_FILE, CONFIG_FORMAT_VERSION } from '../project/config';
import { handOut, type BatchPlan } from '../team/handing-out';
import { faultInNames } from '../team/names';
import { openInput, textOf } from '../io/files';
import { findProject, type Project } from './find-project';
import { type FileWrite, planAndApply, stateAt } from './gate';
import { identityOf } from './identity';
import { configTextAt, wayTo, withSetting } from './project-files';

const COPIES_FOLDER = 'annotators';

export interface HandedOut {
  readonly annotator: string;
  readonly sentences: number;
  readonly path: string;
}

const documentAt = (fs: FileSystem, path: string): ConlluDocument => new ConlluDocument(textOf(openInput(fs, path)));

/** Without a project, one is started in `folder`. Either all is written, or nothing. */
export async function handOutBatch(
  fs: FileSystem,
  path: string,
  plan: BatchPlan,
  known: Project | undefined,
  folder: string,
): Promise<HandedOut[]> {
  const config = identityOf(fs, known?.path ?? join(folder, CONFIG_FILE));
  const handedOut: HandedOut[] = [];
  await planAndApply(fs, [config], () => {
    // Another command may have handed out a batch since the project was read.
    const from = stateAt(fs, config);
    const project = fs.exists(config) ? findProject(fs, dirname(config), [dirname(config)]) : undefined;
    const { copies, configText } = planBatch(fs, path, plan, project, config);
    handedOut.push(...copies.map(({ annotator, sentences, path: own }) => ({ annotator, sentences, path: own })));
    const created = copies.map(({ path: own, text }): FileWrite => ({ type: 'create', path: own, content: text }));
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
): { copies: (HandedOut & { text: string })[]; configText: string } {
  const source = identityOf(fs, path);
  const copies = [...(project?.copies ?? [])];
  const known = copies.map(([, { annotator }]) => annotator);
  const fault = project?.copies.has(source)
    ? t("This is an annotator's copy. Hand out the treebank's own file.")
    : faultInNames(plan.annotators, known);
  if (fault) throw new InputError(fault);
  // Each student may do an exercise that others have done.
  const counts = ({ mode, annotator }: (typeof copies)[number][1]): boolean =>
    plan.mode === 'exercise' ? mode === 'exercise' && plan.annotators.includes(annotator) : mode !== 'exercise';
  const earlier = copies.filter(([, copy]) => copy.source === source && counts(copy));
  const shares = handOut(
    documentAt(fs, path),
    earlier.map(([identity]) => documentAt(fs, identity)),
    plan,
  );

  const root = dirname(config);
  const batches = project?.config.batches ?? [];
  const { name, ext } = parse(source);
  const pathFor = (annotator: string, number: number): string =>
    join(root, COPIES_FOLDER, annotator, `${name}-${number}${ext}`);
  let number = batches.length + 1;
  while (shares.some(({ annotator }) => fs.exists(pathFor(annotator, number)))) number++;
  const files = Object.fromEntries(shares.map(({ annotator }) => [annotator, wayTo(root, pathFor(annotator, number))]));
  let text = withSetting(configTextAt(fs, config), ['formatVersion'], CONFIG_FORMAT_VERSION);
  text = withSetting(text, ['statuses'], project?.config.statuses ?? true);
  text = withSetting(text, ['batches', batches.length], { source: wayTo(root, source), mode: plan.mode, files });
  return { copies: shares.map((share) => ({ ...share, path: pathFor(share.annotator, number) })), configText: text };
}
