/** The clauses of `pattern`, `with` and `without` blocks. */
import { t } from '@vscode/l10n';
import { readLabelTest, readNodeDescription, refuseLexicon, type Test } from './field-tests';
import type { Field } from './fields';
import { readGlobal } from './globals';
import {
  type Constraint,
  readName,
  readReference,
  type Reference,
  REFERENCE_AHEAD,
  resolve,
  resolveColumn,
  type Scope,
  UNNAMED,
} from './query';
import { type Relation, relationBetween, RELATION_SIGNS } from './relations';
import type { Scanner } from './scanner';
import { compareNumbers, readValueTest, type ValueTest } from './values';

/** An edge may be named after its first use, so a clause gets its meaning once the whole query is read. */
export interface Clause {
  readonly edge?: Mention;
  /** Set on a clause that describes one node. */
  readonly node?: Mention;
  /** Set on a clause that only compares fields, and so brings in no node of its own. */
  readonly compared?: readonly Reference[];
  /** Set on a clause that only says where two nodes or edges stand. */
  readonly placed?: readonly Mention[];
  readonly constraints: (scope: Scope) => Constraint[];
}

interface Mention {
  readonly name: string;
  readonly offset: number;
}

const COMPARISON = /<>|[<>]=?|=/y;
const ANY = '*';

