/** The page of places: it makes a list, and carries out the proposals in it. */
import { t } from '@vscode/l10n';
import type { CancellationToken } from 'vscode-languageserver';
import { logFailure } from '../base/failure-log';
import { groupBy } from '../base/tally';
import { inSlices } from '../host/slices';
import { ProblemLister, problemsIn } from '../operations/problem-list';
import type { ListRequest } from '../protocol/places';
import type { AskParser } from '../service/checking/remedies';
import { editsOf } from '../service/document/change-set';
import type { OpenFile } from '../service/document/open-file';
import { jobFor } from '../service/parsing/parser-tasks';
import { changeByProposals, detailOf, listOfPlaces, type Place, type Places } from '../service/treebank/places';
import { stateOf } from './previews';
import type { Session } from './session';

/** Makes its list as the files are now. Null if that is cancelled. */
type Lister = (token: CancellationToken) => Promise<Places | null>;

function listerFor(session: Session, { near }: ListRequest): Lister {
  const parserFor =
    (file: OpenFile): AskParser =>
    async ({ text }, fault) => {
      const job = jobFor(file);
      return (
        (job && (await session.treebanks.of(file)?.session.ask('repairs', job, text, fault).catch(logFailure))) ?? []
      );
    };
  const problems = new ProblemLister(parserFor);
  return async (token) => {
    const found = await inSlices(
      problemsIn(await session.scopes.filesToChange(near)),
      () => token.isCancellationRequested,
    );
    return found && problems.placesOf(found);
  };
}

export function servePlaces(session: Session): void {
  let lister: Lister | undefined;
  let places = new Map<string, Place>();
  const fileAt = async (identity: string): Promise<OpenFile | undefined> =>
    [...session.workspace.openFiles.values(), ...(await session.corpus.files())].find(
      (file) => file.identity === identity,
    );

  session.serve('headway/list', async ({ request, isRefresh }, token) => {
    const own = (isRefresh && lister) || listerFor(session, request);
    lister = own;
    const made = await own(token);
    if (!made || lister !== own) return null;
    places = new Map(made.places.map((place) => [place.key, place]));
    return listOfPlaces(made);
  });
  session.serve('headway/place', async ({ key }) => {
    const place = places.get(key);
    const file = place && (await fileAt(place.file));
    return file ? detailOf(file, place) : null;
  });
  session.serve('headway/takeProposals', async ({ taken }) => {
    const chosen = taken.flatMap(({ key, title }) => {
      const place = places.get(key);
      const proposal = place?.proposals.find((each) => each.title === title);
      return place && proposal ? { place, proposal } : [];
    });
    const outdated = t('This sentence has changed since the list was made, so nothing was done.');
    const refusals = chosen.length < taken.length ? [outdated] : [];
    const files = [];
    for (const [identity, own] of groupBy(chosen, ({ place }) => place.file)) {
      const file = await fileAt(identity);
      const change = file && changeByProposals(file, own);
      const edits = change?.sentences.flatMap((sentence) => editsOf(change.file, sentence)) ?? [];
      if (file && edits.length > 0) files.push({ ...stateOf(file), edits });
      refusals.push(...(change?.refusals ?? [outdated]));
    }
    return { files, refusals };
  });
}
