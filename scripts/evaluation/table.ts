/** Prints a Markdown table, with numbers to one decimal. Each row appears as soon as it is known. */
export function printTable(header: readonly string[], rows: Iterable<readonly (string | number)[]>): void {
  const cell = (value: string | number): string => (typeof value === 'number' ? value.toFixed(1) : value);
  const print = (row: readonly (string | number)[]): void => console.log(`| ${row.map(cell).join(' | ')} |`);
  print(header);
  print(header.map(() => '---'));
  for (const row of rows) print(row);
  console.log();
}
