/** Gives each row of a passage a key that it has in every version, and merges the order of the rows. */
import { EditableRow } from '../tree/editable-tree';
import { pairRows, type AlignmentStep } from '../alignment/pair-rows';
import type { PassageRow } from './passage';

/** The base's rows from one index up to another have become these. */
interface Replacement {
  readonly from: number;
  to: number;
  readonly rows: PassageRow[];
}

export interface KeyedVersion {
  /** In their order. */
  readonly rows: ReadonlyMap<string, PassageRow>;
  readonly keys: ReadonlyMap<PassageRow['source'], string>;
  readonly replacements: readonly { readonly from: number; readonly to: number; readonly keys: readonly string[] }[];
  /** For a word that was split or joined, the one that its dependents go to. */
  readonly heirs: ReadonlyMap<string, string>;
}

/** A row of the base has its index as its key. A new row has the same key on both sides if both made the same change. */
export function keyVersion(base: readonly PassageRow[], version: readonly PassageRow[]): KeyedVersion | undefined {
  const steps = pairRows(base, version);
  if (!steps) return undefined;
  const keys = new Map<PassageRow['source'], string>();
  const replacements: Replacement[] = [];
  const successions = new Map<number, PassageRow>();
  let from = 0;
  let at = 0;
  for (const [number, step] of steps.entries()) {
    const rows = version.slice(at, at + step.later);
    if (step.type === 'same') keys.set(rows[0].source, String(from));
    else {
      if (number === 0 || steps[number - 1].type === 'same') replacements.push({ from, to: from, rows: [] });
      const replacement = replacements[replacements.length - 1];
      replacement.to += step.earlier;
      replacement.rows.push(...rows);
      const heir = heirAmong(rows, step);
      if (heir) for (let i = 0; i < step.earlier; i++) successions.set(from + i, heir);
    }
    from += step.earlier;
    at += step.later;
  }
  for (const replacement of replacements) keyNewRows(replacement, keys);
  const keyOf = ({ source }: PassageRow): string => keys.get(source) ?? '';
  return {
    rows: new Map(version.map((row) => [keyOf(row), row])),
    keys,
    replacements: replacements.map((each) => ({ from: each.from, to: each.to, keys: each.rows.map(keyOf) })),
    heirs: new Map(Array.from(successions, ([index, heir]) => [String(index), keyOf(heir)])),
  };
}

function keyNewRows({ from, to, rows }: Replacement, keys: Map<PassageRow['source'], string>): void {
  const used = new Set<string>();
  let offset = 0;
  for (const { kind, letters, source } of rows) {
    let key = `${from}-${to} ${offset} ${kind} ${letters}`;
    while (used.has(key)) key += ' ';
    used.add(key);
    keys.set(source, key);
    if (kind === 'word') offset += letters.length;
  }
}

/** The word that several have become, or the one part of a word that hangs on something else. */
function heirAmong(rows: readonly PassageRow[], { type, earlier, later }: AlignmentStep): PassageRow | undefined {
  if (type !== 'recut' || (earlier > 1 && later > 1)) return undefined;
  const tops = rows.filter(
    ({ source }) => source instanceof EditableRow && !rows.some((row) => row.source === source.head),
  );
  return tops.length === 1 ? tops[0] : undefined;
}

type Replacements = Pick<KeyedVersion, 'replacements'>;

/** The keys once both sides' replacements are made. Undefined if they overlap. */
export function mergeKeys(baseLength: number, ours: Replacements, theirs: Replacements): string[] | undefined {
  const distinct = new Map([...ours.replacements, ...theirs.replacements].map((each) => [JSON.stringify(each), each]));
  const sorted = [...distinct.values()].sort((a, b) => a.from - b.from || a.to - b.to);
  const baseKeys = Array.from({ length: baseLength }, (_, index) => String(index));
  const keys: string[] = [];
  let done = 0;
  for (const [i, { from, to, keys: added }] of sorted.entries()) {
    if (from < done || (i > 0 && sorted[i - 1].from === to)) return undefined;
    keys.push(...baseKeys.slice(done, from), ...added);
    done = to;
  }
  return [...keys, ...baseKeys.slice(done)];
}
