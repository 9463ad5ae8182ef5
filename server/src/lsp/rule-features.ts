/** The requests about rule files. The editor sends their text along, since it may be unsaved. */
import { dirname, join } from 'node:path';
import { t } from '@vscode/l10n';
import { InputError } from '../base/input-error';
import { parseQuery } from '../grew/query/parse';
import type { Package } from '../grew/rewriting/package';
import { readRuleFile } from '../grew/rewriting/rule-file';
import { recutterFor } from '../editing/everywhere';
import { inSlices, type Pausable } from '../host/slices';
import { identityOf } from '../workspace/identity';
import { readerWithin } from '../workspace/rule-files';
import { cursorAt } from '../service/document/cursor';
import type { OpenFile } from '../service/document/open-file';
import type { RewriteRequest, RuleFile } from '../protocol/rewriting';
import type { ChangeSet } from '../service/document/change-set';
import { renumber, usualFirstId } from '../operations/renumber';
import { rewriteBy, rewriteByRules, rewriteResults, transliterate } from '../operations/rewrite';
import { countMatches, outlineOf, rulesIn } from '../operations/rule-files';
import { listHits } from '../operations/search';
import { makeRule } from './make-rule';
import { previewOf } from './previews';
import { carryingBack } from './release-features';
import type { Session } from './session';
import { teamNear } from './team-features';
import { pathOf } from './uris';

export function serveRules(session: Session): void {
  const { workspace } = session;
  const { fs } = workspace;
  const pathFor = ({ uri }: Pick<RuleFile, 'uri'>): string =>
    pathOf(uri) ?? join(workspace.folders.at(0) ?? '.', 'untitled.grs');
  const readNow = (file: RuleFile): Package => {
    const path = pathFor(file);
    const folders = workspace.folders.length > 0 ? workspace.folders : [dirname(path)];
    return readRuleFile({ path, text: file.text }, readerWithin(fs, folders));
  };
  const read = (file: RuleFile): Promise<Package> => fs.whenLoaded(() => readNow(file));
  /** Guidelines are about the treebanks that name them, and any other rules about all. */
  const filesFor = async (file: RuleFile): Promise<OpenFile[]> => {
    const files = await session.scopes.filesToChange(undefined);
    const identity = identityOf(fs, pathFor(file));
    const guided = files.filter(({ setup }) =>
      setup.settings.guidelines?.files.some(({ path }) => identityOf(fs, path) === identity),
    );
    return guided.length > 0 ? guided : files;
  };

  session.serve('headway/outlineRules', (file) => fs.whenLoaded(() => outlineOf(() => readNow(file), pathFor(file))));
  session.serve('headway/countMatches', async (file, token) =>
    inSlices(
      countMatches(await filesFor(file), rulesIn(await read(file), pathFor(file))),
      () => token.isCancellationRequested,
    ),
  );
  session.serve('headway/listMatches', async ({ name, ...file }, token) => {
    const rule = (await read(file)).allRules.find((each) => each.name === name);
    if (!rule) throw new InputError(t('There is no rule {0}.', name));
    const query = { ...rule.query, isEnhanced: true, isOfRuleFile: true };
    return inSlices(listHits(await filesFor(file), query, name), () => token.isCancellationRequested);
  });
  const workFor = async (request: RewriteRequest): Promise<Pausable<ChangeSet>> => {
    if ('strategy' in request) {
      const rules = { text: request.text, declared: await read(request) };
      return rewriteByRules(await filesFor(request), rules, request.strategy);
    }
    if ('carryBack' in request) return carryingBack(session, request.carryBack);
    if ('renumber' in request) {
      const team = await teamNear(session, request.renumber);
      return renumber(session.file(request.renumber), request.firstId, team, team.files);
    }
    if ('everywhere' in request) {
      const file = session.file(request.uri);
      const cursor = cursorAt(file, { line: request.line, character: 0 });
      if (!cursor?.row.position) throw new InputError(t('Select a word first.'));
      const recutter = recutterFor(cursor.sentence, cursor.row, request.everywhere, file.options);
      return rewriteBy(await session.scopes.filesToChange(file.uri), () => recutter, 'user');
    }
    const files = await session.scopes.filesToChange(request.near);
    return 'query' in request
      ? rewriteResults(files, parseQuery(request.query), request.commands)
      : transliterate(files);
  };
  session.serve('headway/previewRewrite', async (request, token) =>
    inSlices(previewOf(await workFor(request)), () => token.isCancellationRequested),
  );
  session.serve('headway/firstId', ({ uri }) => usualFirstId(session.file(uri)));
  session.serve('headway/makeRule', (request) => makeRule(session, request));
}
