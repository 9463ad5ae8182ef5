/** Reads the subset of Grew-match's pattern syntax that docs/corpus.md describes. */
import { t } from '@vscode/l10n';
import { RE2JS } from 're2js';
import { messageOf } from '../conllu/input-error';
import { baseOf } from '../ud/universal';
import { Scanner } from './query-scanner';
import { type Field, fieldNamed, type IndexedSentence } from './sentence-index';

/** A condition on one or two nodes, which it gets as positions. */
export interface Constraint {
  readonly nodes: readonly string[];
  readonly holds: (sentence: IndexedSentence, first: number, second: number) => boolean;
}

export interface Query {
  readonly pattern: Constraint[];
  /** The `with` and `without` clauses. */
  readonly filters: { readonly isWanted: boolean; readonly constraints: Constraint[] }[];
  readonly globals: ((sentence: IndexedSentence) => boolean)[];
  /** The dependent of each named edge of the pattern. */
  readonly edges: Map<string, string>;
}

type ValueTest = (value: string) => boolean;

const NAME = /[A-Za-z_]\w*/y;
const FEATURE = /[A-Za-z_]\w*(?:\[\w+\])?/y;
const BARE_VALUE = /[\p{L}\p{M}\p{N}_:+]+/uy;
const QUOTED = /"((?:[^"\\]|\\.)*)"/y;
const SLASHED = /\/((?:[^/\\]|\\.)*\/i?)/y;

