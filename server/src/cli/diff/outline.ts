/** What every format of a diff says, in the same order. */
import { fileNameOf } from '../../base/file-name';
import { type ChangeGroup, type Diff, groupsOf, type PlacedChange, sentencesAt } from '../../operations/diff';
import { clip } from '../../rules/words';

const MOST_HEADLINES = 12;
const WORDS_OF_CONTEXT = 4;
const LONGEST_VALUE = 200;

export const number = (count: number): string => count.toLocaleString('en');

/** The commonest kinds, which tell what was done. */
export function headlinesOf({ groups }: Diff): { commonest: ChangeGroup[]; rest: string | undefined } {
  const others = groups.slice(0, -MOST_HEADLINES);
  const count = others.reduce((sum, { changes }) => sum + changes.length, 0);
  return {
    commonest: groups.slice(-MOST_HEADLINES).reverse(),
    rest: count > 0 ? `and ${number(count)} more, of ${number(others.length)} other kinds` : undefined,
  };
}

export function sectionsOf(diff: Diff): { title: string; groups: readonly ChangeGroup[] }[] {
  return [
    { title: 'New errors', groups: groupsOf(diff.brought) },
    { title: 'All changes, the rarest first', groups: diff.groups },
  ].filter(({ groups }) => groups.length > 0);
}

export interface Example {
  readonly place: string;
  readonly context: readonly [left: string, match: string, right: string];
  readonly change: string;
}

export function lineOf({ passage: { file, earlier, before, after }, sentence, word }: PlacedChange): number {
  if (after.length === 0) return earlier.firstLine(before[0]) + 1;
  return file.document.firstLine(after[sentence]) + (word?.line ?? 0) + 1;
}

export function exampleOf(change: PlacedChange, namesFile: boolean): Example {
  const { passage, sentence, word, id, old } = change;
  const forms = sentencesAt(passage.file.document, passage.after.slice(sentence, sentence + 1)).flatMap(({ words }) =>
    words.map(({ form }) => clip(form)),
  );
  const at = word?.position ?? 0;
  const spell = (from: number, to: number): string => (at > 0 ? forms.slice(Math.max(0, from), to).join(' ') : '');
  const short = (value: string): string => (value.length > LONGEST_VALUE ? `${value.slice(0, LONGEST_VALUE)}…` : value);
  return {
    place: [...(namesFile ? [fileNameOf(passage.file.name)] : []), id, ...(word ? [`word ${word.id}`] : [])].join(', '),
    context: [spell(at - 1 - WORDS_OF_CONTEXT, at - 1), spell(at - 1, at), spell(at, at + WORDS_OF_CONTEXT)],
    change: old === '' ? short(change.new) : `${short(old)} → ${short(change.new) || '_'}`,
  };
}

export function hasSeveralFiles({ changes }: Diff): boolean {
  return changes.some(({ passage }) => passage.file !== changes[0].passage.file);
}
