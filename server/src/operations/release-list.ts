/** What a release has done or would do, and what stands in its way, as a list of places. */
import { t } from '@vscode/l10n';
import { sentenceId } from '../conllu/metadata';
import type { Listing, ReleaseReport } from '../release/report';
import type { OpenFile } from '../service/document/open-file';
import { PlaceMaker, type Places } from '../service/treebank/places';

const partsOf = (place: string): [path: string, line: number] => [
  place.replace(/:\d+$/, ''),
  Number(/\d+$/.exec(place)?.[0]),
];

/** Nobody reads all that a release adds or leaves as it is. */
const placesIn = ({ kind, places }: Listing<string>): readonly string[] =>
  kind === 'added' || kind === 'foreign' ? [] : places;

export function pathsIn({ obstacles, changes }: ReleaseReport): string[] {
  return [...new Set([...obstacles, ...changes].flatMap(placesIn).map((place) => partsOf(place)[0]))];
}

/** A sentence is found by its id if it has moved since the report. */
function indexOf({ document }: OpenFile, line: number, id: string): number {
  const index = document.blockIndexAt(line - 1);
  if (id === '' || sentenceId(document.sentence(index)) === id) return index;
  return document.blocks.findIndex(({ text }, i) => text.includes(id) && sentenceId(document.sentence(i)) === id);
}

/** `files` has those of `pathsIn` that can be read. */
export function releaseList(
  heading: string,
  { notes, changes, obstacles }: ReleaseReport,
  files: ReadonlyMap<string, OpenFile>,
): Places {
  const maker = new PlaceMaker();
  const add = (part: string, listing: Listing<string>): void => {
    const { message, sentences } = listing;
    if (placesIn(listing).length === 0) maker.addRemark(message, { values: [part, ''], note: message });
    for (const [i, place] of placesIn(listing).entries()) {
      const [path, line] = partsOf(place);
      const file = files.get(path);
      const index = file ? indexOf(file, line, sentences[i]) : -1;
      const details = { values: [part, message], note: message };
      if (file && index >= 0) maker.add(file, index, [], details);
      else maker.addRemark(place, details, sentences[i]);
    }
  };
  for (const obstacle of obstacles) add(t('Still to do'), obstacle);
  for (const change of changes) add(t('Changes'), change);
  for (const note of notes) maker.addRemark(note, { values: [t('Notes'), ''], note });
  const verdict = obstacles.length > 0 ? [] : [t('The treebank is ready for a release.')];
  return maker.list({
    title: t('Release'),
    summary: [heading, ...verdict].join(' · '),
    fields: [t('Kind'), t('Reason')],
    groupBy: [0, 1],
  });
}
