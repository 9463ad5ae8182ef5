/** Refuses misspelt node names. Each would stand for any other word, and so change the result without a sign. */
import { t } from '@vscode/l10n';
import type { Clause } from './clauses';
import { METADATA, type Scope } from './query';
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
