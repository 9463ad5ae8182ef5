/** A rewritten graph as CoNLL-U. Only what changed is written anew; ids, DEPS, ranges and `# text` follow. */
import { t } from '@vscode/l10n';
import type { Sentence } from '../../conllu/sentence';
import { EditableTree, EditableRow, type Head } from '../../tree/editable-tree';
import { ANCHOR, BLANK_NODE, type Graph } from '../graph/graph';
import { ENHANCED_PREFIX } from '../graph/label';
import { Obstacle } from './application';

const COLUMNS = ['form', 'lemma', 'upos', 'xpos', 'feats', 'misc'] as const;

/** `before` is the sentence's own graph, and `graph` has no fault. */
export function writeGraph(sentence: Sentence, before: Graph, graph: Graph): string {
  const tree = EditableTree.of(sentence);
  if (tree?.toString() !== sentence.text) throw new Obstacle(t('Its ids, cells or heads are faulty. Fix them first.'));
  const oldRows = tree.nodes;
  const oldTokens = tree.tokens;
  const gapsBefore = new Map(oldTokens.slice(1).map((token, i) => [token, oldTokens[i].gap]));
  const rows = new Map(
    graph.order.slice(1).map((node) => [node, rowOf(tree, oldRows.at(node - 1), before, graph, node)]),
  );
  for (const [node, row] of rows) writeEdges(row, before, graph, node, (head) => rows.get(head) ?? 'root');
  tree.rows = withRanges(tree, before, graph, rows, (node) => oldRows.at(node - 1));
  // An unusual space in the text stays before the token that it stood before.
  const { tokens } = tree;
  for (const [i, token] of tokens.entries()) token.gap = gapsBefore.get(tokens[i + 1]) ?? ' ';
  return tree.toString();
}

function set(row: EditableRow, column: (typeof COLUMNS)[number] | 'deprel', value: string): void {
  if (!row.has(column)) throw new Obstacle(t('The file has no {0} column.', column.toUpperCase()));
  row.set(column, value);
}

function rowOf(
  tree: EditableTree,
  old: EditableRow | undefined,
  before: Graph,
  graph: Graph,
  node: number,
): EditableRow {
  const cells = graph.node(node);
  const kind = cells.kind === 'word' ? 'word' : 'empty-node';
  const row = old?.kind === kind ? old : new EditableRow(kind, tree.layout, old && [...old.cells]).set('head', '_');
  const oldCells = old ? before.node(node) : BLANK_NODE;
  for (const column of COLUMNS)
    if (cells[column] !== oldCells[column]) set(row, column, keepingBytes(row.get(column), cells[column]));
  return row;
}

/** A rule sees a cell in NFC. Where that has only exchanged single letters, as with some Chinese characters, the start that stays keeps them. */
function keepingBytes(written: string, value: string): string {
  const seen = written.normalize();
  if (seen === written || seen.length !== written.length) return value;
  let shared = 0;
  while (shared < seen.length && seen[shared] === value[shared]) shared++;
  return written.slice(0, shared) + value.slice(shared);
}

function writeEdges(row: EditableRow, before: Graph, graph: Graph, node: number, headOf: (node: number) => Head): void {
  const labelIn = (source: Graph): string => {
    const edge = source.basicIncoming(node).at(0);
    if (edge !== undefined) return source.edge(edge).label.text;
    return row.kind === 'word' || source === before ? source.node(node).deprel : '_';
  };
  const isOld = before.hasNode(node);
  if (labelIn(graph) !== (isOld ? labelIn(before) : '_')) set(row, 'deprel', labelIn(graph));
  const edges = graph.incoming(node).map((edge) => graph.edge(edge));
  const basic = edges.find(({ label }) => !label.isEnhanced);
  row.head = basic && headOf(basic.from);
  if (basic && !row.has('head')) throw new Obstacle(t('The file has no {0} column.', 'HEAD'));
  if (row.edges.length === 0 && edges.length === (basic ? 1 : 0)) return;
  // A label that no command touched keeps its bytes, even if its letters are decomposed.
  const spellings = new Map(row.edges.map(({ label }) => [label.normalize(), label]));
  row.edges = edges
    .filter(({ label }) => label.isEnhanced)
    .map(({ from, label }) => {
      const text = label.text.slice(ENHANCED_PREFIX.length);
      return { head: headOf(from), label: spellings.get(text) ?? text };
    });
  if (row.edges.length > 0 && !row.has('deps')) throw new Obstacle(t('The file has no {0} column.', 'DEPS'));
}

/** A token of one word has no range, and that word takes over the space after it. */
function withRanges(
  tree: EditableTree,
  before: Graph,
  graph: Graph,
  rows: ReadonlyMap<number, EditableRow>,
  oldRowOf: (node: number) => EditableRow | undefined,
): EditableRow[] {
  const hasRanges =
    tree.rows.some(({ kind }) => kind === 'range') || graph.order.some((node) => graph.node(node).continuesToken);
  if (!hasRanges) return [...rows.values()];
  const tokens: number[][] = [];
  for (const node of graph.order) {
    const { kind, continuesToken } = graph.node(node);
    if (node === ANCHOR || kind !== 'word') continue;
    if (continuesToken && tokens.length > 0) tokens[tokens.length - 1].push(node);
    else tokens.push([node]);
  }
  const oldRanges = new Map(tree.rows.flatMap((range) => range.parts.map((part) => [part, range] as const)));
  const unused = new Set(oldRanges.values());
  const ranges = new Map<EditableRow, EditableRow>();
  for (const nodes of tokens.toSorted((a, b) => b.length - a.length)) {
    const parts = nodes.flatMap((node) => rows.get(node) ?? []);
    const old = nodes
      .flatMap((node) => oldRowOf(node) ?? [])
      .flatMap((row) => oldRanges.get(row) ?? [])
      .at(0);
    const { textform, tokenMisc } = graph.node(nodes[0]);
    const reused = parts.length > 1 && old && unused.delete(old) ? old : undefined;
    const isMiscSet = tokenMisc !== (before.hasNode(nodes[0]) ? before.node(nodes[0]).tokenMisc : '_');
    const range = reused ?? new EditableRow('range', tree.layout);
    if (parts.length > 1)
      ranges.set(parts[0], rangeOver(isMiscSet ? range.set('misc', tokenMisc) : range, parts, textform));
    else if (old) leaveRange(parts[0], old, rows);
  }
  return [...rows.values()].flatMap((row) => [ranges.get(row) ?? [], row].flat());
}

function rangeOver(range: EditableRow, parts: EditableRow[], textform: string): EditableRow {
  const form = textform === '' || textform === '_' ? parts.map((part) => part.get('form')).join('') : textform;
  if (/\s/.test(form) && range.get('form').normalize() !== form)
    throw new Obstacle(t('{0} would be "{1}", with whitespace that it cannot have.', 'FORM', form));
  if (range.get('form').normalize() !== form) range.set('form', form);
  if (range.parts.at(-1) !== parts.at(-1)) range.glued ||= parts[parts.length - 1].glued;
  // Within a token there is no space to speak of.
  for (const part of parts) if (!range.parts.includes(part)) part.glued = false;
  range.parts = parts;
  return range;
}

/** The word is glued to the other words that the token had, and the last of them ends as the token did. */
function leaveRange(word: EditableRow, range: EditableRow, rows: ReadonlyMap<number, EditableRow>): void {
  const last = [...rows.values()].findLast((row) => range.parts.includes(row));
  word.glued ||= word !== last || range.glued;
}
