/** Reads the strategies that say which rules apply, and in which order. */
import { t } from '@vscode/l10n';
import type { Scanner } from '../query/scanner';
import type { Rule } from './rule';

type Operator = 'Alt' | 'Seq' | 'If' | 'Iter' | 'Onf' | 'Pick' | 'Try';

export type Strategy =
  | { readonly kind: 'rules'; readonly rules: readonly Rule[] }
  | { readonly kind: Operator; readonly parts: readonly Strategy[] }
  /** A name may stand before its declaration, so it is looked up later. */
  | { readonly kind: 'named'; readonly name: string; readonly target: () => Strategy };

export const DECLARED_NAME = /[A-Za-z_][\w'-]*/y;
const QUALIFIED_NAME = /[\p{L}\p{N}_][\p{L}\p{N}_'+.-]*/uy;
const OPERATOR = /(Alt|Seq|If|Iter|Onf|Pick|Try)\s*\(/y;
const PART_COUNTS: Partial<Record<Operator, number>> = { If: 3, Iter: 1, Onf: 1, Pick: 1, Try: 1 };

/** Gives the function that finds what a name stands for. */
export type Refer = (name: string, offset: number) => () => Strategy;

export function readStrategy(scanner: Scanner, refer: Refer, depth = 0): Strategy {
  const { offset } = scanner;
  scanner.requireShallow(depth);
  const kind = scanner.take(OPERATOR) as Operator | undefined;
  if (kind === undefined) {
    const name = scanner.expect(QUALIFIED_NAME, t('a rule, a package or a strategy'));
    return name === 'Empty' ? { kind: 'Seq', parts: [] } : { kind: 'named', name, target: refer(name, offset) };
  }
  const parts: Strategy[] = [];
  while (!scanner.take(')')) {
    parts.push(readStrategy(scanner, refer, depth + 1));
    if (scanner.copy().take(')') === undefined) scanner.expect(',', ', )');
  }
  const count = PART_COUNTS[kind] ?? parts.length;
  if (parts.length !== count) scanner.fail(t('The number of strategies in {0}(…) must be {1}:', kind, count), offset);
  return { kind, parts };
}
