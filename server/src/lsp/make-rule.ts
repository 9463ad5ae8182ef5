/** Makes a search into a rule of the project's guidelines. */
import { dirname, join } from 'node:path';
import { t } from '@vscode/l10n';
import { InputError } from '../base/input-error';
import { parseQuery } from '../grew/query/parse';
import { readRuleFile } from '../grew/rewriting/rule-file';
import { inSlices } from '../host/slices';
import { ruleText } from '../operations/rule-files';
import { filesWithHits } from '../operations/search';
import type { Requests } from '../protocol/requests';
import type { RuleFile } from '../protocol/rewriting';
import { RULES } from '../rules/catalogue';
import type { OpenFile } from '../service/document/open-file';
import { guidelineFileOf, membershipOf } from '../workspace/project-files';
import { readerWithin } from '../workspace/rule-files';
import type { Session } from './session';
import { uriOf } from './uris';

export async function makeRule(
  session: Session,
  { near, ...parts }: Requests['headway/makeRule'][0],
): Promise<RuleFile> {
  const { workspace } = session;
  const { fs } = workspace;
  const text = ruleText(parts);
  const { path, create } = await guidelineFileNear(session, near, parts.query);
  const reader = readerWithin(fs, workspace.folders);
  const others = create ? [] : readRuleFile(reader(path, path), reader).allRules;
  if (RULES.has(parts.name) || others.some(({ name }) => name.split('.').at(-1) === parts.name))
    throw new InputError(t('A rule has the name {0} already.', parts.name));
  readRuleFile({ path: parts.name, text }, reader);
  await create?.();
  return { uri: uriOf(fs, path), text };
}

/** A search of the whole workspace is about the treebanks that it has results in. */
async function guidelineFileNear(
  session: Session,
  near: string | undefined,
  query: string,
): Promise<ReturnType<typeof guidelineFileOf>> {
  const { workspace } = session;
  const { fs } = workspace;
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
}
