/** What stands between the brackets of a node or of an edge. */
import { t } from '@vscode/l10n';
import type { Graph } from '../graph/graph';
import type { Field } from './fields';
import { FIELD, readReference, type Reference, REFERENCE_AHEAD, requireLabelPart, requireNodeField } from './query';
import type { Scanner } from './scanner';
import { BARE_LABEL, readValues, readValueTest, type ValueTest } from './values';

/** Takes the number of a node or of an edge. */
export type Test = (graph: Graph, element: number) => boolean;

export interface Description {
  readonly fits: Test;
  /** Such as `form = list.first`. */
  readonly lookedUp: readonly { readonly field: Field; readonly column: Reference }[];
}

export const LABEL_PARTS_AHEAD = /(?=!|\w+\s*(?:=|<>))/y;

/** Reads from after the opening bracket on. */
export function readNodeDescription(scanner: Scanner): Description {
  const readField = (): Field => {
    const { offset } = scanner;
    return requireNodeField(scanner, scanner.expect(FIELD, t('a column or feature')), offset);
  };
  const alternatives: Description[] = [];
  do alternatives.push(readFieldTests(scanner, readField, ']'));
  while (scanner.take(/\|\s*\[/y));
  if (alternatives.length === 1) return alternatives[0];
  for (const { column } of alternatives.flatMap(({ lookedUp }) => lookedUp)) refuseLexicon(scanner, column);
  return { fits: (graph, node) => alternatives.some(({ fits }) => fits(graph, node)), lookedUp: [] };
}

export function refuseLexicon(scanner: Scanner, { offset }: Reference): never {
  return scanner.fail(t('A lexicon can only be looked up with =. For "not in it", use a without block:'), offset);
}

/** Reads from after the opening bracket on. */
export function readLabelTest(scanner: Scanner, closing: string): Test {
  const isNegated = scanner.take('^') !== undefined;
  const fits =
    scanner.take(LABEL_PARTS_AHEAD) === undefined ? readWholeLabels(scanner, closing) : readParts(scanner, closing);
  return isNegated ? (graph, edge) => !fits(graph, edge) : fits;
}

function readWholeLabels(scanner: Scanner, closing: string): Test {
  const fits = readValues(scanner, BARE_LABEL);
  scanner.expect(closing);
  return (graph, edge) => fits(graph.edge(edge).label.text);
}

function readParts(scanner: Scanner, closing: string): Test {
  const readPart = (): Field => {
    const { offset } = scanner;
    return requireLabelPart(scanner, scanner.expect(FIELD, t('a column or feature')), offset);
  };
  const { fits, lookedUp } = readFieldTests(scanner, readPart, closing, BARE_LABEL);
  for (const { column } of lookedUp)
    scanner.fail(t('Name the edge, and compare its field in a clause of its own:'), column.offset);
  return fits;
}

/** A list such as `upos=NOUN, !Case`, and the sign that closes it. */
function readFieldTests(scanner: Scanner, readField: () => Field, closing: string, bare?: RegExp): Description {
  const tests: [Field, ValueTest][] = [];
  const lookedUp: { field: Field; column: Reference }[] = [];
  while (!scanner.take(closing)) {
    const isAbsent = scanner.take('!') !== undefined;
    const field = readField();
    const operator = isAbsent ? undefined : scanner.take(/=|<>/y);
    if (operator === undefined) tests.push([field, (value) => (value === '') === isAbsent]);
    else if (!scanner.isInRuleFile || scanner.take(REFERENCE_AHEAD) === undefined)
      tests.push([field, readValueTest(scanner, operator, bare)]);
    else if (operator === '=') lookedUp.push({ field, column: readReference(scanner) });
    else refuseLexicon(scanner, readReference(scanner));
    const last = tests.at(-1);
    if (operator === '=' && last?.[0] === field && scanner.take('/'))
      tests[tests.length - 1] = readFallback(scanner, last, readField);
    if (!scanner.take(',')) {
      scanner.expect(closing, `, ${closing}`);
      break;
    }
  }
  const fits: Test = (graph, element) => {
    for (const [field, test] of tests) if (!test(field(graph, element))) return false;
    return true;
  };
  return { fits, lookedUp };
}

/** In `ExtPos=ADV/upos=ADV`, the second test counts where the first field has no value. */
function readFallback(
  scanner: Scanner,
  [first, fitsFirst]: [Field, ValueTest],
  readField: () => Field,
): [Field, ValueTest] {
  const second = readField();
  const fitsSecond = readValueTest(scanner, scanner.expect('='));
  const verdict: Field = (graph, element) => {
    const value = first(graph, element);
    return String(value === '' ? fitsSecond(second(graph, element)) : fitsFirst(value));
  };
  return [verdict, (value) => value === 'true'];
}