export function readClause(scanner: Scanner): Clause {
  if (scanner.take(/global\s*\./y)) {
    const constraint = readGlobal(scanner);
    return { compared: [], constraints: () => [constraint] };
  }
  if (scanner.take('!')) return fieldClause(scanner, readReference(scanner), (value) => value === '');
  if (scanner.take(REFERENCE_AHEAD) !== undefined) return readComparison(scanner);
  const distance = scanner.take(/(length|delta)\s*\(/y);
  if (distance !== undefined) return readDistance(scanner, distance);

  const { offset } = scanner;
  const edgeName = scanner.take(/([A-Za-z_][\w']*)\s*:/y);
  const first = scanner.take(ANY) ?? readName(scanner);
  if (first === ANY || edgeName !== undefined) return readEdge(scanner, first, offset, edgeName);
  if (scanner.take('[')) return readNode(scanner, first, offset);
  const sign = scanner.take(RELATION_SIGNS);
  return sign === undefined ? readEdge(scanner, first, offset) : readRelation(scanner, first, sign, offset);
}

function readMention(scanner: Scanner): Mention {
  const { offset } = scanner;
  return { name: readName(scanner), offset };
}

function onNodes(
  scanner: Scanner,
  offset: number,
  nodes: readonly string[],
  constraints: Clause['constraints'],
): Clause['constraints'] {
  return (scope) =>
    nodes.some((name) => scope.edges.has(name))
      ? scanner.fail(t('This name stands for both a node and an edge:'), offset)
      : constraints(scope);
}

function readNode(scanner: Scanner, name: string, offset: number): Clause {
  const { fits, lookedUp } = readNodeDescription(scanner);
  return {
    node: { name, offset },
    constraints: onNodes(scanner, offset, [name], (scope) => [
      { names: [name], holds: fits },
      ...lookedUp.map(({ field, column }) => lookupConstraint(scanner, name, field, column, scope)),
    ]),
  };
}

function lookupConstraint(
  scanner: Scanner,
  owner: string,
  field: Field,
  reference: Reference,
  scope: Scope,
): Constraint {
  const { lexicon, column } = resolveColumn(scanner, reference, scope);
  return {
    names: [owner],
    holds: (graph, element) => lexicon.having(column, field(graph, element)).length > 0,
    lookup: { lexicon, column, owner, field },
  };
}

function readEdge(scanner: Scanner, head: string, offset: number, name?: string): Clause {
  const isLabelled = scanner.expect(/->|-\[/y, '[, ., ->, -[, ->>, <, <<') === '-[';
  const fits: Test = isLabelled ? readLabelTest(scanner, ']->') : () => true;
  const dependent = (head !== ANY && name === undefined && scanner.take(ANY)) || readName(scanner);
  const on = (...constraints: Constraint[]): Clause['constraints'] =>
    onNodes(scanner, offset, [head, dependent], () => constraints);
  if (dependent === ANY)
    return {
      constraints: on({
        names: [head],
        holds: (graph, node) => graph.outgoing(node).some((edge) => fits(graph, edge)),
      }),
    };
  if (head === ANY && name === undefined)
    return {
      constraints: on({
        names: [dependent],
        holds: (graph, node) => graph.incoming(node).some((edge) => fits(graph, edge)),
      }),
    };
  const edge = name ?? `${UNNAMED}${offset}`;
  return {
    edge: { name: edge, offset },
    constraints: on(...(head === ANY ? [] : [leaves(head, edge)]), reaches(dependent, edge), {
      names: [edge],
      holds: fits,
    }),
  };
}

function leaves(head: string, name: string): Constraint {
  return {
    names: [head, name],
    holds: (graph, node, edge) => graph.edge(edge).from === node,
    candidates: [(graph, edge) => [graph.edge(edge).from], (graph, node) => graph.outgoing(node)],
  };
}

function reaches(dependent: string, name: string): Constraint {
  return {
    names: [dependent, name],
    holds: (graph, node, edge) => graph.edge(edge).to === node,
    candidates: [(graph, edge) => [graph.edge(edge).to], (graph, node) => graph.incoming(node)],
  };
}

function readRelation(scanner: Scanner, first: string, sign: string, offset: number): Clause {
  const placed = [{ name: first, offset }, readMention(scanner)];
  const names = placed.map(({ name }) => name);
  const constraints = ({ edges }: Scope): Constraint[] => {
    const kinds = names.map((name) => (edges.has(name) ? 'edge' : 'node'));
    const holds: Relation =
      relationBetween(kinds[0], sign, kinds[1]) ?? scanner.fail(t('{0} cannot stand between these two:', sign), offset);
    return [{ names, holds }];
  };
  return { placed, constraints };
}

function readDistance(scanner: Scanner, kind: string): Clause {
  const from = readMention(scanner);
  scanner.expect(',');
  const to = readMention(scanner);
  scanner.expect(')');
  const operator = scanner.expect(COMPARISON, '=, <>, <, <=, >, >=');
  const limit = Number(scanner.expect(/-?\d+/y, t('a number')));
  const holds: Relation = (graph, a, b) => {
    const delta = graph.position(b) - graph.position(a);
    return compareNumbers(kind === 'length' ? Math.abs(delta) : delta, operator, limit);
  };
  const names = [from.name, to.name];
  return { placed: [from, to], constraints: onNodes(scanner, from.offset, names, () => [{ names, holds }]) };
}

function readComparison(scanner: Scanner): Clause {
  const left = readReference(scanner);
  const operator = scanner.take(COMPARISON);
  if (operator === undefined) return fieldClause(scanner, left, (value) => value !== '');
  const isNumeric = operator !== '=' && operator !== '<>';
  if (scanner.take(REFERENCE_AHEAD) === undefined) {
    const number = isNumeric ? scanner.expect(/-?\d+(?:\.\d+)?/y, t('a number')) : scanner.take(/-\d+|\d+\.\d+/y);
    const test: ValueTest =
      number === undefined ? readValueTest(scanner, operator) : (value) => compareValues(value, operator, number);
    return fieldClause(scanner, left, test);
  }
  const right = readReference(scanner);
  const constraints = (scope: Scope): Constraint[] => {
    const [listed, own] = scope.lexicons.has(left.owner) ? [left, right] : [right, left];
    if (scope.lexicons.has(listed.owner)) {
      if (operator !== '=' || scope.lexicons.has(own.owner)) refuseLexicon(scanner, listed);
      const { names, field } = resolve(scanner, own, scope);
      return [{ ...lookupConstraint(scanner, own.owner, field, listed, scope), names }];
    }
    const [one, other] = [left, right].map((reference) => resolve(scanner, reference, scope));
    const holds: Relation = (graph, a, b) => compareValues(one.field(graph, a), operator, other.field(graph, b));
    return [{ names: [...one.names, ...other.names], holds }];
  };
  return { compared: [left, right], constraints };
}

function compareValues(left: string, operator: string, right: string): boolean {
  if (left === '' || right === '') return false;
  if (operator === '=' || operator === '<>') return (left === right) === (operator === '=');
  return compareNumbers(Number(left), operator, Number(right));
}

function fieldClause(scanner: Scanner, reference: Reference, test: ValueTest): Clause {
  const constraints = (scope: Scope): Constraint[] => {
    if (scope.lexicons.has(reference.owner)) refuseLexicon(scanner, reference);
    const { names, field } = resolve(scanner, reference, scope);
    return [{ names, holds: (graph, element) => test(field(graph, element)) }];
  };
  return { compared: [reference], constraints };
}
