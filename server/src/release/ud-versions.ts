/** UD's releases, and which of them a treebank may name as its first. */

/** UD releases on 15 May and 15 November. This is the latest release whose treebanks are known here. */
const KNOWN = { minor: 18, year: 2026, month: 4, day: 15 };
const MONTHS_BETWEEN = 6;

/** The Korean and Vietnamese treebanks of that release, with their first release where it is known. */
const PUBLISHED: ReadonlyMap<string, string | undefined> = new Map([
  ['UD_Korean-GSD', 'UD v2.0'],
  ['UD_Korean-Kaist', 'UD v2.2'],
  ['UD_Korean-KSL', undefined],
  ['UD_Korean-LittlePrince', undefined],
  ['UD_Korean-PUD', undefined],
  ['UD_Vietnamese-TueCL', 'UD v2.14'],
  ['UD_Vietnamese-VTB', 'UD v1.4'],
]);

const versions = (major: number, first: number, last: number): string[] =>
  Array.from({ length: last - first + 1 }, (_, i) => `UD v${major}.${first + i}`);

function nextMinor(today: Date): number {
  const months =
    12 * (today.getFullYear() - KNOWN.year) + today.getMonth() - KNOWN.month - Number(today.getDate() < KNOWN.day);
  return KNOWN.minor + 1 + Math.max(0, Math.floor(months / MONTHS_BETWEEN));
}

/** The last of them is the likeliest for a treebank that Headway releases. */
export function possibleFirstReleases(repository: string, today = new Date()): string[] {
  const past = [...versions(1, 0, 4), ...versions(2, 0, KNOWN.minor)];
  const later = versions(2, KNOWN.minor + 1, nextMinor(today));
  const first = PUBLISHED.get(repository);
  if (PUBLISHED.has(repository)) return first === undefined ? past : [first];
  return /^UD_(Korean|Vietnamese)-/.test(repository) ? later : [...past, ...later];
}

export function knownFirstRelease(repository: string): string | undefined {
  return PUBLISHED.get(repository);
}
