/** The page of places: it makes a list, and carries out the proposals and dismissals in it. */
import { t } from '@vscode/l10n';
import { groupBy } from '../../base/tally';
import { inSlices } from '../../host/slices';
import type { ListKind } from '../../protocol/places';
import { editsOf, isChange } from '../../service/document/change-set';
import type { OpenFile } from '../../service/document/open-file';
import { changeByProposals, changedSinceMessage, detailOf } from '../../service/treebank/place-actions';
import { listOfPlaces, type Place } from '../../service/treebank/places';
import { stateOf } from '../file-state';
import type { Session } from '../session';
import { Cancelled, type Lister, type Run } from './lister';
import { listerFor } from './listers';
import { InputError } from '../../base/input-error';
import { hasTreebankName } from '../../workspace/find-files';
import { ANY_STATE, applyWrites } from '../../workspace/gate';
import { pathOf } from '../uris';

interface OpenList {
  readonly request: string;
  readonly lister: Lister;
  /** The sentences as proposals have left them. A preview must not offer to change them a second time. */
  readonly made: Set<string>;
  places: ReadonlyMap<string, Place>;
  areUsersOwn?: boolean;
}

const madeKey = ({ identity }: OpenFile, text: string): string => `${identity}\n${text}`;

export function servePlaces(session: Session): void {
  const lists = new Map<ListKind, OpenList>();
  const fileAt = (identity: string | undefined): OpenFile | undefined =>
    identity === undefined ? undefined : session.corpus.setUpFileAt(identity);

  session.serve('headway/list', async ({ request, isRefresh }, token) => {
    const old = lists.get(request.kind);
    const made = new Set<string>();
    const list: OpenList =
      isRefresh && old?.request === JSON.stringify(request)
        ? old
        : {
            request: JSON.stringify(request),
            made,
            places: new Map(),
            lister: listerFor(session, request, (...sentence) => made.has(madeKey(...sentence))),
          };
    const run: Run = async (work) =>
      (await inSlices(work, () => token.isCancellationRequested)) ?? Promise.reject(new Cancelled());
    try {
      const places = await list.lister(run);
      lists.set(
        request.kind,
        Object.assign(list, {
          places: new Map(places.places.map((place) => [place.key, place])),
          areUsersOwn: places.areUsersOwn,
        }),
      );
      return listOfPlaces(places);
    } catch (error) {
      if (error instanceof Cancelled) return null;
      throw error;
    }
  });
  session.serve('headway/saveTable', async ({ target, text }) => {
    const path = pathOf(target);
    if (path === undefined || hasTreebankName(path))
      throw new InputError(t('Choose a name that no treebank has, on this computer.'));
    await applyWrites(session.workspace.fs, [{ type: 'replace', path, from: ANY_STATE, content: text }]);
    return null;
  });
  session.serve('headway/closeList', ({ kind }) => {
    lists.delete(kind);
    return null;
  });
  session.serve('headway/place', ({ kind, key }) => {
    const place = lists.get(kind)?.places.get(key);
    return place ? detailOf(fileAt(place.file), place) : null;
  });
  session.serve('headway/takeProposals', ({ kind, taken }) => {
    const list = lists.get(kind);
    const chosen = taken.flatMap(({ key, title }) => {
      const place = list?.places.get(key);
      const proposal = place?.proposals?.find((each) => each.title === title);
      return place && proposal ? { place, proposal } : [];
    });
    const refusals = chosen.length < taken.length ? [changedSinceMessage()] : [];
    const files = [];
    for (const [identity, own] of groupBy(chosen, ({ place }) => place.file ?? '')) {
      const file = fileAt(identity);
      if (!file) {
        refusals.push(t('Nothing was written, because {0} has been deleted or renamed meanwhile.', identity));
        return { files: [], refusals: refusals.reverse() };
      }
      const change = changeByProposals(file, own, list?.areUsersOwn);
      const sentences = change.sentences.filter(isChange);
      for (const { after } of sentences) list?.made.add(madeKey(file, after));
      if (sentences.length > 0)
        files.push({ ...stateOf(file), edits: sentences.flatMap((sentence) => editsOf(file, sentence)) });
      refusals.push(...change.refusals);
    }
    return { files, refusals };
  });
  session.serve('headway/dismissalsOf', ({ kind, keys }) =>
    keys.flatMap((key) => {
      const { file, dismissals = [] } = lists.get(kind)?.places.get(key) ?? {};
      return file === undefined ? [] : dismissals.map((dismissal) => ({ ...dismissal, file }));
    }),
  );
  session.serve('headway/setDismissed', async ({ dismissals, stands }) => {
    for (const [identity, own] of groupBy(dismissals, ({ file }) => file)) {
      const file = fileAt(identity);
      if (file) await session.reviewer.setDismissed(file, own, stands);
    }
    return null;
  });
}
