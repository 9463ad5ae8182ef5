/** A table that a rule looks words up in: a line of column names, then one entry a line, with tabs between the cells. */
import { t } from '@vscode/l10n';
import type { Graph } from '../graph/graph';
import type { Field } from './fields';

export type LexiconLine = readonly string[];

/** Keeps the entries whose cell in `column` is the value of a field. */
export interface Lookup {
  readonly lexicon: Lexicon;
  readonly column: number;
  readonly owner: string;
  readonly field: Field;
}

export class Lexicon {
  private readonly indexes = new Map<number, Map<string, LexiconLine[]>>();

  private constructor(
    readonly columns: readonly string[],
    private readonly entries: readonly LexiconLine[],
  ) {}

  /** `fail` gets the offset of the faulty line. */
  static read(text: string, fail: (reason: string, offset: number) => never): Lexicon {
    const lines = [...text.matchAll(/^.*\S.*$/gm)].filter(([line]) => !line.trimStart().startsWith('%'));
    const [columns, ...entries] = lines.map(([line]) => line.split('\t').map((cell) => cell.trim()));
    if (lines.length === 0) fail(t('A lexicon needs a line that names its columns:'), 0);
    const faulty = entries.findIndex(({ length }) => length !== columns.length);
    if (faulty >= 0)
      fail(
        t('Each line of this lexicon needs as many cells as its first ({0}), with tabs between them:', columns.length),
        lines[faulty + 1].index,
      );
    return new Lexicon(columns, entries);
  }

  having(column: number, value: string): readonly LexiconLine[] {
    const index = this.indexes.get(column) ?? this.indexBy(column);
    return index.get(value) ?? [];
  }

  /** The entries that all lookups in this lexicon keep. */
  select(lookups: readonly Lookup[], graph: Graph, elementOf: (name: string) => number): readonly LexiconLine[] {
    let entries = this.entries;
    for (const { lexicon, column, owner, field } of lookups) {
      if (lexicon !== this) continue;
      const value = field(graph, elementOf(owner));
      entries =
        entries === this.entries ? this.having(column, value) : entries.filter((entry) => entry[column] === value);
    }
    return entries;
  }

  private indexBy(column: number): Map<string, LexiconLine[]> {
    const index = new Map<string, LexiconLine[]>();
    for (const entry of this.entries) {
      const entries = index.get(entry[column]) ?? [];
      entries.push(entry);
      if (entry[column] !== '') index.set(entry[column], entries);
    }
    this.indexes.set(column, index);
    return index;
  }
}
