/** The graph of a sentence. Its nodes are numbered from 1, in the order of their rows. */
import { isFinished, type Requirements } from '../../conllu/finished';
import { edgesOf } from '../../conllu/attributes';
import { metadataOf } from '../../conllu/metadata';
import { rangeBounds, type Row } from '../../conllu/row';
import type { Sentence } from '../../conllu/sentence';
import { isDraft } from '../../conllu/status';
import { type Heads, NO_HEAD, readHeads } from '../../tree/heads';
import { ANCHOR, ANCHOR_FORM, BLANK_NODE, Graph, type GraphEdge, type GraphNode, type Surroundings } from './graph';
import { ENHANCED_PREFIX, type LabelStyle, readLabel, USUAL_STYLE } from './label';

export const EMPTY_WORDFORM = '__EMPTY__';

type Cells = Pick<Row, 'form' | 'lemma' | 'upos' | 'xpos' | 'feats' | 'deprel' | 'misc'>;

/** What the search index keeps of a sentence. */
interface Words extends Surroundings {
  readonly length: number;
  readonly heads: Heads;
  readonly ranges: readonly Row[];
  cellsOf(word: number): Cells;
}

const ANCHOR_NODE: GraphNode = { ...BLANK_NODE, kind: 'anchor', form: ANCHOR_FORM };

/** The words and the basic arcs alone. */
export function basicGraphOf(sentence: Words): Graph {
  const nodes = [ANCHOR_NODE];
  for (let word = 1; word <= sentence.length; word++) nodes.push(nodeOf(sentence.cellsOf(word), 'word'));
  const words = nodes.map((_, node) => node);
  markTokens(nodes, words, sentence.ranges);
  return new Graph(sentence, USUAL_STYLE, nodes, basicEdges(nodes, words, sentence.heads, USUAL_STYLE));
}

export function nodeRowsOf({ rows, words }: Sentence): readonly Row[] {
  return rows.length === words.length ? words : rows.filter(({ kind }) => kind === 'word' || kind === 'empty-node');
}

/** With empty nodes and enhanced edges. */
export function graphOf(sentence: Sentence, style: LabelStyle, surroundings: Surroundings): Graph {
  const rows = nodeRowsOf(sentence);
  const nodes = [ANCHOR_NODE];
  const words = [ANCHOR];
  for (const row of rows) {
    if (row.kind === 'word') words.push(nodes.length);
    nodes.push(
      nodeOf(sentence.hasUnusualCharacters ? composed(row) : row, row.kind === 'word' ? 'word' : 'empty-node'),
    );
  }
  const ranges = sentence.rows.filter(({ kind }) => kind === 'range');
  markTokens(nodes, words, ranges);
  const edges = basicEdges(nodes, words, readHeads(sentence), style);
  if (rows.some(({ deps }) => deps !== '_')) edges.push(...enhancedEdges(rows, style));
  return new Graph(surroundings, style, nodes, edges);
}

/** Few requests ask for these, so they are read on demand. */
export function surroundingsOf(
  sentence: Sentence,
  requirements: Requirements & Pick<Surroundings, 'permitsEnhancedLabel'>,
): Surroundings {
  let metadata: ReadonlyMap<string, string> | undefined;
  return {
    permitsEnhancedLabel: requirements.permitsEnhancedLabel,
    get metadata(): ReadonlyMap<string, string> {
      metadata ??= metadataOf(sentence);
      return metadata;
    },
    get isFinished(): boolean {
      return isFinished(sentence, requirements);
    },
    get isDraft(): boolean {
      return isDraft(sentence.text);
    },
  };
}

/** FEATS and MISC stay as written, so that a change to one attribute keeps the bytes of the others. */
function composed({ form, lemma, upos, xpos, feats, deprel, misc }: Cells): Cells {
  return { form: form.normalize(), lemma: lemma.normalize(), upos, xpos, feats, deprel: deprel.normalize(), misc };
}

function nodeOf({ form, lemma, upos, xpos, feats, deprel, misc }: Cells, kind: GraphNode['kind']): GraphNode {
  const wordform = kind === 'word' ? form : EMPTY_WORDFORM;
  const textform = kind === 'word' ? form : '_';
  return {
    kind,
    form,
    lemma,
    upos,
    xpos,
    feats,
    deprel,
    misc,
    wordform,
    textform,
    continuesToken: false,
    tokenMisc: '_',
  };
}

/** `words` has the node of each word. */
function markTokens(nodes: GraphNode[], words: readonly number[], ranges: readonly Row[]): void {
  for (const range of ranges) {
    const [first, last] = rangeBounds(range);
    for (const [i, node] of words.slice(first, last + 1).entries())
      nodes[node] = {
        ...nodes[node],
        textform: i === 0 ? range.form.normalize() : '_',
        continuesToken: i > 0,
        tokenMisc: i === 0 ? range.misc : '_',
      };
  }
}

function basicEdges(
  nodes: readonly GraphNode[],
  words: readonly number[],
  heads: Heads,
  style: LabelStyle,
): GraphEdge[] {
  const edges: GraphEdge[] = [];
  for (let word = 1; word < words.length; word++) {
    const to = words[word];
    if (heads[word] !== NO_HEAD)
      edges.push({ from: words[heads[word]], to, label: readLabel(nodes[to].deprel, style) });
  }
  return edges;
}

function enhancedEdges(rows: readonly Row[], style: LabelStyle): GraphEdge[] {
  const byId = new Map(rows.map(({ id }, i) => [id, i + 1])).set('0', ANCHOR);
  return rows.flatMap(({ deps }, i) =>
    (edgesOf(deps) ?? []).flatMap(({ head, label }) => {
      const from = byId.get(head);
      return from === undefined
        ? []
        : { from, to: i + 1, label: readLabel(ENHANCED_PREFIX + label.normalize(), style) };
    }),
  );
}

/** The number of a node's word in a graph as it was read. An empty node has none, and takes the nearest. */
export function wordAt(graph: Graph, node: number): number {
  const words = graph.order.slice(0, node + 1).filter((each) => graph.node(each).kind === 'word');
  return node === ANCHOR ? ANCHOR : Math.max(1, words.length);
}
