import { type Dismissals, formatDismissals, parseDismissals } from '../project/dismissals';
import { mapVersions, mergeValue, type Versions } from './three-way';

/** Never leaves a conflict: two notes for one hint say the same. */
export function mergeDismissals(texts: Versions<string>, path: string): string {
  const lists = mapVersions(texts, (text): Dismissals =>
    text.trim() === '' ? new Map() : parseDismissals(text, path),
  );
  const merged = new Map<string, string>();
  for (const key of [...lists.ours.keys(), ...lists.theirs.keys()]) {
    const notes = mapVersions(lists, (list) => list.get(key));
    const isOursKept = notes.theirs === undefined || (notes.ours !== undefined && notes.ours < notes.theirs);
    const note = mergeValue(notes, isOursKept ? 'ours' : 'theirs');
    if (note !== undefined) merged.set(key, note);
  }
  return formatDismissals(merged);
}
