/** Prints a Markdown table, with numbers to one decimal. */
export function printTable(header: readonly string[], rows: readonly (readonly (string | number)[])[]): void {
  const cell = (value: string | number): string => (typeof value === 'number' ? value.toFixed(1) : value);
  for (const row of [header, header.map(() => '---'), ...rows]) console.log(`| ${row.map(cell).join(' | ')} |`);
  console.log();
}
