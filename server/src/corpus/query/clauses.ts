/** The clauses of `pattern`, `with` and `without` blocks. */
import { t } from '@vscode/l10n';
import type { IndexedSentence } from '../sentence-index';
import { ANCHOR, type Field, LABEL_PARTS } from './fields';
import {
  type Constraint,
  type Edges,
  FIELD,
  METADATA,
  NAME,
  readReference,
  type Reference,
  requireNodeField,
  resolve,
} from './query';
import { type Relation, relationBetween, RELATION_SIGNS } from './relations';
import type { Scanner } from './scanner';
import { BARE_LABEL, compareNumbers, readValues, readValueTest, type ValueTest } from './values';

/** An edge may be named after its first use, so a clause gets its meaning once the whole query is read. */
export interface Clause {
  readonly edge?: { readonly name: string; readonly dependent: string; readonly offset: number };
  /** Set on a clause that only compares fields, and so brings in no node of its own. */
  readonly compared?: readonly Reference[];
  /** Set on a clause that only says where two nodes or edges stand. */
  readonly placed?: readonly Mention[];
  readonly constraint: (edges: Edges) => Constraint;
}

interface Mention {
  readonly name: string;
  readonly offset: number;
}

type WordTest = (sentence: IndexedSentence, word: number) => boolean;

const COMPARISON = /<>|[<>]=?|=/y;
const REFERENCE_AHEAD = /(?=[A-Za-z_]\w*\$?\s*\.)/y;
const ANY = '*';

