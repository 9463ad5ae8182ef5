/** The requests of a team: handing out, comparing, agreement and adjudication. */
import { basename, dirname } from 'node:path';
import { t } from '@vscode/l10n';
import { InputError } from '../base/input-error';
import { ConlluDocument } from '../conllu/document';
import { handOutBatch, takeBack } from '../workspace/batches';
import { recordsFolderOf, takenPathsIn } from '../workspace/batch-files';
import { filesNamedBy } from '../workspace/find-project';
import { saveTaken, teamOf } from '../workspace/team-files';
import { isBlindAndUnderWay } from '../service/team/blind';
import type { Team } from '../service/team/team';
import { openWork } from '../operations/open-work';
import type { Counterpart } from '../service/document/surroundings';
import { requireCommonSentence } from '../service/comparing/comparison-list';
import { editsOf, isChange } from '../service/document/change-set';
import type { OpenFile } from '../service/document/open-file';
import type { ComparisonTarget } from '../protocol/results';
import { adjudicateIn, draftsMessage } from '../operations/adjudicate';
import { agreementPage } from '../operations/agreement';
import { stateOf } from './file-state';
import type { Session } from './session';
import { identityOfUri, pathOf, uriOf } from './uris';

export function serveTeam(session: Session): void {
  const { workspace } = session;
  const { fs } = workspace;

  session.serve('headway/handOut', async ({ uri, plan }) => {
    const path = pathOf(uri);
    if (path === undefined) throw new InputError(t('This file has unsaved changes. Save it first.'));
    workspace.reconfigure();
    const folder = workspace.folderOf(uri) ?? dirname(path);
    const written = await handOutBatch(fs, path, plan, workspace.sourcesFor(uri).project, folder);
    session.reconfigure();
    return written.map(({ path: own, ...share }) => ({ ...share, uri: uriOf(fs, own) }));
  });
  session.serve('headway/takeBack', async ({ annotator }) => {
    let freed = 0;
    for (const { file, batches } of (await teamNear(session, undefined)).sources) {
      if (!batches.some(({ copies }) => copies.some((copy) => copy.annotator === annotator))) continue;
      freed += await takeBack(fs, file.identity, annotator, workspace.sourcesFor(file.uri).project);
    }
    session.reconfigure();
    return freed;
  });
  session.serve('headway/annotators', async () => {
    const { sources } = await teamNear(session, undefined);
    const copies = sources.flatMap(({ batches }) => batches.flatMap((batch) => batch.copies));
    return [...new Set(copies.filter(({ isTakenBack }) => !isTakenBack).map(({ annotator }) => annotator))];
  });
  // These two run without a pause, so that no file changes while it is being paired.
  session.serve('headway/agreement', async ({ near }) => agreementPage(await teamNear(session, near)));
  session.serve('headway/adjudicate', async ({ near }) => {
    const team = await teamNear(session, near);
    const result = adjudicateIn(team);
    const changed = result.changeSet.filter(({ sentences }) => sentences.some(isChange));
    const files = changed.map(({ file, sentences }) => ({
      ...stateOf(file),
      edits: sentences.flatMap((change) => editsOf(file, change)),
    }));
    const { tally, disputed, late, drafts } = result;
    const warnings = [...team.missing, ...(drafts.length > 0 ? [draftsMessage(drafts.length)] : [])];
    const answer = {
      files,
      tally,
      late: late.length,
      warnings,
      disputedIn: disputed.at(0)?.file.uri,
      isIncomplete: openWork(result).places.length > 0,
    };
    await saveTaken(fs, team);
    return answer;
  });
  session.serve('headway/compare', async ({ uri, target }) => {
    const file = session.file(uri);
    const other = target ? await counterpartOf(session, file, target) : undefined;
    if (other) requireCommonSentence(file, other);
    workspace.compare(file, other);
    return true as const;
  });
}

export async function teamNear({ scopes, workspace }: Session, near: string | undefined): Promise<Team> {
  const files = await scopes.teamFiles(near);
  const projects = files.flatMap(({ uri, setup }) => (setup.treebank ? (workspace.sourcesFor(uri).project ?? []) : []));
  const { fs } = workspace;
  await fs.load(
    [...new Set(projects)].flatMap((each) => [...filesNamedBy(each), ...takenPathsIn(fs, recordsFolderOf(each.path))]),
  );
  return teamOf(fs, projects, files);
}

export async function counterpartOf(session: Session, file: OpenFile, target: ComparisonTarget): Promise<Counterpart> {
  const { fs } = session.workspace;
  const remembering: Pick<Counterpart, 'kept' | 'keep'> = {
    kept: () => session.reviewer.dismissalsFor(file),
    keep: (key, note) => session.dismiss(file, key, note),
  };
  if ('uri' in target) {
    if (isBlindAndUnderWay(file))
      throw new InputError(
        t('This batch is annotated blind. You can compare it with another file once you have finished it.'),
      );
    const identity = identityOfUri(fs, target.uri);
    await fs.load([identity]);
    let known = session.corpus.fileAt(identity).document;
    const document = (): ConlluDocument => {
      // While git or an editor replaces the file, it may be gone for a moment.
      if (session.workspace.fileWith(identity) ?? fs.exists(identity)) known = session.corpus.fileAt(identity).document;
      return known;
    };
    return { ...remembering, name: basename(identity), document };
  }
  const text = session.workspace.git?.textAt(file.identity, target.revision);
  if (text === undefined) throw new InputError(t('Git has no version of this file at {0}.', target.revision));
  const old = new ConlluDocument(text);
  return { ...remembering, name: target.revision, document: () => old };
}
