/** Finds misspelt node names. Each would stand for any other word, and so change the result without a sign. */
import { t } from '@vscode/l10n';
import { distance } from 'fastest-levenshtein';
import type { Clause } from './clauses';
import { type Constraint, METADATA, type Scope, UNNAMED } from './query';
import type { Scanner } from './scanner';

/** `outer` are the pattern's nodes when the clauses are those of a filter. */
export function checkNames(
  scanner: Scanner,
  clauses: readonly Clause[],
  scope: Scope,
  outer?: readonly string[],
): void {
  const refuse = (offset: number): never => scanner.fail(t('The pattern has no node or edge of this name:'), offset);
  const described = clauses.flatMap(({ compared, placed, constraints }) =>
    compared || placed ? [] : constraints(scope).flatMap(({ names }) => names),
  );
  const known = new Set([...(outer ?? []), ...scope.edges, ...described]);
  // `X < Y` may bring in a node, but not one whose name differs from another only in case.
  for (const { name, offset } of clauses.flatMap(({ placed }) => placed ?? [])) {
    if (!known.has(name) && [...known].some((other) => other.toLowerCase() === name.toLowerCase())) refuse(offset);
    known.add(name);
  }
  const compared = clauses.map(
    (clause) => clause.compared?.filter(({ owner }) => owner !== METADATA && !scope.lexicons.has(owner)) ?? [],
  );
  // In a pattern of nothing but comparisons, such as `X.lemma = Y.form`, the first one names the nodes.
  if (known.size === 0 && !outer)
    for (const { owner } of compared.find(({ length }) => length > 0) ?? []) known.add(owner);
  for (const { owner, offset } of compared.flat()) if (!known.has(owner)) refuse(offset);
}

/** Grew lets a node stand for any word if nothing ties it to the others. With nearly another's name, that is a slip. */
export function warnOfLooseNodes(
  scanner: Scanner,
  clauses: readonly Clause[],
  constraints: readonly Constraint[],
  { edges }: Scope,
  outer: readonly string[] = [],
): void {
  const tied = new Set([...outer, ...constraints.flatMap(({ names }) => (new Set(names).size > 1 ? names : []))]);
  const names = [...new Set([...outer, ...constraints.flatMap((constraint) => constraint.names)])];
  const nodes = names.filter((name) => !edges.has(name) && !name.startsWith(UNNAMED));
  const warned = new Set<string>();
  for (const { name, offset } of clauses.flatMap(({ node }) => node ?? [])) {
    const other = nodes.find((each) => each !== name && !warned.has(each) && areNearlyOneName(each, name));
    if (tied.has(name) || warned.has(name) || other === undefined) continue;
    warned.add(name);
    scanner.warn(
      t('{0} is not connected to the other nodes, so it matches any word. Did you mean {1}?', name, other),
      offset,
    );
  }
}

/** Names such as N1 and N2 differ on purpose. */
function areNearlyOneName(a: string, b: string): boolean {
  const [one, other] = [a, b].map((name) => name.toLowerCase());
  const isNumbered = one.replace(/[\d$']+$/, '') === other.replace(/[\d$']+$/, '');
  return one === other || (!isNumbered && Math.min(a.length, b.length) > 2 && distance(one, other) === 1);
}
