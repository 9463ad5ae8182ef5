/** A sentence as Grew sees it. Nodes and edges are known by numbers, which stay the same through every change. */
import type { Label, LabelStyle } from './label';

/** The cells are as in CoNLL-U, with `_` for none. */
export interface GraphNode {
  readonly kind: 'anchor' | 'word' | 'empty-node';
  readonly form: string;
  readonly lemma: string;
  readonly upos: string;
  readonly xpos: string;
  readonly feats: string;
  /** Counts only while the word has no head. */
  readonly deprel: string;
  readonly misc: string;
  /** The form that the word was read with. */
  readonly wordform: string;
  /** The same, or the form of the multiword token that the word starts. */
  readonly textform: string;
  /** Whether it is a later word of a multiword token. */
  readonly continuesToken: boolean;
  /** The MISC of the multiword token that the word starts. */
  readonly tokenMisc: string;
}

export interface GraphEdge {
  readonly from: number;
  readonly to: number;
  readonly label: Label;
}

/** What the sentence has besides nodes and edges. */
export interface Surroundings {
  readonly metadata: ReadonlyMap<string, string>;
  readonly isFinished: boolean;
  readonly isDraft: boolean;
  readonly permitsEnhancedLabel?: (label: string) => boolean;
}

interface Adjacency {
  readonly all: number[];
  readonly outgoing: number[][];
  readonly incoming: number[][];
}

/** Grew puts a node before the first word, as the head of the root. */
export const ANCHOR = 0;
export const ANCHOR_FORM = '__0__';

export const BLANK_NODE: GraphNode = {
  kind: 'word',
  form: '_',
  lemma: '_',
  upos: '_',
  xpos: '_',
  feats: '_',
  deprel: '_',
  misc: '_',
  wordform: '',
  textform: '',
  continuesToken: false,
  tokenMisc: '_',
};

const NO_CHANGES: ReadonlyMap<string, string> = new Map();

export class Graph {
  /** The comments that commands have set. The empty string deletes one. */
  changedMetadata = NO_CHANGES;
  private cachedAdjacency: Adjacency | undefined;
  private cachedPositions: number[] | undefined;
  private cachedBasic: Graph | undefined;

  /** Deleted nodes and edges stay in their lists, since a rule may still read them. */
  constructor(
    readonly surroundings: Surroundings,
    readonly style: LabelStyle,
    private readonly nodeList: GraphNode[],
    private readonly edgeList: GraphEdge[],
    /** The nodes that have a place in the sentence, from left to right. */
    public order: readonly number[] = nodeList.map((_, node) => node),
    public unordered: readonly number[] = [],
    private deletedEdges: readonly number[] = [],
  ) {}

  get nodes(): readonly number[] {
    return this.unordered.length === 0 ? this.order : [...this.order, ...this.unordered];
  }

  get edges(): readonly number[] {
    return this.adjacency.all;
  }

  /** The same for graphs that differ only in their numbers. */
  get signature(): string {
    const { nodes } = this;
    const places = new Map(nodes.map((node, place) => [node, place]));
    const edges = this.edges
      .map((edge) => this.edge(edge))
      .map(({ from, to, label }) => `${places.get(from)} ${places.get(to)} ${label.text}`);
    return JSON.stringify([
      this.order.length,
      nodes.map((node) => Object.values(this.node(node)).join('\t')),
      edges.sort(),
      [...this.changedMetadata].sort(),
    ]);
  }

  private get adjacency(): Adjacency {
    if (this.cachedAdjacency) return this.cachedAdjacency;
    const lists = (): number[][] => this.nodeList.map(() => []);
    const adjacency: Adjacency = { all: [], outgoing: lists(), incoming: lists() };
    const deleted = this.deletedEdges.length === 0 ? undefined : new Set(this.deletedEdges);
    this.edgeList.forEach(({ from, to }, edge) => {
      if (deleted?.has(edge)) return;
      adjacency.all.push(edge);
      adjacency.outgoing[from].push(edge);
      adjacency.incoming[to].push(edge);
    });
    this.cachedAdjacency = adjacency;
    return adjacency;
  }

