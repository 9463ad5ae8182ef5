/** What a model of UD's labels can suggest in a SUD treebank, before it has learnt from it. */
import { sudLabelFor } from '../../ud/sud';

interface RankedLabel {
  readonly value: string;
  readonly probability: number;
}

/** `unk` stands for the arcs that SUD turns round, and is never sure. */
export function inSudTerms(labels: readonly RankedLabel[]): RankedLabel[] {
  const sums = new Map<string, number>();
  for (const { value, probability } of labels) {
    const label = sudLabelFor(value) ?? 'unk';
    sums.set(label, (sums.get(label) ?? 0) + probability);
  }
  return [...sums]
    .sort((a, b) => b[1] - a[1])
    .map(([value, sum]) => ({ value, probability: value === 'unk' ? 0 : sum }));
}
