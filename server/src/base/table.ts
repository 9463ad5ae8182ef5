/** Reads `VALUE key key; VALUE key` as a map from each key to its value. */
export function tableOf(text: string): ReadonlyMap<string, string> {
  const rows = text.split(';').map((row) => row.trim().split(/\s+/));
  return new Map(rows.flatMap(([value, ...keys]) => keys.map((key) => [key, value] as const)));
}
