/** The clauses of a `global` block, which are about the whole sentence. */
import { t } from '@vscode/l10n';
import type { Graph } from '../graph/graph';
import { hasCrossingEdges, isCyclic, isForest, isOneTree } from '../graph/shape';
import { metadataField } from './fields';
import type { Constraint } from './query';
import type { Scanner } from './scanner';
import { compareNumbers, readValueTest } from './values';

type SentenceTest = (graph: Graph) => boolean;

const SHAPES: ReadonlyMap<string, SentenceTest> = new Map<string, SentenceTest>([
  ['projective', (graph) => !hasCrossingEdges(graph)],
  ['tree', isOneTree],
  ['forest', isForest],
  ['cyclic', isCyclic],
  ['finished', ({ surroundings }) => surroundings.isFinished],
  ['draft', ({ surroundings }) => surroundings.isDraft],
]);

export function readGlobal(scanner: Scanner): Constraint {
  return { names: [], holds: readTest(scanner) };
}

function countWords(graph: Graph): number {
  return graph.nodes.filter((node) => graph.node(node).kind === 'word').length;
}

function readTest(scanner: Scanner): SentenceTest {
  const { offset } = scanner;
  const expected = [...Array.from(SHAPES.keys(), (shape) => `is_${shape}`), 'length', 'sent_id'].join(', ');
  const isAbsent = scanner.take('!') !== undefined;
  const name = scanner.expect(/(?:(?:meta|global)\.)?(\w+(?:-\w+)*)/y, expected);
  if (name.startsWith('is_') && !isAbsent) {
    const test = SHAPES.get(name.replace(/^is_(not_)?/, '')) ?? scanner.fail(t('Expected {0} here:', expected), offset);
    return name.startsWith('is_not_') ? (graph) => !test(graph) : test;
  }
  if (name === 'length' && !isAbsent) {
    const operator = scanner.expect(/[<>]=?|=/y, '<, <=, =, >=, >');
    const limit = Number(scanner.expect(/\d+/y, t('a number')));
    return (graph) => compareNumbers(countWords(graph), operator, limit);
  }
  const field = metadataField(name);
  const operator = isAbsent ? undefined : scanner.take(/=|<>/y);
  const fits =
    operator === undefined ? (value: string) => (value === '') === isAbsent : readValueTest(scanner, operator);
  return (graph) => fits(field(graph, 0));
}
