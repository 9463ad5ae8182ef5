/** One match of a rule, while its commands run. */
import { t } from '@vscode/l10n';
import type { Graph } from '../graph/graph';
import type { LexiconLine, Lexicon, Lookup } from '../query/lexicon';

/** A sentence cannot be rewritten, and stays as it was. */
export class Obstacle extends Error {
  constructor(
    message: string,
    readonly rule?: string,
  ) {
    super(message);
  }
}

/** Whether a name that a word does not have yet belongs in FEATS. Any other goes into MISC. */
export type IsFeature = (name: string) => boolean;

export class Application {
  /** The commands change this copy. */
  readonly graph: Graph;

  constructor(
    private readonly matched: Graph,
    readonly nodes: Map<string, number>,
    readonly edges: Map<string, number>,
    private readonly lookups: readonly Lookup[],
    readonly isFeature: IsFeature,
  ) {
    this.graph = matched.copy();
  }

  /** Deleted or not, since it can still be read. */
  element(name: string): number {
    return this.nodes.get(name) ?? this.edges.get(name) ?? NaN;
  }

  node(name: string): number {
    const node = this.element(name);
    if (!this.graph.hasNode(node)) throw new Obstacle(t('{0} is used after it was deleted.', name));
    return node;
  }

  edge(name: string): number {
    const edge = this.element(name);
    if (!this.graph.hasEdge(edge)) throw new Obstacle(t('{0} is used after it was deleted.', name));
    return edge;
  }

  entriesOf(lexicon: Lexicon): readonly LexiconLine[] {
    return lexicon.select(this.lookups, this.matched, (name) => this.element(name));
  }
}
