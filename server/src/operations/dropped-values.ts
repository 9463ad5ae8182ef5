/** The values that a change to a sentence would lose, as opposed to those that it replaces or moves. */
import { type AlignableRow, pairRows } from '../alignment/pair-rows';
import { lettersOf } from '../alignment/summary';
import { itemsOf, splitItem } from '../conllu/attributes';
import { nameOfComment } from '../conllu/comments';
import type { Row } from '../conllu/row';
import type { Sentence } from '../conllu/sentence';
import { BEGIN, END } from '../conllu/times';

const CELLS = ['lemma', 'upos', 'xpos', 'deps'] as const;
/** These follow from the text and the cut into words. */
const DERIVED = /^(Spaces?(After|Before|InToken)|L?Translit|Separate)$/;
const ONLY_DERIVED = /^(?:_|(?:(?:SpaceAfter|L?Translit)=[^|]*(?:\||$))+)$/;
/** Joined words keep only their outer times, as they keep only the outer brackets of an entity. */
const TIMES = [BEGIN, END];

/** Each as it is written, such as `Gloss=rice` or `# note = ask Lan`. */
export function droppedValues(before: Sentence, after: Sentence): string[] {
  const names = new Set(after.comments.map(nameOfComment));
  const dropped = before.comments.filter((comment) => !names.has(nameOfComment(comment))).map(({ content }) => content);
  const whole = { type: 'recut', earlier: before.rows.length, later: after.rows.length };
  let from = 0;
  let to = 0;
  for (const { type, earlier, later } of pairRows(before.rows.map(alignable), after.rows.map(alignable)) ?? [whole]) {
    const rows = before.rows.slice(from, from + earlier);
    dropped.push(...(type === 'same' ? droppedFromRow(rows[0], after.rows[to]) : droppedFromRecut(rows, after.rows)));
    from += earlier;
    to += later;
  }
  return dropped;
}

function alignable({ kind, form, lemma }: Row): AlignableRow {
  return { kind, letters: lettersOf(form), lemma, hint: '' };
}

function attributesOf({ feats, misc }: Row): [name: string, value: string][] {
  if (feats === '_' && ONLY_DERIVED.test(misc)) return [];
  return [...itemsOf(feats), ...itemsOf(misc)].map(splitItem).filter(([name]) => name !== '' && !DERIVED.test(name));
}

function droppedFromRow(old: Row, row: Row): string[] {
  if (old.feats === row.feats && old.misc === row.misc && CELLS.every((column) => old[column] === row[column]))
    return [];
  const names = attributesOf(row).map(([name]) => name);
  return [
    ...CELLS.filter((column) => old[column] !== '_' && row[column] === '_').map((column) => old[column]),
    ...attributesOf(old)
      .filter(([name]) => !names.includes(name))
      .map((parts) => parts.join('=')),
  ];
}

/** When words are split or joined, a value may go to any of them, or become a part of a longer value. */
function droppedFromRecut(old: readonly Row[], rows: readonly Row[]): string[] {
  const values = old.flatMap(attributesOf);
  const kept = values.length > 0 ? rows.flatMap(attributesOf) : [];
  return values
    .filter(
      ([name, value]) =>
        !TIMES.includes(name) &&
        !kept.some((other) => other[0] === name && (name === 'Entity' || other[1].includes(value))),
    )
    .map((parts) => parts.join('='));
}
