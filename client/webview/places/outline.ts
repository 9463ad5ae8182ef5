/** The rows of a list in their groups, as the lines that the page shows. It knows no DOM. */
import { t } from '@vscode/l10n';
import type { PlaceList, PlaceRow, Taken } from '../../../server/src/protocol/places';

export interface Arrangement {
  /** The numbers of fields. */
  readonly groupBy: readonly number[];
  readonly sortBy: number | undefined;
  /** The groups that the user has opened or closed, by their keys. */
  readonly toggled: Readonly<Record<string, boolean>>;
}

export interface Group {
  readonly type: 'group';
  readonly key: string;
  readonly depth: number;
  readonly label: string;
  readonly rows: readonly PlaceRow[];
  readonly isOpen: boolean;
}

export interface Leaf {
  readonly type: 'row';
  readonly key: string;
  readonly depth: number;
  readonly row: PlaceRow;
}

export type Item = Group | Leaf;

export interface Option {
  readonly title: string;
  readonly taken: readonly Taken[];
}

export const CONTEXT_FIELD_COUNT = 3;
/** With more groups than this, they start closed. */
const FEW = 3;
const collator = new Intl.Collator(undefined, { numeric: true });

export function groupKey(row: PlaceRow, fields: readonly number[]): string {
  return JSON.stringify(fields.map((field) => [field, row.values[field]]));
}

/** The outer groups keep the order of their first rows, unless `isCounted` puts the largest first. A row whose value is empty stands outside the groups of that field. */
export function outlineOf(
  all: readonly PlaceRow[],
  { groupBy, sortBy, toggled }: Arrangement,
  isCounted = false,
): Item[] {
  const items: Item[] = [];
  const add = (rows: readonly PlaceRow[], depth: number): void => {
    const field = groupBy.at(depth);
    const groups = new Map<string, PlaceRow[]>();
    for (const row of rows) {
      const value = field === undefined ? '' : row.values[field];
      if (value === '') items.push({ type: 'row', key: row.key, depth, row });
      else if (!groups.get(value)?.push(row)) groups.set(value, [row]);
    }
    const ordered =
      (depth > 0 || isCounted) && sortBy === undefined ? [...groups].sort((a, b) => b[1].length - a[1].length) : groups;
    for (const [label, own] of ordered) {
      const key = groupKey(own[0], groupBy.slice(0, depth + 1));
      const isOpen = key in toggled ? toggled[key] : depth === 0 && groups.size <= FEW;
      items.push({ type: 'group', key, depth, label, rows: own, isOpen });
      if (isOpen) add(own, depth + 1);
    }
  };
  add(sortBy === undefined ? all : all.toSorted((a, b) => collator.compare(a.values[sortBy], b.values[sortBy])), 0);
  return items;
}

/** A group offers the first proposal of each row that needs no person, and each proposal that all its rows have. */
export function optionsOf(item: Item): Option[] {
  if (item.type === 'row') return item.row.proposals.map((title) => ({ title, taken: [{ key: item.key, title }] }));
  const { rows } = item;
  const shared = rows[0].proposals
    .filter((title) => rows.every(({ proposals }) => proposals.includes(title)))
    .map((title) => ({ title, taken: rows.map(({ key }) => ({ key, title })) }));
  const sure = rows.flatMap(({ key, proposals, needsPerson }) =>
    needsPerson || proposals.length === 0 ? [] : { key, title: proposals[0] },
  );
  const isShared = sure.length === rows.length && sure.every(({ title }) => title === shared.at(0)?.title);
  if (sure.length === 0 || isShared) return shared;
  return [{ title: t('Accept the rows that have one answer: {0}', sure.length), taken: sure }, ...shared];
}

export function rowsOf(item: Item): readonly PlaceRow[] {
  return item.type === 'row' ? [item.row] : item.rows;
}

/** Every list can also be arranged by these. */
export function withContextFields(list: PlaceList): PlaceList {
  const rows = list.rows.map((row) => {
    const [left, match, right] = row.context;
    return { ...row, values: [...row.values, match, left.slice(left.lastIndexOf(' ') + 1), right.split(' ', 1)[0]] };
  });
  return { ...list, fields: [...list.fields, t('Match'), t('Word before'), t('Word after')], rows };
}

/** Whether one key may take the first option without the user having picked it. */
export function hasOneAnswer(item: Item): boolean {
  return item.type === 'row'
    ? item.row.proposals.length > 0
    : item.rows.some(({ needsPerson, proposals }) => !needsPerson && proposals.length > 0);
}
