/** What differs between two versions of a passage. An id that has only moved with its word is no change. */
import { t } from '@vscode/l10n';
import { type AlignableRow, type AlignmentStep, pairRows } from '../alignment/pair-rows';
import { lettersOf } from '../alignment/summary';
import { edgesOf, itemsOf, joinItems } from '../conllu/attributes';
import { nameOfComment } from '../conllu/comments';
import { spellText, tokensOf } from '../conllu/metadata';
import type { Row } from '../conllu/row';
import type { Sentence } from '../conllu/sentence';
import { type ChangeKind, kindOf, kindOfArc, kindOfCell } from './change-kinds';

export interface ChangedCell {
  /** Such as `HEAD`. */
  readonly column: string;
  readonly old: string;
  readonly new: string;
}

export interface Change {
  readonly kind: ChangeKind;
  /** The row that shows it in the later version, and the number of its sentence there. */
  readonly row?: Row;
  readonly sentence: number;
  /** For a reader. A head is given by its form. */
  readonly old: string;
  readonly new: string;
  /** An arc may have two. A change of the words, of a comment or of whole sentences has none. */
  readonly cells: readonly ChangedCell[];
}

interface PlacedRow {
  readonly row: Row;
  readonly sentence: number;
}

/** Two versions have the same head if it has the same number here. Words that were split or joined share one. */
type Stretches = ReadonlyMap<string, number>;

export const textOf = (sentences: readonly Sentence[]): string =>
  sentences.map((each) => spellText(tokensOf(each))).join(' ¶ ');

export function changesBetween(before: readonly Sentence[], after: readonly Sentence[]): Change[] {
  const ofSentences = (template: string): Change => ({
    kind: kindOf(template),
    sentence: 0,
    old: textOf(before),
    new: textOf(after),
    cells: [],
  });
  if (before.length === 0) return [ofSentences(t('sentences added'))];
  if (after.length === 0) return [ofSentences(t('sentences removed'))];
  const growth = after.length - before.length;
  const borders = growth === 0 ? [] : [ofSentences(growth > 0 ? t('sentences split') : t('sentences joined'))];
  return [...borders, ...rowChanges(before, after), ...commentChanges(before, after)];
}

function rowChanges(before: readonly Sentence[], after: readonly Sentence[]): Change[] {
  const [olds, news] = [before, after].map((version) =>
    version.flatMap(({ rows }, sentence) => rows.map((row): PlacedRow => ({ row, sentence }))),
  );
  const alignable = ({ row: { kind, form, lemma, deprel } }: PlacedRow): AlignableRow => ({
    kind,
    letters: lettersOf(form),
    lemma,
    hint: deprel,
  });
  const paired = pairRows(olds.map(alignable), news.map(alignable));
  const steps: AlignmentStep[] = paired
    ? withReplacedWords(paired, olds, news)
    : [{ type: 'recut', earlier: olds.length, later: news.length }];
  const stretches = [new Map<string, number>(), new Map<string, number>()];
  const taken = [0, 0];
  const runs = steps.map(({ earlier, later }, number) =>
    [olds, news].map((rows, side) => {
      const run = rows.slice(taken[side], taken[side] + (side === 0 ? earlier : later));
      taken[side] += run.length;
      for (const { row, sentence } of run) stretches[side].set(`${sentence} ${row.id}`, number);
      return run;
    }),
  );
  return runs.flatMap(([old, now], i) => {
    if (steps[i].type === 'same') return cellChanges([old[0], now[0]], stretches, [before, after]);
    const { row, sentence } = now.at(0) ??
      runs
        .slice(0, i)
        .findLast(([, run]) => run.length > 0)?.[1]
        .at(-1) ?? { row: undefined, sentence: 0 };
    const [was, is] = [old, now].map((run) => run.map((each) => each.row.form).join(' | '));
    return { kind: kindOf(nameOfRecut(old, now)), row, sentence, old: was, new: is, cells: [] };
  });
}

/** A word that stands in the place of another is compared with it, so that its other cells are seen. */
function withReplacedWords(
  steps: readonly AlignmentStep[],
  olds: readonly PlacedRow[],
  news: readonly PlacedRow[],
): AlignmentStep[] {
  const result: AlignmentStep[] = [];
  const next = { earlier: 0, later: 0 };
  for (const step of steps) {
    next.earlier += step.earlier;
    next.later += step.later;
    const isSwap = [result.at(-1)?.type, step.type].sort().join() === 'added,removed';
    if (isSwap && olds[next.earlier - 1].row.kind === 'word' && news[next.later - 1].row.kind === 'word')
      result.splice(-1, 1, { type: 'same', earlier: 1, later: 1 });
    else result.push(step);
  }
  return result;
}

