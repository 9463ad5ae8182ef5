/** The requests that look at many files. */
import { t } from '@vscode/l10n';
import type { CancellationToken } from 'vscode-languageserver';
import { InputError } from '../base/input-error';
import { LEXICON_COLUMNS, type LexiconEntry } from '../corpus/lexicon';
import { parseQuery } from '../grew/query/parse';
import { QueryError } from '../grew/query/scanner';
import { inSlices, type Pausable } from '../host/slices';
import { MergeDriver } from '../workspace/merge-driver';
import { overview } from '../operations/overview';
import { lexicon, statistics } from '../operations/reports';
import type { Session } from './session';
import { identityOfUri, pathOf, uriOf } from './uris';

/** More would make the page slow. */
const MOST_FORMS = 300;

function run<Outcome>(work: Pausable<Outcome>, token: CancellationToken): Promise<Outcome | null> {
  return inSlices(work, () => token.isCancellationRequested);
}

export function serveCorpus(session: Session): void {
  const { corpus, workspace } = session;
  const { fs } = workspace;

  session.serve('headway/checkQuery', ({ query }) => {
    try {
      parseQuery(query);
      return null;
    } catch (error) {
      if (error instanceof QueryError) return error.message;
      throw error;
    }
  });
  session.serve('headway/lexicon', async ({ near, filter, isAmbiguous }, token) => {
    const wanted = filter.normalize().toLowerCase();
    const fits = (entry: LexiconEntry): boolean =>
      LEXICON_COLUMNS.some((column) => entry[column].toLowerCase().includes(wanted));
    const forms = (await run(lexicon(await session.scopes.filesNear(near), isAmbiguous), token))?.filter((entries) =>
      entries.some(fits),
    );
    return forms ? { total: forms.length, entries: forms.slice(0, MOST_FORMS).flat() } : null;
  });
  session.serve('headway/statistics', async ({ near }, token) =>
    run(statistics(await session.scopes.filesNear(near)), token),
  );
  session.serve('headway/treebankTitle', async ({ near }) => (await session.scopes.titleNear(near)) ?? null);
  session.serve('headway/holdings', () => corpus.holdings());
  session.serve('headway/overview', async (_, token) => run(overview(await corpus.files(false)), token));
  session.serve(
    'headway/revisions',
    ({ uri, isOfFolder }) => (pathOf(uri) && workspace.git?.revisionsOf(identityOfUri(fs, uri), isOfFolder)) || [],
  );
  session.serve('headway/mergeDriver', async ({ folder, change }) => {
    if (!workspace.git) throw new InputError(t('This needs git, and a workspace that you trust.'));
    const driver = new MergeDriver(fs, workspace.git, identityOfUri(fs, folder));
    if (change === 'install') await driver.install();
    if (change === 'renew') driver.renew();
    if (change === 'remove') await driver.remove();
    return uriOf(fs, driver.repository);
  });
}
