/** Lemmas and tags that a common form has only once, or hardly ever. */
import type { IndexedSentence } from './sentence-index';

export const COUNTED_COLUMNS = ['lemma', 'upos', 'xpos'] as const;
export type CountedColumn = (typeof COUNTED_COLUMNS)[number];

export interface OddCell {
  readonly word: number;
  readonly column: CountedColumn;
  /** The form's commonest value in this column, and how often it has it. */
  readonly usual: string;
  readonly usualCount: number;
  readonly total: number;
}

const FEWEST_OCCURRENCES = 5;
/** Of a very common form, a slip may have been made more than once. */
const RARE_SHARE = 1 / 50;

export class CellCounts {
  private readonly counts = new Map<string, Map<string, number>>();
  private readonly counted = new Set<IndexedSentence>();

  /** Follows the treebank by counting only the sentences that have come or gone. */
  *update(sentences: Iterable<IndexedSentence>): Generator<undefined, void> {
    const present = new Set(sentences);
    for (const sentence of [...this.counted, ...present]) {
      // It is asked anew each time, since another update may have run in a pause.
      if (this.counted.has(sentence) === present.has(sentence)) continue;
      const isNew = !this.counted.delete(sentence);
      if (isNew) this.counted.add(sentence);
      this.count(sentence, isNew ? 1 : -1);
      yield;
    }
  }

  /** For a sentence that has been counted. */
  oddCellsIn(sentence: IndexedSentence): OddCell[] {
    return cellsIn(sentence).flatMap(({ word, column, key, value }) => {
      const counts = [...(this.counts.get(key) ?? [])];
      const own = this.counts.get(key)?.get(value) ?? 0;
      const total = counts.reduce((sum, [, count]) => sum + count, 0);
      if (total < FEWEST_OCCURRENCES || own > Math.max(1, RARE_SHARE * total)) return [];
      const [usual, usualCount] = counts.reduce((best, each) => (each[1] > best[1] ? each : best));
      return usualCount > own ? { word, column, usual, usualCount, total } : [];
    });
  }

  private count(sentence: IndexedSentence, amount: number): void {
    for (const { key, value } of cellsIn(sentence)) {
      const counts = this.counts.get(key) ?? new Map<string, number>();
      this.counts.set(key, counts.set(value, (counts.get(value) ?? 0) + amount));
    }
  }
}

/** In nats, like the parser's doubts. A form that varies anyway says less. */
export function suspicionOf({ usualCount, total }: OddCell): number {
  return Math.log(total) + 2 * Math.log(usualCount / total);
}

function cellsIn(sentence: IndexedSentence): { word: number; column: CountedColumn; key: string; value: string }[] {
  const found = [];
  for (let word = sentence.isDraft ? Infinity : 1; word <= sentence.length; word++) {
    const cells = sentence.cellsOf(word);
    for (const column of COUNTED_COLUMNS)
      if (cells[column] !== '_') found.push({ word, column, key: `${column}\t${cells.form}`, value: cells[column] });
  }
  return found;
}
