/** What UD's guidelines say of tags alone, in any language: content words head, and function words do not. */

const NOMINALS = 'NOUN PROPN PRON';
const USUAL_DEPENDENTS: Partial<Record<string, string>> = {
  VERB: `${NOMINALS} VERB ADJ ADV AUX PART SCONJ CCONJ INTJ PUNCT`,
  NOUN: 'NOUN PROPN ADJ NUM DET ADP CCONJ',
  PROPN: 'PROPN ADJ NUM DET ADP CCONJ',
  PRON: 'ADP',
  ADJ: 'ADV AUX CCONJ',
};
const FUNCTION_TAGS = new Set(['ADP', 'AUX', 'CCONJ', 'DET', 'PART', 'PUNCT', 'SCONJ']);
const ROOT_WEIGHTS: Partial<Record<string, number>> = { VERB: 1, ADJ: 0.05, NOUN: 0.02 };
const UNUSUAL = 0.1;
const FORBIDDEN = 1e-4;

/** How an arc between two tags is weighed. Without a head, it is the root's. */
export function priorOf(head: string | undefined, dependent: string): number {
  if (head === undefined) return ROOT_WEIGHTS[dependent] ?? (FUNCTION_TAGS.has(dependent) ? FORBIDDEN : UNUSUAL / 20);
  if (FUNCTION_TAGS.has(head)) return FORBIDDEN;
  return USUAL_DEPENDENTS[head]?.split(' ').includes(dependent) ? 1 : UNUSUAL;
}

const LABELS_BY_TAG: Partial<Record<string, string>> = {
  ADP: 'case',
  ADV: 'advmod',
  AUX: 'aux',
  CCONJ: 'cc',
  DET: 'det',
  INTJ: 'discourse',
  NUM: 'nummod',
  PUNCT: 'punct',
  SCONJ: 'mark',
};
/** Stored models depend on this list. */
export const DRAFT_LABELS = [
  ...Object.values(LABELS_BY_TAG).flatMap((label) => label ?? []),
  ...['acl', 'advcl', 'amod', 'dep', 'nmod', 'nsubj', 'obj', 'obl'],
].sort();

/** The label that the tags suggest. Before its predicate, a bare nominal is taken for the subject if it is the first. */
export function draftLabel(tags: readonly string[], tree: readonly number[], word: number, head: number): string {
  const isNominal = (position: number): boolean => NOMINALS.split(' ').includes(tags[position]);
  const hasCase = (position: number): boolean =>
    tree.some((above, other) => above === position && tags[other] === 'ADP');
  if (tags[word] === 'ADJ' && isNominal(head)) return 'amod';
  if (tags[word] === 'VERB' || tags[word] === 'ADJ') return isNominal(head) ? 'acl' : 'advcl';
  if (!isNominal(word)) return LABELS_BY_TAG[tags[word]] ?? 'dep';
  if (isNominal(head)) return 'nmod';
  if (hasCase(word)) return 'obl';
  const isFirst = !tree.some((above, other) => above === head && other < word && isNominal(other) && !hasCase(other));
  return isFirst && word < head ? 'nsubj' : 'obj';
}