export function parseQuery(text: string): Query {
  const scanner = new Scanner(text.normalize());
  const query: Query = { pattern: [], filters: [], globals: [], edges: new Map() };
  // The clauses alone are taken as a pattern.
  if (!/^(?:\s|%.*\n)*(pattern|without|with|global)\s*\{/.test(text)) {
    do readClause(scanner, query.pattern, query.edges);
    while (scanner.take(';') && !scanner.isAtEnd);
    if (!scanner.isAtEnd) scanner.expect(';');
  }
  while (!scanner.isAtEnd) {
    const keyword = scanner.expect(/pattern|without|with|global/y, 'pattern, with, without, global');
    const constraints = keyword === 'pattern' ? query.pattern : [];
    scanner.expect('{');
    while (!scanner.take('}')) {
      if (scanner.isAtEnd) scanner.expect('}');
      if (keyword === 'global') query.globals.push(readGlobal(scanner));
      else readClause(scanner, constraints, keyword === 'pattern' ? query.edges : new Map<string, string>());
      scanner.take(';');
    }
    if (keyword.startsWith('with')) query.filters.push({ isWanted: keyword === 'with', constraints });
  }
  return query;
}

function readGlobal(scanner: Scanner): Query['globals'][number] {
  const name = scanner.expect(
    /is_(?:not_)?(?:projective|finished)|length/y,
    'is_projective, is_not_projective, is_finished, is_not_finished, length',
  );
  if (name !== 'length')
    return (sentence) =>
      (name.endsWith('finished') ? sentence.isFinished : !sentence.hasCrossingArcs) !== name.includes('not_');
  const [operator, limit] = [
    scanner.expect(/[<>]=?|=/y, '<, <=, =, >=, >'),
    Number(scanner.expect(/\d+/y, t('a number'))),
  ];
  return ({ length }) => operator.includes(length < limit ? '<' : length > limit ? '>' : '=');
}

function readClause(scanner: Scanner, constraints: Constraint[], edges: Map<string, string>): void {
  const edgeName = scanner.take(/([A-Za-z_]\w*)\s*:/y);
  const first = scanner.take('*') ?? scanner.expect(NAME, t('the name of a node'));
  const other = (): string => scanner.expect(NAME, t('the name of a node'));
  const add = (nodes: string[], holds: Constraint['holds']): void => void constraints.push({ nodes, holds });
  const isNode = first !== '*' && edgeName === undefined;

  if (isNode && scanner.take('[')) {
    const tests = scanner.take(']') ? [] : readFeatures(scanner);
    add([first], (sentence, word) => tests.every(([field, test]) => test(field(sentence, word))));
  } else if (isNode && scanner.take('.')) readComparison(scanner, first, add);
  else if (isNode && scanner.take('->>')) add([first, other()], dominates);
  else if (isNode && scanner.take('<<')) add([first, other()], (_, a, b) => a < b);
  else if (isNode && scanner.take('>>')) add([first, other()], (_, a, b) => a > b);
  else if (isNode && scanner.take('<')) add([first, other()], (_, a, b) => a + 1 === b);
  else if (isNode && scanner.take('>')) add([first, other()], (_, a, b) => a === b + 1);
  else {
    const fits = scanner.expect(/->|-\[/y, '[, ., ->, -[, ->>, <, <<') === '->' ? () => true : readLabels(scanner);
    const second = (first !== '*' && edgeName === undefined && scanner.take('*')) || other();
    if (edgeName !== undefined) edges.set(edgeName, second);
    if (first === '*') add([second], (sentence, word) => sentence.heads[word] >= 0 && fits(sentence.label(word)));
    else if (second === '*')
      add([first], (sentence, head) =>
        sentence.heads.some((each, word) => each === head && fits(sentence.label(word))),
      );
    else add([first, second], (sentence, head, word) => sentence.heads[word] === head && fits(sentence.label(word)));
  }
}

function dominates({ heads }: IndexedSentence, ancestor: number, word: number): boolean {
  for (let steps = 0; steps < heads.length && word > 0; steps++) if ((word = heads[word]) === ancestor) return true;
  return false;
}

function readFeatures(scanner: Scanner): [Field, ValueTest][] {
  const tests: [Field, ValueTest][] = [];
  do {
    const isAbsent = scanner.take('!') !== undefined;
    const field = fieldNamed(scanner.expect(FEATURE, t('a column or feature')));
    const operator = isAbsent ? undefined : scanner.take(/=|<>/y);
    const fits = operator === undefined || scanner.take('*') ? () => true : readValues(scanner);
    tests.push([field, (value) => (isAbsent ? value === '' : value !== '' && fits(value) === (operator !== '<>'))]);
  } while (scanner.take(','));
  scanner.expect(']', ', ]');
  return tests;
}

function readComparison(
  scanner: Scanner,
  node: string,
  add: (nodes: string[], holds: Constraint['holds']) => void,
): void {
  const field = fieldNamed(scanner.expect(FEATURE, t('a column or feature')));
  const isEqual = scanner.expect(/=|<>/y, '=, <>') === '=';
  const other = scanner.take(/([A-Za-z_]\w*)\./y);
  if (other === undefined) {
    const fits = readValues(scanner);
    add([node], (sentence, word) => field(sentence, word) !== '' && fits(field(sentence, word)) === isEqual);
    return;
  }
  const otherField = fieldNamed(scanner.expect(FEATURE, t('a column or feature')));
  add([node, other], (sentence, a, b) => {
    const [left, right] = [field(sentence, a), otherField(sentence, b)];
    return left !== '' && right !== '' && (left === right) === isEqual;
  });
}

function readLabels(scanner: Scanner): ValueTest {
  const [isNegated, ignoresSubtype] = [scanner.take('^') !== undefined, scanner.take(/1\s*=/y) !== undefined];
  const fits = readValues(scanner);
  scanner.expect(']->');
  return (label) => fits(ignoresSubtype ? baseOf(label) : label) !== isNegated;
}

function readValues(scanner: Scanner): ValueTest {
  const { offset } = scanner;
  const [plain, slashed] = [scanner.take(/re"((?:[^"\\]|\\.)*)"/y), scanner.take(SLASHED)];
  const source = plain ?? slashed?.replace(/\/i?$/, '');
  if (source === undefined) {
    const values = new Set<string>();
    do values.add(scanner.take(QUOTED)?.replace(/\\(.)/g, '$1') ?? scanner.expect(BARE_VALUE, t('a value')));
    while (scanner.take('|'));
    return (value) => values.has(value);
  }
  try {
    // RE2 takes linear time, so no expression can hang the server.
    const expression = RE2JS.compile(source, slashed?.endsWith('/i') ? RE2JS.CASE_INSENSITIVE : 0);
    const known = new Map<string, boolean>();
    return (value) => known.get(value) ?? known.set(value, expression.matches(value)).get(value) === true;
  } catch (error) {
    return scanner.fail(t('This regular expression is faulty ({0}):', messageOf(error)), offset);
  }
}

/** The names of the pattern's nodes, in the order of their first mention. */
export function nodesOf({ pattern }: Query): string[] {
  return [...new Set(pattern.flatMap(({ nodes }) => nodes))];
}

/** Reads `X.upos` or `e.label`: which of the pattern's nodes, and which of its fields. */
export function readReference(scanner: Scanner, query: Query): { node: number; name: string } {
  const { offset } = scanner;
  const owner = scanner.expect(NAME, t('the name of a node'));
  const node = nodesOf(query).indexOf(query.edges.get(owner) ?? owner);
  if (node < 0) scanner.fail(t('The pattern has no node or edge of this name:'), offset);
  scanner.expect('.');
  const name = query.edges.has(owner) ? scanner.expect('label') : scanner.expect(FEATURE, t('a column or feature'));
  return { node, name: name === 'label' ? 'deprel' : name };
}
