/** A passage is one sentence, or the few that a split or a join has tied together. Here its rows become named values. */
import type { Layout } from '../conllu/columns';
import { sentenceId } from '../conllu/metadata';
import type { Sentence } from '../conllu/sentence';
import { EditableTree, EditableRow, type Head } from '../tree/editable-tree';
import type { AlignableRow } from '../alignment/pair-rows';
import { lettersOf } from '../alignment/summary';

export interface PassageRow extends AlignableRow {
  /** The tree itself stands for the start of its sentence. */
  readonly source: EditableRow | EditableTree;
}

/**
 * By name: `arc`, `span`, `gap`, `comments`, or a column's name in capitals. Other rows are named by their keys, so no value
 * changes when rows are renumbered. The edges of `DEPS`, like the comments, are one a line.
 */
export type Values = ReadonlyMap<string, string>;

export interface KeyedRow {
  readonly key: string;
  readonly kind: AlignableRow['kind'];
  readonly values: Values;
}

const ROOT = 'root';
const NO_HEAD = '_';
/** The cells that are written from the references. */
const DERIVED = ['ID', 'HEAD', 'DEPREL', 'DEPS'];
const TEXT_COMMENT = /^#\s*text\s*=\s*/;

export const linesIn = (value: string | undefined): string[] => (value ? value.split('\n') : []);

/** Undefined if a sentence is too broken for its rows to be told apart. */
export function readPassage(sentences: readonly Sentence[]): PassageRow[] | undefined {
  const trees = sentences.flatMap((sentence) => EditableTree.of(sentence) ?? []);
  if (trees.length < sentences.length) return undefined;
  return trees.flatMap((tree, i): PassageRow[] => [
    {
      kind: 'start',
      letters: '',
      lemma: '_',
      hint: sentenceId(sentences[i]) ?? sentences[i].words[0].form,
      source: tree,
    },
    ...tree.rows.map((row) => ({
      kind: row.kind,
      letters: lettersOf(row.get('form')),
      lemma: row.get('lemma'),
      hint: `${row.get('lemma')} ${row.get('upos')} ${row.get('misc')}`,
      source: row,
    })),
  ]);
}

/** Whether each `# text` follows from the tokens, and so need not be merged. */
export function spellsItsText(rows: readonly PassageRow[]): boolean {
  return rows.every(
    ({ source }) =>
      source instanceof EditableRow || source.text || !source.comments.some((line) => TEXT_COMMENT.test(line)),
  );
}

export function valuesOf(
  { source }: PassageRow,
  layout: Layout,
  keyOf: (row: EditableRow) => string,
  respells: boolean,
): Values {
  if (source instanceof EditableTree) {
    const comments = source.comments.map((line) => (respells ? (TEXT_COMMENT.exec(line)?.[0] ?? line) : line));
    return new Map([['comments', comments.join('\n')]]);
  }
  const nameOf = (head: Head | undefined): string =>
    head === undefined ? NO_HEAD : head === ROOT ? ROOT : keyOf(head);
  const cells = layout.names.map((name, i) => [name, source.cells[i]] as const);
  if (source.kind === 'range') {
    const span = [source.parts[0], source.parts.at(-1)].map(nameOf).join('\t');
    return new Map([...cells.filter(([name]) => name !== 'ID'), ['span', span], ['gap', source.gap]]);
  }
  const head = source.kind === 'word' ? nameOf(source.head) : source.get('head');
  return new Map([
    ...cells.filter(([name]) => !DERIVED.includes(name)),
    ['arc', `${head}\t${source.get('deprel')}`],
    ['DEPS', source.edges.map((edge) => `${nameOf(edge.head)}\t${edge.label}`).join('\n')],
    ['gap', source.gap],
  ]);
}

/** Each sentence's text. Undefined if a row refers to one that its sentence lacks. `model` gives the columns and line ends. */
export function writePassage(rows: readonly KeyedRow[], model: Sentence, respells: boolean): string[] | undefined {
  const starts = [...rows.keys()].filter((index) => rows[index].kind === 'start');
  const texts = starts.flatMap((start, i) => writeSentence(rows.slice(start, starts.at(i + 1)), model, respells) ?? []);
  return starts[0] === 0 && texts.length === starts.length ? texts : undefined;
}

function writeSentence([start, ...rows]: readonly KeyedRow[], model: Sentence, respells: boolean): string | undefined {
  const tree = EditableTree.of(model);
  if (!tree || !rows.some(({ kind }) => kind === 'word')) return undefined;
  tree.comments = linesIn(start.values.get('comments'));
  const index = respells ? tree.comments.findIndex((line) => TEXT_COMMENT.test(line)) : -1;
  tree.text = index < 0 ? undefined : { index, prefix: tree.comments[index] };
  tree.rows = rows.map(({ kind, values }) => {
    const cells = tree.layout.names.map((name) =>
      kind !== 'range' && name === 'DEPS' ? '_' : (values.get(name) ?? '_'),
    );
    return new EditableRow(kind === 'start' ? 'unknown' : kind, tree.layout, cells);
  });
  const heads = new Map<string, Head>([[ROOT, ROOT], ...rows.map(({ key }, i) => [key, tree.rows[i]] as const)]);
  const isLinked = rows.every(({ values }, i) => link(tree.rows[i], values, heads, tree));
  return isLinked ? tree.toString() : undefined;
}

function link(row: EditableRow, values: Values, heads: ReadonlyMap<string, Head>, { words }: EditableTree): boolean {
  const partsOf = (name: string): string[] => values.get(name)?.split('\t') ?? [];
  row.gap = values.get('gap') ?? ' ';
  if (row.kind === 'range') {
    const [first, last] = partsOf('span').map((key) => words.findIndex((word) => word === heads.get(key)));
    row.parts = words.slice(first, last + 1);
    return first >= 0 && last > first;
  }
  const [head, label] = partsOf('arc');
  row.set('deprel', label);
  if (row.kind === 'word') row.head = heads.get(head);
  else row.set('head', head);
  for (const [key, edgeLabel] of linesIn(values.get('DEPS')).map((edge) => edge.split('\t'))) {
    const found = heads.get(key);
    if (!found) return false;
    row.edges.push({ head: found, label: edgeLabel });
  }
  return row.kind !== 'word' || head === NO_HEAD || row.head !== undefined;
}
