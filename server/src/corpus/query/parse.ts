/** Reads the part of Grew's request syntax that docs/corpus.md describes, and refuses the rest. */
import { t } from '@vscode/l10n';
import { type Clause, readClause } from './clauses';
import { readGlobal } from './globals';
import { checkNames } from './names';
import { type Constraint, type Edges, nodesOf, type Query } from './query';
import { Scanner } from './scanner';

const KEYWORD = /pattern|without|with|global/y;

export function parseQuery(text: string): Query {
  const scanner = new Scanner(text.normalize());
  const clauses = scanner.take(/(?=(?:pattern|without|with|global)\s*\{)/y) === undefined ? readBare(scanner) : [];
  const globals: Constraint[] = [];
  const filters: { isWanted: boolean; clauses: Clause[] }[] = [];
  while (!scanner.isAtEnd) {
    const keyword = scanner.expect(KEYWORD, 'pattern, with, without, global');
    if (keyword === 'global') globals.push(...readBlock(scanner, readGlobal));
    else if (keyword === 'pattern') clauses.push(...readBlock(scanner, readClause));
    else filters.push({ isWanted: keyword === 'with', clauses: readBlock(scanner, readClause) });
  }

  const edges = edgesIn(scanner, clauses, new Map());
  checkNames(scanner, clauses, edges);
  const pattern = [...globals, ...clauses.map(({ constraint }) => constraint(edges))];
  return {
    pattern,
    edges,
    filters: filters.map(({ isWanted, clauses: own }) => ({
      isWanted,
      constraints: filterConstraints(scanner, own, nodesOf({ pattern }), edges),
    })),
  };
}

/** Clauses without a block count as a pattern. */
function readBare(scanner: Scanner): Clause[] {
  const clauses: Clause[] = [];
  do clauses.push(readClause(scanner));
  while (scanner.take(';') && !scanner.isAtEnd);
  if (!scanner.isAtEnd) scanner.expect(';');
  return clauses;
}

function readBlock<Item>(scanner: Scanner, read: (scanner: Scanner) => Item): Item[] {
  const items: Item[] = [];
  scanner.expect('{');
  while (!scanner.take('}')) {
    if (scanner.isAtEnd) scanner.expect('}');
    items.push(read(scanner));
    scanner.take(';');
  }
  return items;
}

function edgesIn(scanner: Scanner, clauses: readonly Clause[], outer: Edges): Edges {
  const edges = new Map(outer);
  for (const { name, dependent, offset } of clauses.flatMap(({ edge }) => edge ?? [])) {
    if (edges.has(name)) scanner.fail(t('Another edge has this name already:'), offset);
    edges.set(name, dependent);
  }
  return edges;
}

function filterConstraints(
  scanner: Scanner,
  clauses: readonly Clause[],
  patternNodes: readonly string[],
  patternEdges: Edges,
): Constraint[] {
  const edges = edgesIn(scanner, clauses, patternEdges);
  checkNames(scanner, clauses, edges, patternNodes);
  return clauses.map(({ constraint }) => constraint(edges));
}
