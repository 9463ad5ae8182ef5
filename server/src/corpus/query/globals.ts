/** The clauses of a `global` block, which are about the whole sentence. */
import { t } from '@vscode/l10n';
import { findCycles, NO_HEAD } from '../../tree/heads';
import type { IndexedSentence } from '../sentence-index';
import { metadataField } from './fields';
import type { Constraint } from './query';
import type { Scanner } from './scanner';
import { compareNumbers, readValueTest } from './values';

type SentenceTest = (sentence: IndexedSentence) => boolean;

const isCyclic: SentenceTest = ({ heads }) => findCycles(heads).length > 0;

/** With the anchor above them, several roots still make one tree, as in Grew. */
const SHAPES: ReadonlyMap<string, SentenceTest> = new Map<string, SentenceTest>([
  ['projective', (sentence) => !sentence.hasCrossingArcs],
  ['tree', (sentence) => !isCyclic(sentence) && !sentence.heads.includes(NO_HEAD, 1)],
  ['forest', (sentence) => !isCyclic(sentence)],
  ['cyclic', isCyclic],
  ['finished', (sentence) => sentence.isFinished],
]);

export function readGlobal(scanner: Scanner): Constraint {
  return { nodes: [], holds: readTest(scanner) };
}

function readTest(scanner: Scanner): SentenceTest {
  const { offset } = scanner;
  const expected = [...Array.from(SHAPES.keys(), (shape) => `is_${shape}`), 'length', 'sent_id'].join(', ');
  const isAbsent = scanner.take('!') !== undefined;
  const name = scanner.expect(/(?:meta\.)?(\w+)/y, expected);
  if (name.startsWith('is_') && !isAbsent) {
    const test = SHAPES.get(name.replace(/^is_(not_)?/, '')) ?? scanner.fail(t('Expected {0} here:', expected), offset);
    return name.startsWith('is_not_') ? (sentence) => !test(sentence) : test;
  }
  if (name === 'length' && !isAbsent) {
    const operator = scanner.expect(/[<>]=?|=/y, '<, <=, =, >=, >');
    const limit = Number(scanner.expect(/\d+/y, t('a number')));
    return ({ length }) => compareNumbers(length, operator, limit);
  }
  const field = metadataField(name);
  const fits = isAbsent ? (value: string) => value === '' : readValueTest(scanner, scanner.expect(/=|<>/y, '=, <>'));
  return (sentence) => fits(field(sentence, 0));
}
