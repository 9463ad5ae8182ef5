/** The values on which the two sides of a conflict differ, to be settled one at a time. */
import { compareIgnoringCase, joinItems } from '../conllu/attributes';
import { lineEndOf } from '../conllu/blocks';
import { applyEdits, setArc, setCellAt } from '../conllu/edits';
import type { Row } from '../conllu/row';
import type { Sentence } from '../conllu/sentence';
import { withForm } from '../editing/structure';
import { attributesIn, keyedComments } from './merge-values';
import { type AlignableRow, pairRows } from '../alignment/pair-rows';
import { lettersOf } from '../alignment/summary';
import { opposite, type Side } from './three-way';

export interface Difference extends Record<Side, string> {
  /** The index of the row that shows it. Comments are shown on the first. */
  readonly row: number;
  /** `arc`, `#` for a comment, or a column's name. */
  readonly name: string;
  /** The text of the side that loses, once it has the winner's value. */
  readonly settle: (winner: Side) => string;
}

type Pair<Value> = Record<Side, Value>;
type Items = ReadonlyMap<string, string>;

export const ARC = 'arc';

/** Undefined unless the sides have the same words. */
export function differencesBetween(sentences: Pair<Sentence>): Difference[] | undefined {
  const { ours, theirs } = sentences;
  const isPlain = ({ rows, comments, strays }: Sentence): boolean =>
    rows[0]?.index === comments.length && strays.length === 0 && rows.every((row) => !row.flaw);
  const idsOf = ({ rows }: Sentence): string => rows.map(({ id }) => id).join();
  if (!isPlain(ours) || !isPlain(theirs) || idsOf(ours) !== idsOf(theirs)) return undefined;
  const pairable = ({ kind, form, lemma }: Row): AlignableRow => ({ kind, letters: lettersOf(form), lemma, hint: '' });
  if (!pairRows(ours.rows.map(pairable), theirs.rows.map(pairable))?.every(({ type }) => type === 'same'))
    return undefined;
  const inRows = [...ours.rows.keys()].flatMap((row) => rowDifferences(sentences, row));
  // The text follows the forms, so it waits until they are settled.
  const hasForms = inRows.some(({ name }) => name === 'FORM');
  return [...inRows, ...(hasForms ? [] : commentDifferences(sentences))];
}

function rowDifferences(sentences: Pair<Sentence>, row: number): Difference[] {
  const rows = { ours: sentences.ours.rows[row], theirs: sentences.theirs.rows[row] };
  if (rows.ours.text === rows.theirs.text) return [];
  const arcOf = (side: Side): string => `${rows[side].raw('head') ?? '_'} ${rows[side].raw('deprel') ?? '_'}`;
  const settleArc = (winner: Side): string => {
    const { text } = sentences[opposite(winner)];
    return applyEdits(
      text,
      setArc(rows[opposite(winner)], rows[winner].raw('head') ?? '_', rows[winner].raw('deprel') ?? '_'),
    );
  };
  const arc = { row, name: ARC, ours: arcOf('ours'), theirs: arcOf('theirs'), settle: settleArc };
  const cells = rows.ours.layout.names.flatMap((name, position): Difference[] => {
    const values = { ours: rows.ours.cells[position], theirs: rows.theirs.cells[position] };
    if (values.ours === values.theirs || name === 'HEAD' || name === 'DEPREL') return [];
    const set = (side: Side, cell: string): string =>
      (name === 'FORM' ? withForm(sentences[side], rows[side], cell) : undefined) ??
      applyEdits(sentences[side].text, setCellAt(rows[side], position, cell));
    const whole = { row, name, ...values, settle: (winner: Side) => set(opposite(winner), values[winner]) };
    if (name !== 'FEATS' && name !== 'MISC') return [whole];
    const items = { ours: attributesIn(values.ours), theirs: attributesIn(values.theirs) };
    return itemDifferences(whole, items, (side, all) =>
      set(side, joinItems(name === 'FEATS' ? all.sort(compareIgnoringCase) : all)),
    );
  });
  return arc.ours === arc.theirs ? cells : [arc, ...cells];
}

function commentDifferences(sentences: Pair<Sentence>): Difference[] {
  const linesOf = (side: Side): string[] => sentences[side].comments.map(({ text }) => text);
  const values = { ours: linesOf('ours').join(' '), theirs: linesOf('theirs').join(' ') };
  if (values.ours === values.theirs) return [];
  const set = (side: Side, comments: readonly string[]): string => {
    const { text, lines, rows } = sentences[side];
    const written = comments.map((comment) => comment + lineEndOf(text)).join('');
    return applyEdits(text, [{ start: lines[0].offset, end: rows[0].offset, text: written }]);
  };
  const [ours, theirs] = keyedComments([linesOf('ours'), linesOf('theirs')]);
  const whole = { row: 0, name: '#', ...values, settle: (winner: Side) => set(opposite(winner), linesOf(winner)) };
  return itemDifferences(whole, { ours, theirs }, set);
}

/** The last item to differ settles the whole list, and with it the order. */
function itemDifferences(
  whole: Difference,
  items: Pair<Items>,
  set: (side: Side, all: string[]) => string,
): Difference[] {
  const keys = [...new Set([...items.ours.keys(), ...items.theirs.keys()])];
  const differing = keys.filter((key) => items.ours.get(key) !== items.theirs.get(key));
  const settle = (key: string, winner: Side): string => {
    if (differing.length === 1) return whole.settle(winner);
    const settled = new Map(items[opposite(winner)]).set(key, items[winner].get(key) ?? '');
    return set(opposite(winner), [...settled.values()].filter(Boolean));
  };
  if (differing.length === 0) return [whole];
  return differing.map((key) => ({
    ...whole,
    ours: items.ours.get(key) ?? '_',
    theirs: items.theirs.get(key) ?? '_',
    settle: (winner) => settle(key, winner),
  }));
}
