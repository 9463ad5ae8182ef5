/** The requests about rule files. The editor sends their text along, since it may be unsaved. */
import { dirname, join } from 'node:path';
import type { Package } from '../grew/rewriting/package';
import { readRuleFile } from '../grew/rewriting/rule-file';
import { inSlices } from '../host/slices';
import { identityOf } from '../workspace/identity';
import { readerWithin } from '../workspace/rule-files';
import type { OpenFile } from '../service/document/open-file';
import type { RuleFile } from '../protocol/rewriting';
import { usualFirstId } from '../operations/renumber';
import { countMatches, outlineOf, rulesIn } from '../operations/rule-files';
import { makeRule } from './make-rule';
import type { Session } from './session';
import { pathOf } from './uris';

function pathFor({ workspace }: Session, { uri }: RuleFile): string {
  return pathOf(uri) ?? join(workspace.folders.at(0) ?? '.', 'untitled.grs');
}

function readNow(session: Session, file: RuleFile): Package {
  const { fs, folders } = session.workspace;
  const path = pathFor(session, file);
  return readRuleFile({ path, text: file.text }, readerWithin(fs, folders.length > 0 ? folders : [dirname(path)]));
}

export function readRules(session: Session, file: RuleFile): Promise<Package> {
  return session.workspace.fs.whenLoaded(() => readNow(session, file));
}

/** Guidelines are about the treebanks that name them, and any other rules about all. */
export async function filesForRules(session: Session, file: RuleFile): Promise<OpenFile[]> {
  const { fs } = session.workspace;
  const files = await session.scopes.filesToChange(undefined);
  const identity = identityOf(fs, pathFor(session, file));
  const guided = files.filter(({ setup }) =>
    setup.settings.guidelines?.files.some(({ path }) => identityOf(fs, path) === identity),
  );
  return guided.length > 0 ? guided : files;
}

export function serveRules(session: Session): void {
  session.serve('headway/outlineRules', (file) =>
    session.workspace.fs.whenLoaded(() => outlineOf(() => readNow(session, file), pathFor(session, file))),
  );
  session.serve('headway/countMatches', async (file, token) => {
    const rules = rulesIn(await readRules(session, file), pathFor(session, file));
    return inSlices(countMatches(await filesForRules(session, file), rules), () => token.isCancellationRequested);
  });
  session.serve('headway/firstId', ({ uri }) => usualFirstId(session.file(uri)));
  session.serve('headway/makeRule', (request) => makeRule(session, request));
}
