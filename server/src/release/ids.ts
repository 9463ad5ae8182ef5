/** Gives each released sentence an id of its own. A sentence that is in the release keeps the one that it has there. */
import type { Working } from './collect';
import type { Passage } from './passages';

function stemOf(file: string): string {
  return file
    .replace(/^.*[\\/]|\.[^.]*$/g, '')
    .replace(/\s+/g, '-')
    .normalize();
}

/** Has only the sentences whose id in the working files is missing or taken. */
export function newIds(passages: readonly Passage[]): Map<Working, string> {
  const isReady = ({ working }: Passage): boolean => working.some(({ leftOut }) => !leftOut);
  const staying = passages.filter(
    (passage) => !isReady(passage) && (passage.base.length === 0 || passage.working.length > 0),
  );
  const taken = new Set(staying.flatMap(({ published }) => published.map(({ block }) => block.id)));
  const sentences = passages
    .filter(isReady)
    .flatMap(({ base, published, working }) =>
      working.map((sentence, i) => ({ sentence, old: (base.at(i) ?? published.at(i))?.block.id })),
    );
  const take = (id: string | undefined): boolean =>
    id !== undefined && id !== '' && !taken.has(id) && Boolean(taken.add(id));
  const ids = new Map<Working, string>();
  const changed = sentences.filter(({ sentence, old }) => !(old === sentence.prepared.id && take(old)));
  // A sentence that was renamed in an earlier release claims that name before a new sentence can.
  const renamed = changed.filter(({ sentence, old }) =>
    old?.startsWith(`${stemOf(sentence.unit.file)}-${sentence.prepared.id}`),
  );
  for (const { sentence, old } of renamed) if (old !== undefined && take(old)) ids.set(sentence, old);
  const clashing = changed.filter(({ sentence }) => !ids.has(sentence) && !take(sentence.prepared.id));
  for (const { sentence } of clashing) {
    const { id, origin } = sentence.prepared;
    const wanted = `${stemOf(origin.file)}-${id || origin.index + 1}`;
    let free = wanted;
    for (let number = 2; !take(free); number++) free = `${wanted}-${number}`;
    ids.set(sentence, free);
  }
  return ids;
}
