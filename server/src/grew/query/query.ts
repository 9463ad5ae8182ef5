/** A query once it has been read, and the meaning of the names in it. */
import { t } from '@vscode/l10n';
import type { Graph } from '../graph/graph';
import { EDGE_FIELDS, type Field, LABEL_PARTS, labelPart, metadataField, nodeField, NOT_FIELDS } from './fields';
import type { Lexicon, Lookup } from './lexicon';
import type { Scanner } from './scanner';

export type Candidates = (graph: Graph, other: number) => readonly number[];

/** A condition on up to two nodes or edges, which it gets by their numbers. */
export interface Constraint {
  readonly names: readonly string[];
  readonly holds: (graph: Graph, first: number, second: number) => boolean;
  /** For each of two names, all that it can stand for once the other is known. Without this, everything is tried. */
  readonly candidates?: readonly [Candidates, Candidates];
  readonly lookup?: Lookup;
}

/** What the names stand for. Any other is a node's. */
export interface Scope {
  readonly edges: ReadonlySet<string>;
  readonly lexicons: ReadonlyMap<string, Lexicon>;
}

export interface Pattern {
  readonly constraints: readonly Constraint[];
  readonly scope: Scope;
}

export interface Query extends Pattern {
  /** The `with` and `without` blocks. */
  readonly filters: readonly (Pattern & { readonly isWanted: boolean })[];
}

/** `X.upos`, `e.label` or `meta.sent_id`, as written. */
export interface Reference {
  readonly owner: string;
  readonly name: string;
  /** In `X.ExtPos/upos`, the field that counts where the first has no value. */
  readonly fallback?: string;
  readonly offset: number;
}

export interface Resolved {
  /** The node or edge that the field takes; none for the sentence's metadata. */
  readonly names: readonly string[];
  readonly field: Field;
}

export const NAME = /[A-Za-z_][\w']*\$?/y;
export const FIELD = /\w+(?:-\w+)*(?:\[\w+\])?/y;
export const REFERENCE_AHEAD = /(?=[A-Za-z_][\w']*\$?\s*\.)/y;
export const METADATA = 'meta';
/** Starts the names that nodes and edges get when the query gives them none. */
export const UNNAMED = '#';

export function readName(scanner: Scanner): string {
  const { offset } = scanner;
  const name = scanner.expect(NAME, t('the name of a node'));
  return name === METADATA ? scanner.fail(t('Expected {0} here:', t('the name of a node')), offset) : name;
}

export function readReference(scanner: Scanner): Reference {
  const { offset } = scanner;
  const owner = scanner.expect(NAME, t('the name of a node'));
  scanner.expect('.');
  const name = scanner.expect(FIELD, t('a column or feature'));
  return { owner, name, fallback: scanner.take(/\/(\w+)/y), offset };
}

/** A rule may use any name for a field, since another rule may have set it. */
export function requireNodeField(scanner: Scanner, name: string, offset: number): Field {
  const field = !scanner.isInRuleFile && NOT_FIELDS.has(name) ? undefined : nodeField(name);
  return field ?? scanner.fail(t('A word has no field "{0}":', name), offset);
}

export function resolve(scanner: Scanner, reference: Reference, scope: Scope): Resolved {
  const { owner, name, fallback, offset } = reference;
  if (fallback !== undefined) {
    const [first, second] = [name, fallback].map((each) => resolve(scanner, { owner, name: each, offset }, scope));
    return { ...first, field: (graph, element) => first.field(graph, element) || second.field(graph, element) };
  }
  if (owner === METADATA) return { names: [], field: metadataField(name) };
  if (!scope.edges.has(owner)) return { names: [owner], field: requireNodeField(scanner, name, offset) };
  return { names: [owner], field: EDGE_FIELDS.get(name) ?? requireLabelPart(scanner, name, offset) };
}

/** Grew's own corpora have labels with parts of any name, and a rule may give a label one for a while. */
export function requireLabelPart(scanner: Scanner, name: string, offset: number): Field {
  if (!scanner.isInRuleFile && !LABEL_PARTS.includes(name))
    scanner.warn(
      t('A label in CoNLL-U has only the parts {0}, so no edge has this one:', LABEL_PARTS.join(', ')),
      offset,
    );
  return labelPart(name);
}

export function resolveColumn(
  scanner: Scanner,
  { owner, name, offset }: Reference,
  { lexicons }: Scope,
): Pick<Lookup, 'lexicon' | 'column'> {
  const lexicon = lexicons.get(owner) ?? scanner.fail(t('There is no lexicon of this name:'), offset);
  const column = lexicon.columns.indexOf(name);
  if (column < 0) scanner.fail(t('This lexicon has only these columns: {0}.', lexicon.columns.join(', ')), offset);
  return { lexicon, column };
}

/** The names of the nodes, in the order of their first mention. A match starts with these. */
export function nodesOf(pattern: Pattern): string[] {
  return mentionedIn(pattern).filter((name) => !pattern.scope.edges.has(name) && !name.startsWith(UNNAMED));
}

/** What each place of a match stands for. */
export function namesOf(pattern: Pattern): string[] {
  return [...new Set([...nodesOf(pattern), ...mentionedIn(pattern)])];
}

function mentionedIn({ constraints }: Pattern): string[] {
  return [...new Set(constraints.flatMap(({ names }) => names))];
}

/** For a reference from outside the query. `place` is an index into a match, and -1 for metadata. */
export function resolveInMatch(scanner: Scanner, reference: Reference, query: Query): { place: number; field: Field } {
  const { owner, offset } = reference;
  const place = namesOf(query).indexOf(owner);
  if (place < 0 && owner !== METADATA) scanner.fail(t('The pattern has no node or edge of this name:'), offset);
  return { place, field: resolve(scanner, reference, query.scope).field };
}
