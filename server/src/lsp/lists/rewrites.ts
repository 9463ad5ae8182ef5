/** The operation behind each kind of preview. */
import { t } from '@vscode/l10n';
import { InputError } from '../../base/input-error';
import { recutterFor } from '../../editing/everywhere';
import { parseQuery } from '../../grew/query/parse';
import type { Pausable } from '../../host/slices';
import { renumber } from '../../operations/renumber';
import { rewriteBy, rewriteByRules, rewriteResults, transliterate } from '../../operations/rewrite';
import type { RewriteRequest } from '../../protocol/rewriting';
import type { ChangeSet } from '../../service/document/change-set';
import { cursorAt } from '../../service/document/cursor';
import { carryingBack } from '../release-features';
import { filesForRules, readRules } from '../rule-features';
import type { Session } from '../session';
import { teamNear } from '../team-features';
import { mergingSheet } from '../sheet-merge';

/** The result starts the operation on the files as they are then. */
export function rewriteFor(session: Session, request: RewriteRequest): () => Promise<Pausable<ChangeSet>> {
  const { scopes } = session;
  if ('strategy' in request)
    return async () => {
      const rules = { text: request.text, declared: await readRules(session, request) };
      return rewriteByRules(await filesForRules(session, request), rules, request.strategy);
    };
  if ('carryBack' in request) return () => carryingBack(session, request.carryBack);
  if ('sheet' in request) return mergingSheet(session, request);
  if ('firstId' in request)
    return async () => {
      const team = await teamNear(session, request.uri);
      return renumber(session.file(request.uri), request.firstId, team, team.files);
    };
  if ('everywhere' in request) {
    // The word is taken at once, since its line may move while the preview is open.
    const file = session.file(request.uri);
    const cursor = cursorAt(file, { line: request.line, character: 0 });
    if (!cursor?.row.position) throw new InputError(t('Select a word first.'));
    const recutter = recutterFor(cursor.sentence, cursor.row, request.everywhere, file.options);
    return async () => rewriteBy(await scopes.filesToChange(file.uri), () => recutter, 'user');
  }
  return async () => {
    const files = await scopes.filesToChange(request.near);
    return 'query' in request
      ? rewriteResults(files, parseQuery(request.query), request.commands)
      : transliterate(files);
  };
}
