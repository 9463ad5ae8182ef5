/** The requests of a team: handing out, comparing, agreement and adjudication. */
import { basename, dirname } from 'node:path';
import { t } from '@vscode/l10n';
import { InputError } from '../base/input-error';
import { ConlluDocument } from '../conllu/document';
import { editsBetween } from '../conllu/edits';
import { inSlices } from '../host/slices';
import { handOutBatch } from '../workspace/batches';
import type { Counterpart } from '../service/document/surroundings';
import { comparisonList } from '../service/comparing/comparison-list';
import type { OpenFile } from '../service/document/open-file';
import type { ComparisonTarget } from '../protocol/results';
import { adjudicateIn, agreementPage } from '../operations/teamwork';
import { stateOf } from './previews';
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
  // These two run without a pause, so that no file changes while it is being paired.
  session.serve('headway/agreement', async ({ near }) => agreementPage(await session.scopes.teamFiles(near)));
  session.serve('headway/adjudicate', async ({ near }) => {
    const { changes, tally, disputedIn } = adjudicateIn(await session.scopes.teamFiles(near));
    const files = changes.map(({ file, replacements }) => {
      const edits = replacements.flatMap(({ index, text }) =>
        file.textEdits(index, editsBetween(file.document.blocks[index].text, text), 2),
      );
      return { ...stateOf(file), edits };
    });
    return { files, tally, disputedIn: disputedIn?.uri };
  });
  session.serve('headway/compare', async ({ uri, target }, token) => {
    const file = session.file(uri);
    if (target && target !== 'same' && 'uri' in target) await fs.load([identityOfUri(fs, target.uri)]);
    const other = target === 'same' ? file.surroundings.counterpart() : target && counterpartOf(session, file, target);
    const list = other ? await inSlices(comparisonList(file, other), () => token.isCancellationRequested) : null;
    if (target === null || (list && target !== 'same')) workspace.compare(file, other ?? undefined);
    return list;
  });
}

function counterpartOf(session: Session, file: OpenFile, target: ComparisonTarget): Counterpart {
  const { fs } = session.workspace;
  const remembering: Pick<Counterpart, 'kept' | 'keep'> = {
    kept: () => session.reviewer.dismissalsFor(file),
    keep: (key, note) => session.dismiss(file, 0, key, note),
  };
  if ('uri' in target) {
    const identity = identityOfUri(fs, target.uri);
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
