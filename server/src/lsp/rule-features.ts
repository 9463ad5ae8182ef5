/** The requests about rule files. The editor sends their text along, since it may be unsaved. */
import { dirname, join } from 'node:path';
import { t } from '@vscode/l10n';
import { InputError } from '../base/input-error';
import { RULE_FILE_STYLE } from '../grew/graph/label';
import { parseQuery } from '../grew/query/parse';
import type { Package } from '../grew/rewriting/package';
import { readRuleFile } from '../grew/rewriting/rule-file';
import { recutterFor } from '../editing/everywhere';
import { inSlices, type Pausable } from '../host/slices';
import { identityOf } from '../workspace/identity';
import { guidelineFileOf, membershipOf } from '../workspace/project-files';
import { readerWithin } from '../workspace/rule-files';
import { RULES } from '../rules/catalogue';
import { cursorAt } from '../service/document/cursor';
import type { OpenFile } from '../service/document/open-file';
import type { RewriteRequest, RuleFile } from '../protocol/rewriting';
import type { ChangeSet } from '../operations/change-set';
import { rewriteBy, rewriteByRules, rewriteResults, transliterate } from '../operations/rewrite';
import { countMatches, outlineOf, rulesIn, ruleText } from '../operations/rule-files';
import { filesWithHits, listHits } from '../operations/search';
import { previewOf } from './previews';
import type { Session } from './session';
import { pathOf, uriOf } from './uris';

export function serveRules(session: Session): void {
  const { workspace } = session;
  const { fs } = workspace;
  const pathFor = ({ uri }: Pick<RuleFile, 'uri'>): string =>
    pathOf(uri) ?? join(workspace.folders.at(0) ?? '.', 'untitled.grs');
  const read = (file: RuleFile): Package => {
    const path = pathFor(file);
    const folders = workspace.folders.length > 0 ? workspace.folders : [dirname(path)];
    return readRuleFile({ path, text: file.text }, readerWithin(fs, folders));
  };
  /** Guidelines are about the treebanks that name them, and any other rules about all. */
  const filesFor = async (file: RuleFile): Promise<OpenFile[]> => {
    const files = await session.scopes.filesToChange(undefined);
    const identity = identityOf(fs, pathFor(file));
    const guided = files.filter(({ setup }) =>
      setup.settings.guidelines?.files.some(({ path }) => identityOf(fs, path) === identity),
    );
    return guided.length > 0 ? guided : files;
  };

  session.serve('headway/outlineRules', (file) => outlineOf(() => read(file), pathFor(file)));
  session.serve('headway/countMatches', async (file, token) =>
    inSlices(
      countMatches(await filesFor(file), rulesIn(read(file), pathFor(file))),
      () => token.isCancellationRequested,
    ),
  );
  session.serve('headway/listMatches', async ({ name, ...file }, token) => {
    const rule = read(file).allRules.find((each) => each.name === name);
    if (!rule) throw new InputError(t('There is no rule {0}.', name));
    const query = { ...rule.query, isEnhanced: true, style: RULE_FILE_STYLE };
    return inSlices(listHits(await filesFor(file), query, name), () => token.isCancellationRequested);
  });
  const workFor = async (request: RewriteRequest): Promise<Pausable<ChangeSet>> => {
    if ('strategy' in request) {
      const strategy = read(request).strategy(request.strategy);
      return rewriteByRules(await filesFor(request), strategy);
    }
    if ('everywhere' in request) {
      const file = session.file(request.uri);
      const cursor = cursorAt(file, { line: request.line, character: 0 });
      if (!cursor?.row.position) throw new InputError(t('Select a word first.'));
      const recutter = recutterFor(cursor.sentence, cursor.row, request.everywhere, file.options);
      return rewriteBy(await session.scopes.filesToChange(file.uri), () => recutter);
    }
    const files = await session.scopes.filesToChange(request.near);
    return 'query' in request
      ? rewriteResults(files, parseQuery(request.query), request.commands)
      : transliterate(files);
  };
  session.serve('headway/previewRewrite', async (request, token) =>
    inSlices(previewOf(await workFor(request)), () => token.isCancellationRequested),
  );
  /** A search of the whole workspace is about the treebanks that it has results in. */
  const guidelineFileNear = async (
    near: string | undefined,
    query: string,
  ): Promise<ReturnType<typeof guidelineFileOf>> => {
    const searched = await session.scopes.filesToChange(near);
    const found = near === undefined ? await inSlices(filesWithHits(searched, parseQuery(query))) : [];
    const files = found.length > 0 ? found : searched;
    const homeOf = ({ setup, uri }: OpenFile): string | undefined => setup.treebank?.project ?? workspace.folderOf(uri);
    if (new Set(files.flatMap((file) => homeOf(file) ?? [])).size > 1)
      throw new InputError(t('The results are in several projects. Add the rule to the guidelines of one of them.'));
    const first = files.find((file) => homeOf(file) !== undefined);
    const root = workspace.folderOf(first?.uri ?? '') ?? workspace.folders.at(0);
    if (root === undefined) throw new InputError(t('Open a folder first.'));
    const { project } = workspace.sourcesFor(first?.uri ?? uriOf(fs, join(root, 'any')));
    const folder = project ? dirname(project.path) : root;
    const treebank = first?.setup.treebank;
    const isAboutOne = treebank && near !== undefined;
    return guidelineFileOf(
      fs,
      project,
      folder,
      isAboutOne ? membershipOf(fs, treebank, await session.corpus.files(), folder) : undefined,
    );
  };
  session.serve('headway/makeRule', async ({ near, ...parts }) => {
    const text = ruleText(parts);
    const { path, create } = await guidelineFileNear(near, parts.query);
    const reader = readerWithin(fs, workspace.folders);
    const others = create ? [] : readRuleFile(reader(path, path), reader).allRules;
    if (RULES.has(parts.name) || others.some(({ name }) => name.split('.').at(-1) === parts.name))
      throw new InputError(t('A rule has the name {0} already.', parts.name));
    readRuleFile({ path: parts.name, text }, reader);
    await create?.();
    return { uri: uriOf(fs, path), text };
  });
}