export function readClause(scanner: Scanner): Clause {
  if (scanner.take('!')) return fieldClause(scanner, readReference(scanner), (value) => value === '');
  if (scanner.take(REFERENCE_AHEAD) !== undefined) return readComparison(scanner);
  const distance = scanner.take(/(length|delta)\s*\(/y);
  if (distance !== undefined) return readDistance(scanner, distance);

  const { offset } = scanner;
  const edgeName = scanner.take(/([A-Za-z_]\w*)\s*:/y);
  const first = scanner.take(ANY) ?? readName(scanner);
  if (first === ANY || edgeName !== undefined) return readEdge(scanner, first, offset, edgeName);
  if (scanner.take('[')) return readNode(scanner, first, offset);
  const sign = scanner.take(RELATION_SIGNS);
  return sign === undefined ? readEdge(scanner, first, offset) : readRelation(scanner, first, sign, offset);
}

function readName(scanner: Scanner): string {
  const { offset } = scanner;
  const name = scanner.expect(NAME, t('the name of a node'));
  return name === METADATA ? scanner.fail(t('Expected {0} here:', t('the name of a node')), offset) : name;
}

function readMention(scanner: Scanner): Mention {
  const { offset } = scanner;
  return { name: readName(scanner), offset };
}

function onNodes(scanner: Scanner, offset: number, constraint: Constraint): Clause['constraint'] {
  return (edges) =>
    constraint.nodes.some((name) => edges.has(name))
      ? scanner.fail(t('This name stands for both a node and an edge:'), offset)
      : constraint;
}

function readNode(scanner: Scanner, name: string, offset: number): Clause {
  const nodeFieldAhead = (): Field => {
    const start = scanner.offset;
    return requireNodeField(scanner, scanner.expect(FIELD, t('a column or feature')), start);
  };
  const alternatives: WordTest[] = [];
  do {
    alternatives.push(scanner.take(']') ? () => true : readFieldTests(scanner, nodeFieldAhead, ']'));
  } while (scanner.take(/\|\s*\[/y));
  const holds: WordTest =
    alternatives.length === 1 ? alternatives[0] : (sentence, word) => alternatives.some((test) => test(sentence, word));
  return { constraint: onNodes(scanner, offset, { nodes: [name], holds }) };
}

/** A list such as `upos=NOUN, !Case`, and the sign that closes it. */
function readFieldTests(scanner: Scanner, readField: () => Field, closing: string, bare?: RegExp): WordTest {
  const tests: [Field, ValueTest][] = [];
  do {
    const isAbsent = scanner.take('!') !== undefined;
    const field = readField();
    const operator = isAbsent ? undefined : scanner.take(/=|<>/y);
    const hasRightPresence: ValueTest = (value) => (value === '') === isAbsent;
    tests.push([field, operator === undefined ? hasRightPresence : readValueTest(scanner, operator, bare)]);
  } while (scanner.take(','));
  scanner.expect(closing, `, ${closing}`);
  return (sentence, word) => tests.every(([field, test]) => test(field(sentence, word)));
}

function readEdge(scanner: Scanner, head: string, offset: number, name?: string): Clause {
  const isLabelled = scanner.expect(/->|-\[/y, '[, ., ->, -[, ->>, <, <<') === '-[';
  const fits = isLabelled ? readLabels(scanner) : () => true;
  const dependent = (head !== ANY && name === undefined && scanner.take(ANY)) || readName(scanner);
  return {
    edge: name === undefined ? undefined : { name, dependent, offset },
    constraint: onNodes(scanner, offset, edgeConstraint(head, dependent, fits)),
  };
}

function edgeConstraint(head: string, dependent: string, fits: WordTest): Constraint {
  if (head === ANY)
    return { nodes: [dependent], holds: (sentence, word) => sentence.heads[word] >= ANCHOR && fits(sentence, word) };
  if (dependent === ANY)
    return {
      nodes: [head],
      holds: (sentence, word) => sentence.heads.some((each, child) => each === word && fits(sentence, child)),
    };
  return {
    nodes: [head, dependent],
    holds: (sentence, parent, word) => sentence.heads[word] === parent && fits(sentence, word),
  };
}

function readLabels(scanner: Scanner): WordTest {
  const isNegated = scanner.take('^') !== undefined;
  const fits = scanner.take(/(?=!|\w+\s*(?:=|<>))/y) === undefined ? readWholeLabels(scanner) : readLabelParts(scanner);
  return (sentence, word) => fits(sentence, word) !== isNegated;
}

function readWholeLabels(scanner: Scanner): WordTest {
  if (scanner.take(/(?=(?:[^\]]*[|\s"])?E:|"?E:)/y) !== undefined)
    scanner.fail(t('Enhanced edges cannot be searched:'));
  const fits = readValues(scanner, BARE_LABEL);
  scanner.expect(']->');
  return (sentence, word) => fits(sentence.label(word));
}

function readLabelParts(scanner: Scanner): WordTest {
  const readPart = (): Field => {
    const { offset } = scanner;
    const name = scanner.expect(FIELD, t('a column or feature'));
    if (name === 'enhanced') scanner.fail(t('Enhanced edges cannot be searched:'), offset);
    return LABEL_PARTS.get(name) ?? scanner.fail(t('Expected {0} here:', [...LABEL_PARTS.keys()].join(', ')), offset);
  };
  return readFieldTests(scanner, readPart, ']->', BARE_LABEL);
}

function readRelation(scanner: Scanner, first: string, sign: string, offset: number): Clause {
  const placed = [{ name: first, offset }, readMention(scanner)];
  const names = placed.map(({ name }) => name);
  const constraint = (edges: Edges): Constraint => {
    const kinds = names.map((name) => (edges.has(name) ? 'edge' : 'node'));
    const holds: Relation =
      relationBetween(kinds[0], sign, kinds[1]) ?? scanner.fail(t('{0} cannot stand between these two:', sign), offset);
    return { nodes: names.map((name) => edges.get(name) ?? name), holds };
  };
  return { placed, constraint };
}

function readDistance(scanner: Scanner, kind: string): Clause {
  const from = readMention(scanner);
  scanner.expect(',');
  const to = readMention(scanner);
  scanner.expect(')');
  const operator = scanner.expect(COMPARISON, '=, <>, <, <=, >, >=');
  const limit = Number(scanner.expect(/-?\d+/y, t('a number')));
  const holds: Relation = (_, a, b) => compareNumbers(kind === 'length' ? Math.abs(b - a) : b - a, operator, limit);
  return { placed: [from, to], constraint: onNodes(scanner, from.offset, { nodes: [from.name, to.name], holds }) };
}

function readComparison(scanner: Scanner): Clause {
  const left = readReference(scanner);
  const operator = scanner.expect(COMPARISON, '=, <>, <, <=, >, >=');
  const isNumeric = operator !== '=' && operator !== '<>';
  if (scanner.take(REFERENCE_AHEAD) === undefined) {
    const number = isNumeric ? scanner.expect(/-?\d+(?:\.\d+)?/y, t('a number')) : scanner.take(/-\d+/y);
    const test: ValueTest =
      number === undefined ? readValueTest(scanner, operator) : (value) => compareValues(value, operator, number);
    return fieldClause(scanner, left, test);
  }
  const right = readReference(scanner);
  const constraint = (edges: Edges): Constraint => {
    const [one, other] = [left, right].map((reference) => resolve(scanner, reference, edges));
    return {
      nodes: [...one.nodes, ...other.nodes],
      holds: (sentence, a, b) => compareValues(one.field(sentence, a), operator, other.field(sentence, b)),
    };
  };
  return { compared: [left, right], constraint };
}

function compareValues(left: string, operator: string, right: string): boolean {
  if (left === '' || right === '') return false;
  if (operator === '=' || operator === '<>') return (left === right) === (operator === '=');
  return !Number.isNaN(Number(left) - Number(right)) && compareNumbers(Number(left), operator, Number(right));
}

function fieldClause(scanner: Scanner, reference: Reference, test: ValueTest): Clause {
  const constraint = (edges: Edges): Constraint => {
    const { nodes, field } = resolve(scanner, reference, edges);
    return { nodes, holds: (sentence, word) => test(field(sentence, word)) };
  };
  return { compared: [reference], constraint };
}
