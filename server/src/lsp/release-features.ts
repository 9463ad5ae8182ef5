/** Making and examining a UD release. */
import type { Pausable } from '../host/slices';
import { carryBack } from '../operations/carry-back';
import type { ReleaseRequest } from '../release/choices';
import type { ChangeSet } from '../service/document/change-set';
import { applyWrites } from '../workspace/gate';
import { identityOf } from '../workspace/identity';
import { type PlannedRelease, prepareRelease } from '../workspace/release';
import { examineFolder } from '../workspace/repository';
import type { Session } from './session';
import { identityOfUri } from './uris';

function plan(
  { workspace: { fs, git } }: Session,
  { folder, out, ...choices }: ReleaseRequest,
): Promise<PlannedRelease> {
  return prepareRelease(fs, identityOfUri(fs, folder), identityOfUri(fs, out), choices, git);
}

export function serveReleases(session: Session): void {
  const { workspace } = session;
  session.serve('headway/release', async ({ isDryRun, ...request }) => {
    const { report, writes, doubt } = await plan(session, request);
    if (!isDryRun && doubt === undefined) await applyWrites(workspace.fs, writes);
    return { ...report, doubt };
  });
  session.serve('headway/checkRelease', ({ folder }) =>
    examineFolder(workspace.fs, identityOfUri(workspace.fs, folder), workspace.git),
  );
}

export async function carryingBack(session: Session, request: ReleaseRequest): Promise<Pausable<ChangeSet>> {
  const { corrections } = await plan(session, request);
  const located = corrections.map((correction) => ({
    ...correction,
    file: identityOf(session.workspace.fs, correction.file),
  }));
  return carryBack(await session.corpus.files(), ({ identity }) => located.filter(({ file }) => file === identity));
}
