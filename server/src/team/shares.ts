/** How often two versions say the same, where both say something. */
import { alignWords, type Alignment, ANNOTATED_COLUMNS, type Values, type Word } from './aligned-words';

export const SHARE_NAMES = ['FORM', ...ANNOTATED_COLUMNS.map((column) => column.toUpperCase()), 'LAS'];

export interface Shares {
  /** Those that both have. */
  readonly words: number;
  /** Fractions, by the column's name, or null if nothing could be compared. FORM is about the cut into words, and LAS about head and label together. */
  readonly same: Readonly<Record<string, number | null>>;
}

const arcOf = ({ head, deprel }: Values): string | undefined => head && deprel && `${head} ${deprel}`;

export class SharesCount {
  private readonly compared = SHARE_NAMES.map(() => 0);
  private readonly equal = SHARE_NAMES.map(() => 0);
  /** A column that nobody has filled shows no agreement. */
  private readonly isInUse = SHARE_NAMES.map(() => false);

  get shares(): Shares {
    const { compared, equal, isInUse } = this;
    const same = SHARE_NAMES.map((name, i) => [name, isInUse[i] ? equal[i] / compared[i] : null] as const);
    return { words: equal[0], same: Object.fromEntries(same) };
  }

  addVersions(first: readonly Word[], second: readonly Word[]): void {
    const { matches, recuts } = alignWords(first, second);
    this.add(alignWords(first, first).matches, matches);
    for (const { own, other } of recuts) this.compared[0] += (own.length + other.length) / 2;
    this.isInUse[0] ||= recuts.length > 0;
  }

  /** Both are aligned with the same words. */
  add(first: Alignment['matches'], second: Alignment['matches']): void {
    for (const [index, match] of first.entries()) {
      const other = second[index];
      if (!match || !other) continue;
      this.count(0, '', '');
      for (const [i, column] of ANNOTATED_COLUMNS.entries())
        this.count(i + 1, match.values[column], other.values[column]);
      this.count(SHARE_NAMES.length - 1, arcOf(match.values), arcOf(other.values));
    }
  }

  private count(share: number, first: string | undefined, second: string | undefined): void {
    if (first === undefined || second === undefined) return;
    this.compared[share]++;
    this.isInUse[share] ||= first !== '_' || second !== '_';
    if (first === second) this.equal[share]++;
  }
}
