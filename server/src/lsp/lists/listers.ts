/** What makes each kind of list. */
import { dirname } from 'node:path';
import { t } from '@vscode/l10n';
import { orElse } from '../../base/attempt';
import { InputError } from '../../base/input-error';
import { parseQuery } from '../../grew/query/parse';
import { adjudicateIn } from '../../operations/adjudicate';
import { confusionList } from '../../operations/agreement';
import { diffOf, type Versions } from '../../operations/diff';
import { diffList } from '../../operations/diff-list';
import { openWork } from '../../operations/open-work';
import { previewList } from '../../operations/preview-list';
import { pathsIn, releaseList } from '../../operations/release-list';
import { precedentsOf, searchList } from '../../operations/search-list';
import type { ListRequest } from '../../protocol/places';
import { comparisonList } from '../../service/comparing/comparison-list';
import type { OpenFile } from '../../service/document/open-file';
import { hasTreebankName } from '../../workspace/find-files';
import { identityOf } from '../../workspace/identity';
import { versionsSince } from '../../workspace/revisions';
import { filesForRules, readRules } from '../rule-features';
import type { Session } from '../session';
import { counterpartOf, teamNear } from '../team-features';
import { pathOf } from '../uris';
import { Cancelled, type Lister } from './lister';
import { consistencyLister, draftLister, problemLister, reviewLister } from './parser-lists';
import { rewriteFor } from './rewrites';

type Request<Kind> = Extract<ListRequest, { kind: Kind }>;

/** `isMade` tells the sentences that have been changed from this list. */
export function listerFor(
  session: Session,
  request: ListRequest,
  isMade: (file: OpenFile, text: string) => boolean,
): Lister {
  const { scopes } = session;
  switch (request.kind) {
    case 'problems':
      return problemLister(session, request.near);
    case 'consistency':
      return consistencyLister(session, request.near);
    case 'review':
      return reviewLister(session, request.uri);
    case 'drafts':
      return draftLister(session, request.uri);
    case 'search':
      return async (run) =>
        run(searchList(await scopes.filesNear(request.near), parseQuery(request.query), request.query, request.keys));
    case 'matches':
      return matchLister(session, request);
    case 'precedents': {
      const precedents = precedentsOf(session.file(request.uri), request.line);
      return async (run) => run(precedents(await scopes.filesNear(request.uri)));
    }
    case 'preview': {
      const start = rewriteFor(session, request.rewrite);
      return async (run) => run(previewList(request.title, await start(), isMade));
    }
    case 'comparison':
      return (run) => {
        const file = session.file(request.uri);
        const other = file.surroundings.counterpart();
        return other ? run(comparisonList(file, other)) : Promise.reject(new Cancelled());
      };
    case 'awaited':
      return async () => openWork(adjudicateIn(await teamNear(session, request.near)));
    case 'confusion':
      return async () => confusionList(await teamNear(session, request.near), request);
    case 'diff':
      return async (run) => {
        const { name, versions } = await versionsFor(session, request);
        return diffList(name, await run(diffOf(versions)));
      };
    case 'release':
      return releaseLister(session, request);
  }
}

function matchLister(session: Session, { rules, name }: Request<'matches'>): Lister {
  return async (run) => {
    const rule = (await readRules(session, rules)).allRules.find((each) => each.name === name);
    if (!rule) throw new InputError(t('There is no rule {0}.', name));
    const query = { ...rule.query, isEnhanced: rule.seesEnhanced, isOfRuleFile: true };
    return { ...(await run(searchList(await filesForRules(session, rules), query, name))), title: name };
  };
}

/** A revision is compared with the whole treebank, and another file with this one. */
async function versionsFor(
  session: Session,
  { uri, target }: Request<'diff'>,
): Promise<{ name: string; versions: Versions[] }> {
  const file = session.file(uri);
  if ('uri' in target) {
    const other = await counterpartOf(session, file, target);
    return { name: other.name, versions: [{ earlier: other.document(), file }] };
  }
  const { fs, git } = session.workspace;
  if (!git) throw new InputError(t('This needs git, and a workspace that you trust.'));
  const files = (await session.scopes.filesToChange(uri)).filter((each) => pathOf(each.uri) !== undefined);
  const folders = [...new Set([file, ...files].map(({ identity }) => dirname(identity)))];
  return { name: target.revision, versions: versionsSince(fs, git, target.revision, files, folders) };
}

function releaseLister({ corpus, workspace: { fs } }: Session, { heading, report }: Request<'release'>): Lister {
  return async () => {
    const paths = pathsIn(report).filter(hasTreebankName);
    await fs.load(paths);
    const files = paths.flatMap((path) => orElse(() => [[path, corpus.fileAt(identityOf(fs, path))] as const], []));
    return releaseList(heading, report, new Map(files));
  };
}
