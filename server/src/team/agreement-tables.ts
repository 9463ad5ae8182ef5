/** The figures of an agreement as tables for a paper or a spreadsheet. Like the command line, they are in English. */
import { asCsv, type Table } from '../base/csv';
import { escapeLatex } from '../diagram/escaping';
import type { Agreement, Confusion } from './agreement';
import { SHARE_NAMES, type Shares } from './shares';

export const TABLE_FORMATS = ['csv', 'latex'] as const;
export type TableFormat = (typeof TABLE_FORMATS)[number];

type Figures = Omit<Agreement, 'confusions'> & { readonly confusions: readonly Omit<Confusion, 'examples'>[] };

/** `none` stands where nothing could be compared. The confusions come last, and a table may have no rows. */
export function tablesOf({ treeAlpha, alpha, pairs, settled, confusions }: Figures, none: string): Table[] {
  const sharesOf = ({ words, same }: Shares): string[] => [
    String(words),
    ...SHARE_NAMES.map((name) => (same[name] === null ? none : (100 * same[name]).toFixed(1))),
  ];
  const alphas = [['Whole trees', treeAlpha] as const, ...Object.entries(alpha)];
  return [
    { header: ["Krippendorff's alpha", ''], rows: alphas.map(([name, value]) => [name, value?.toFixed(3) ?? none]) },
    {
      header: ['Pair (% the same)', 'Words', ...SHARE_NAMES],
      rows: pairs.map((each) => [each.annotators.join(' / '), ...sharesOf(each)]),
    },
    {
      header: ['Against the settled', 'Words', ...SHARE_NAMES],
      rows: settled.map((each) => [each.annotator, ...sharesOf(each)]),
    },
    {
      header: ['Confusion', 'Words'],
      rows: confusions.map(({ column, values, count }) => [`${column} ${values.join(' / ')}`, String(count)]),
    },
  ];
}

/** A blank line stands between two tables. */
export function tablesAs(format: TableFormat, figures: Figures): string {
  const tables = tablesOf(figures, format === 'csv' ? '' : '--').filter(({ rows }) => rows.length > 0);
  return tables.map(format === 'csv' ? asCsv : asLatex).join('\n');
}

export function asLatex({ header, rows }: Table): string {
  const line = (cells: readonly string[]): string => `  ${cells.map(escapeLatex).join(' & ')} \\\\`;
  const columns = `l${'r'.repeat(header.length - 1)}`;
  const lines = ['  \\hline', line(header), '  \\hline', ...rows.map(line), '  \\hline'];
  return `\\begin{tabular}{${columns}}\n${lines.join('\n')}\n\\end{tabular}\n`;
}
