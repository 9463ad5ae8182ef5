/** Reads the part of Grew's request syntax that docs/grew.md describes, and refuses the rest. */
import { t } from '@vscode/l10n';
import { type Clause, readClause } from './clauses';
import { readGlobal } from './globals';
import { checkNames, warnOfLooseNodes } from './names';
import { type Constraint, nodesOf, type Pattern, type Query, type Scope } from './query';
import { Scanner } from './scanner';

/** A query's blocks, before its names have a meaning. */
export interface Request {
  readonly clauses: readonly Clause[];
  readonly globals: readonly Constraint[];
  readonly filters: readonly { readonly isWanted: boolean; readonly clauses: readonly Clause[] }[];
}

export interface Search extends Query {
  /** Whether it asks for enhanced edges or empty nodes. If not, it is about the basic tree. */
  readonly isEnhanced: boolean;
  /** A rule file reads labels in the style of each file's scheme. */
  readonly isOfRuleFile?: boolean;
  readonly warnings?: readonly string[];
}

export const KEYWORDS = 'pattern, with, without, global';
const KEYWORD = /(pattern|without|with|global)\b/y;
const ENHANCED_WORDS = /[[|^="]\s*E:|[[,!.]\s*enhanced\b|__EMPTY__/;

export function parseQuery(text: string): Search {
  const scanner = new Scanner(text.normalize());
  const isBare = scanner.take(/(?=(?:pattern|without|with|global)\s*\{)/y) === undefined;
  const request = isBare ? { clauses: readBare(scanner), globals: [], filters: [] } : readRequest(scanner);
  if (!scanner.isAtEnd) scanner.fail(t('Expected {0} here:', KEYWORDS));
  const query = queryOf(scanner, request, new Map());
  return {
    ...query,
    isEnhanced: namesEnhanced(text),
    warnings: [...new Set(scanner.warnings.map(({ message }) => message))],
  };
}

/** Whether a request or a rule speaks of enhanced edges or empty nodes. */
export function namesEnhanced(text: string): boolean {
  return ENHANCED_WORDS.test(text);
}

/** Reads blocks for as long as there are any. */
export function readRequest(scanner: Scanner): Request {
  const clauses: Clause[] = [];
  const globals: Constraint[] = [];
  const filters: { isWanted: boolean; clauses: Clause[] }[] = [];
  for (let keyword = scanner.take(KEYWORD); keyword !== undefined; keyword = scanner.take(KEYWORD)) {
    if (keyword === 'global') globals.push(...readBlock(scanner, readGlobal));
    else if (keyword === 'pattern') clauses.push(...readBlock(scanner, readClause));
    else filters.push({ isWanted: keyword === 'with', clauses: readBlock(scanner, readClause) });
  }
  return { clauses, globals, filters };
}

export function queryOf(scanner: Scanner, { clauses, globals, filters }: Request, lexicons: Scope['lexicons']): Query {
  const pattern = patternOf(scanner, clauses, { edges: new Set(), lexicons });
  return {
    scope: pattern.scope,
    constraints: [...globals, ...pattern.constraints],
    filters: filters.map(({ isWanted, clauses: own }) => ({
      isWanted,
      ...patternOf(scanner, own, pattern.scope, nodesOf(pattern)),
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

export function readBlock<Item>(scanner: Scanner, read: (scanner: Scanner) => Item): Item[] {
  const items: Item[] = [];
  scanner.expect('{');
  while (!scanner.take('}')) {
    if (scanner.isAtEnd) scanner.expect('}');
    if (!scanner.take(';')) items.push(read(scanner));
  }
  return items;
}

function patternOf(
  scanner: Scanner,
  clauses: readonly Clause[],
  outer: Scope,
  outerNodes?: readonly string[],
): Pattern {
  const edges = new Set(outer.edges);
  for (const { name, offset } of clauses.flatMap(({ edge }) => edge ?? [])) {
    if (edges.has(name)) scanner.fail(t('Another edge has this name already:'), offset);
    edges.add(name);
  }
  const scope = { ...outer, edges };
  checkNames(scanner, clauses, scope, outerNodes);
  const constraints = clauses.flatMap((clause) => clause.constraints(scope));
  warnOfLooseNodes(scanner, clauses, constraints, scope, outerNodes);
  return { scope, constraints };
}
