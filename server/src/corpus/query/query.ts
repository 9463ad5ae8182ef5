/** A query once it has been read, and the meaning of the names in it. */
import { t } from '@vscode/l10n';
import type { IndexedSentence } from '../sentence-index';
import { EDGE_FIELDS, type Field, metadataField, nodeField } from './fields';
import type { Scanner } from './scanner';

/** A condition on up to two nodes, which it gets as positions. */
export interface Constraint {
  readonly nodes: readonly string[];
  readonly holds: (sentence: IndexedSentence, first: number, second: number) => boolean;
}

/** The dependent of each named edge. */
export type Edges = ReadonlyMap<string, string>;

export interface Query {
  readonly pattern: readonly Constraint[];
  /** The `with` and `without` blocks. */
  readonly filters: readonly { readonly isWanted: boolean; readonly constraints: readonly Constraint[] }[];
  readonly edges: Edges;
}

/** `X.upos`, `e.label` or `meta.sent_id`, as written. */
export interface Reference {
  readonly owner: string;
  readonly name: string;
  readonly offset: number;
}

export interface Resolved {
  /** The node whose position the field takes; none for the sentence's metadata. */
  readonly nodes: readonly string[];
  readonly field: Field;
}

export const NAME = /[A-Za-z_]\w*\$?/y;
export const FIELD = /\w+(?:\[\w+\])?/y;
export const METADATA = 'meta';

export function readReference(scanner: Scanner): Reference {
  const { offset } = scanner;
  const owner = scanner.expect(NAME, t('the name of a node'));
  scanner.expect('.');
  return { owner, name: scanner.expect(FIELD, t('a column or feature')), offset };
}

export function requireNodeField(scanner: Scanner, name: string, offset: number): Field {
  return nodeField(name) ?? scanner.fail(t('A word has no field "{0}":', name), offset);
}

export function resolve(scanner: Scanner, { owner, name, offset }: Reference, edges: Edges): Resolved {
  if (owner === METADATA) return { nodes: [], field: metadataField(name) };
  const dependent = edges.get(owner);
  if (dependent === undefined) return { nodes: [owner], field: requireNodeField(scanner, name, offset) };
  const field =
    EDGE_FIELDS.get(name) ??
    scanner.fail(t('An edge has only these fields: {0}.', [...EDGE_FIELDS.keys()].join(', ')), offset);
  return { nodes: [dependent], field };
}

/** The names of the pattern's nodes, in the order of their first mention. */
export function nodesOf({ pattern }: Pick<Query, 'pattern'>): string[] {
  return [...new Set(pattern.flatMap(({ nodes }) => nodes))];
}

/** For a reference from outside the query. `node` is an index into a match, and -1 for metadata. */
export function resolveInMatch(scanner: Scanner, reference: Reference, query: Query): { node: number; field: Field } {
  const { owner, offset } = reference;
  const node = nodesOf(query).indexOf(query.edges.get(owner) ?? owner);
  if (node < 0 && owner !== METADATA) scanner.fail(t('The pattern has no node or edge of this name:'), offset);
  return { node, field: resolve(scanner, reference, query.edges).field };
}