  /** The same without the enhanced edges. Call it only once the graph no longer changes. */
  get basic(): Graph {
    if (this.cachedBasic) return this.cachedBasic;
    const enhanced = this.edges.filter((edge) => this.edge(edge).label.isEnhanced);
    const { surroundings, style, nodeList, edgeList, order, unordered, deletedEdges, changedMetadata } = this;
    this.cachedBasic =
      enhanced.length === 0
        ? this
        : Object.assign(
            new Graph(surroundings, style, nodeList, edgeList, order, unordered, [...deletedEdges, ...enhanced]),
            { changedMetadata },
          );
    return this.cachedBasic;
  }

  copy(): Graph {
    const { surroundings, style, nodeList, edgeList, order, unordered, deletedEdges } = this;
    const copy = new Graph(surroundings, style, [...nodeList], [...edgeList], order, unordered, deletedEdges);
    copy.changedMetadata = this.changedMetadata;
    copy.cachedAdjacency = this.cachedAdjacency;
    copy.cachedPositions = this.cachedPositions;
    return copy;
  }

  node(node: number): GraphNode {
    return this.nodeList[node];
  }

  edge(edge: number): GraphEdge {
    return this.edgeList[edge];
  }

  outgoing(node: number): readonly number[] {
    return this.adjacency.outgoing[node];
  }

  incoming(node: number): readonly number[] {
    return this.adjacency.incoming[node];
  }

  /** The edges that make the node's HEAD and DEPREL. In a tree there is one. */
  basicIncoming(node: number): number[] {
    return this.incoming(node).filter((edge) => !this.edge(edge).label.isEnhanced);
  }

  /** NaN for a node without a place, so that every comparison with it fails. */
  position(node: number): number {
    if (!this.cachedPositions) {
      const positions = this.nodeList.map(() => NaN);
      for (let position = 0; position < this.order.length; position++) positions[this.order[position]] = position;
      this.cachedPositions = positions;
    }
    return this.cachedPositions[node];
  }

  hasNode(node: number): boolean {
    return this.order.includes(node) || this.unordered.includes(node);
  }

  hasEdge(edge: number): boolean {
    return !this.deletedEdges.includes(edge);
  }

  changeNode(node: number, change: Partial<GraphNode>): void {
    this.nodeList[node] = { ...this.nodeList[node], ...change };
  }

  /** It has no place yet. */
  addNode(): number {
    const node = this.nodeList.push(BLANK_NODE) - 1;
    const known = this.cachedAdjacency;
    this.cachedAdjacency = known && {
      all: known.all,
      outgoing: [...known.outgoing, []],
      incoming: [...known.incoming, []],
    };
    this.arrange(this.order, [...this.unordered, node]);
    return node;
  }

  deleteNode(node: number): void {
    for (const edge of [...this.incoming(node), ...this.outgoing(node)]) this.deleteEdge(edge);
    this.arrange(without(this.order, node), without(this.unordered, node));
  }

  unorder(node: number): void {
    this.arrange(without(this.order, node), [...without(this.unordered, node), node]);
  }

  /** For a node without a place. */
  insert(node: number, position: number): void {
    this.arrange(this.order.toSpliced(position, 0, node), without(this.unordered, node));
  }

  changeEdge(edge: number, change: Partial<GraphEdge>): void {
    this.edgeList[edge] = { ...this.edgeList[edge], ...change };
    if (change.from !== undefined || change.to !== undefined) this.cachedAdjacency = undefined;
  }

  addEdge(edge: GraphEdge): number {
    const number = this.edgeList.push(edge) - 1;
    const known = this.cachedAdjacency;
    this.cachedAdjacency = known && {
      all: [...known.all, number],
      outgoing: known.outgoing.with(edge.from, [...known.outgoing[edge.from], number]),
      incoming: known.incoming.with(edge.to, [...known.incoming[edge.to], number]),
    };
    return number;
  }

  deleteEdge(edge: number): void {
    this.cachedAdjacency = undefined;
    this.deletedEdges = [...this.deletedEdges, edge];
  }

  private arrange(order: readonly number[], unordered: readonly number[]): void {
    this.order = order;
    this.unordered = unordered;
    this.cachedPositions = undefined;
  }
}

function without(nodes: readonly number[], node: number): number[] {
  return nodes.filter((each) => each !== node);
}