function nameOfRecut(old: readonly PlacedRow[], now: readonly PlacedRow[]): string {
  const { kind } = (old.at(0) ?? now[0]).row;
  const isAdded = old.length === 0;
  if (kind === 'range') return isAdded ? t('multiword tokens added') : t('multiword tokens removed');
  if (kind === 'empty-node') return isAdded ? t('empty nodes added') : t('empty nodes removed');
  if (isAdded || now.length === 0) return isAdded ? t('words added') : t('words removed');
  if (now.length === 1) return t('words joined');
  return old.length === 1 ? t('words split') : t('words cut differently');
}

function cellChanges(
  pair: readonly PlacedRow[],
  stretches: readonly Stretches[],
  versions: readonly (readonly Sentence[])[],
): Change[] {
  const [old, now] = pair.map(({ row }) => row);
  const keysOf = (keyOf: (row: Row, wordOf: (id: string) => string) => string): string[] =>
    pair.map(({ row, sentence }, side) =>
      keyOf(row, (id) => String(stretches[side].get(`${sentence} ${id}`) ?? `=${id}`)),
    );
  const differs = ([a, b]: readonly string[]): boolean => a !== b;
  const hasOtherHead = differs(keysOf(({ head }, wordOf) => wordOf(head)));
  if (!hasOtherHead && old.text === now.text && now.deps === '_') return [];
  const edgeKeys = ({ deps }: Row, wordOf: (id: string) => string): string =>
    edgesOf(deps)
      ?.map(({ head, label }) => `${wordOf(head)}:${label}`)
      .join('|') ?? deps;
  const cellOf = (row: Row, column: string): string => row.cells[row.layout.names.indexOf(column)] ?? '_';
  const cells = [...new Set([...now.layout.names, ...old.layout.names])]
    .map((column) => ({ column, old: cellOf(old, column), new: cellOf(now, column) }))
    .filter((cell) => {
      if (cell.column === 'HEAD') return hasOtherHead;
      return cell.column !== 'ID' && (cell.column === 'DEPS' ? differs(keysOf(edgeKeys)) : cell.old !== cell.new);
    });
  const place = { row: now, sentence: pair[1].sentence };
  const ofArc = cells.filter(({ column }) => column === 'HEAD' || column === 'DEPREL');
  const changes: Change[] = cells
    .filter((cell) => !ofArc.includes(cell))
    .map((cell) => ({
      ...place,
      kind: kindOfCell(cell.column, cell.old, cell.new),
      ...shownValues(cell),
      cells: [cell],
    }));
  if (ofArc.length === 0) return changes;
  const [was, is] = pair.map(({ row, sentence }, side) =>
    hasOtherHead ? arcName(versions[side][sentence], row) : row.deprel,
  );
  return [
    { ...place, kind: kindOfArc(old.deprel, now.deprel, hasOtherHead), old: was, new: is, cells: ofArc },
    ...changes,
  ];
}

/** Of FEATS and MISC, a reader needs only the items that differ. */
function shownValues({ column, old, new: value }: ChangedCell): Pick<Change, 'old' | 'new'> {
  const only = (own: string, other: string): string =>
    joinItems(itemsOf(own).filter((item) => !itemsOf(other).includes(item)));
  const items = { old: only(old, value), new: only(value, old) };
  return (column === 'FEATS' || column === 'MISC') && items.old !== items.new ? items : { old, new: value };
}

/** Such as `obj of 5 ăn`. */
export function arcName({ words }: Sentence, { head, deprel }: Pick<Row, 'head' | 'deprel'>): string {
  const form = words.find(({ id }) => id === head)?.form;
  return form === undefined ? deprel : t('{0} of {1}', deprel, `${head} ${form}`);
}

function commentChanges(before: readonly Sentence[], after: readonly Sentence[]): Change[] {
  const [olds, news] = [before, after].map((version) => version.flatMap(({ comments }) => comments));
  const nameOf = (comment: (typeof olds)[number]): string =>
    comment.content.includes('=') ? `# ${nameOfComment(comment)}` : '#';
  // The first two follow from splitting and joining sentences.
  const ignored = before.length === after.length ? [] : ['# sent_id', '# text'];
  return [...new Set([...news, ...olds].map(nameOf))].flatMap((name) => {
    const [old, now] = [olds, news].map((comments) =>
      comments.flatMap((each) => (nameOf(each) === name ? each.content : [])).join(' '),
    );
    if (old === now || ignored.includes(name)) return [];
    const template = old === '' ? t('{0} added') : now === '' ? t('{0} removed') : t('{0} changed');
    return { kind: kindOf(template, name), sentence: 0, old, new: now, cells: [] };
  });
}
