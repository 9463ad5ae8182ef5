export const COLUMNS = ['id', 'form', 'lemma', 'upos', 'xpos', 'feats', 'head', 'deprel', 'deps', 'misc'] as const;
export type Column = (typeof COLUMNS)[number];

/** Which cell holds which column. CoNLL-U Plus files add, drop and reorder columns. */
export interface Layout {
  readonly names: readonly string[];
  /** -1 for a column that the file does not have. */
  readonly positions: Readonly<Record<Column, number>>;
  /** Whether the ten standard columns come first, in their usual order. */
  readonly startsStandard: boolean;
}

export function layoutOf(names: readonly string[]): Layout {
  const entries = COLUMNS.map((column) => [column, names.indexOf(column.toUpperCase())] as const);
  return {
    names,
    positions: Object.fromEntries(entries) as Record<Column, number>,
    startsStandard: entries.every(([, position], index) => position === index),
  };
}

export const STANDARD_LAYOUT = layoutOf(COLUMNS.map((column) => column.toUpperCase()));

/** Reads the `# global.columns` declaration from the start of a file. */
export function readLayout(fileStart: string): Layout {
  const declared = /^\ufeff?#[ \t]*global\.columns[ \t]*=([^\r\n]*)/.exec(fileStart);
  const names = declared?.[1].trim().split(/\s+/);
  return names?.includes('ID') && names.includes('FORM') ? layoutOf(names) : STANDARD_LAYOUT;
}
