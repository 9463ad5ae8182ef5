/** A request, and the commands to run on a match of it. */
import type { Graph } from '../graph/graph';
import type { Lookup } from '../query/lexicon';
import { lookupsOf, type Match, Matcher } from '../query/match';
import { namesOf, nodesOf, type Query, UNNAMED } from '../query/query';
import { Application, type IsFeature, Obstacle } from './application';
import type { Command } from './command';

/** Where the keyword `rule` stands. */
export interface Origin {
  readonly file: string;
  /** Counted from 0. */
  readonly line: number;
  /** The comment lines directly above, without their `%`. */
  readonly comments: readonly string[];
}

export class Rule {
  readonly matcher: Matcher;
  /** Whether its request matches enhanced edges. It does if any rule of its file names them. */
  seesEnhanced: boolean;
  readonly nodeNames: readonly string[];
  /** Whether it has a `without` block. */
  readonly looksForAbsence: boolean;
  private readonly names: readonly string[];
  private readonly lookups: readonly Lookup[];

  constructor(
    /** With its packages, such as `cases.subject`. */
    readonly name: string,
    readonly query: Query,
    readonly commands: readonly Command[],
    /** Whether it names enhanced edges or empty nodes, and so looks after DEPS itself. */
    readonly handlesEnhanced: boolean,
    readonly origin?: Origin,
  ) {
    // Where several matches compete, Grew's results are those of the last.
    this.matcher = new Matcher(query, true);
    this.seesEnhanced = handlesEnhanced;
    this.nodeNames = nodesOf(query);
    this.looksForAbsence = query.filters.some(({ isWanted }) => !isWanted);
    this.names = namesOf(query);
    this.lookups = lookupsOf(query);
  }

  namedEdgesIn(match: Match): number[] {
    return match.filter((_, place) => place >= this.nodeNames.length && !this.names[place].startsWith(UNNAMED));
  }

  /** False once an earlier application has deleted a part of the match. */
  canApply(graph: Graph, match: Match): boolean {
    return match.every((each, place) => (place < this.nodeNames.length ? graph.hasNode(each) : graph.hasEdge(each)));
  }

  /** The graph after the commands, or undefined if none of them had an effect. */
  apply(graph: Graph, match: Match, isFeature: IsFeature): Graph | undefined {
    const bound = this.names.map((name, place) => [name, match[place]] as const);
    const nodes = new Map(bound.slice(0, this.nodeNames.length));
    const application = new Application(graph, nodes, new Map(bound.slice(nodes.size)), this.lookups, isFeature);
    try {
      const effects = this.commands.map((command) => command(application));
      return effects.includes(true) ? withoutDoubleEdges(application.graph, graph) : undefined;
    } catch (error) {
      throw error instanceof Obstacle ? new Obstacle(error.message, this.name) : error;
    }
  }
}

/** Two edges with the same ends and label are one. */
function withoutDoubleEdges(graph: Graph, before: Graph): Graph {
  if (graph.edges === before.edges && graph.edges.every((edge) => graph.edge(edge) === before.edge(edge))) return graph;
  const doubles = graph.edges.filter((edge) => {
    const { from, to, label } = graph.edge(edge);
    if (graph.incoming(to).length === 1) return false;
    return graph
      .incoming(to)
      .some((other) => other < edge && graph.edge(other).from === from && graph.edge(other).label.text === label.text);
  });
  for (const edge of doubles) graph.deleteEdge(edge);
  return graph;
}
