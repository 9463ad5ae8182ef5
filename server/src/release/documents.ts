/** The README and the other files that UD asks for. What only the user can know is left to fill in. */
import { t } from '@vscode/l10n';

export const TO_FILL = 'FILL IN';

export interface ReleaseChoices {
  /** The percentages of train, dev and test, such as `80,10,10`. */
  readonly split?: string;
  readonly license?: string;
  readonly contributors?: string;
  readonly contact?: string;
  readonly genre?: string;
  /** Also write a workflow that checks each pull request. */
  readonly workflow?: boolean;
  /** The git tag of the last release. By default, the latest. */
  readonly since?: string;
}

const BY_PEOPLE = ['manual native', 'converted from manual', 'converted with corrections'];
const BY_ANY = [...BY_PEOPLE, 'automatic', 'automatic with corrections', 'not available'];
const NOT_EMPTY = /\S/;

/** Each line of the metadata block: what it may be, or a pattern and an example. */
const METADATA: Readonly<Record<string, readonly string[] | { pattern: RegExp; example: string }>> = {
  'Data available since': { pattern: /^UD v\d+\.\d+$/, example: 'UD v2.N' },
  License: { pattern: NOT_EMPTY, example: 'CC BY-SA 4.0' },
  'Includes text': ['yes', 'no'],
  Parallel: { pattern: /^[a-z]+( [a-z]+)*$/, example: 'no' },
  Genre: { pattern: /^[a-z-]+( [a-z-]+)*$/, example: 'news fiction' },
  Lemmas: BY_ANY,
  UPOS: BY_PEOPLE,
  XPOS: BY_ANY,
  Features: BY_ANY,
  Relations: BY_PEOPLE,
  Contributors: { pattern: NOT_EMPTY, example: 'Last, First; Last, First' },
  Contributing: ['here', 'here source', 'elsewhere', 'to be adopted'],
  Contact: { pattern: /\S@\S/, example: 'an e-mail address' },
};
const BLOCK_START = '=== Machine-readable metadata (DO NOT REMOVE!) ================================';
const SECTIONS = ['Summary', 'Introduction', 'Acknowledgments'];

function expected(field: string): string {
  const allowed = METADATA[field];
  return 'example' in allowed ? allowed.example : allowed.join(' | ');
}

const oneLine = (text: string | undefined): string | undefined => text?.replace(/\s+/g, ' ').trim() || undefined;

/** `data` is all the released text. */
export function readmeFor(data: string, { license, genre, contributors, contact }: ReleaseChoices): string {
  const unlessIn = (column: number): string | undefined =>
    new RegExp(`^\\d+\\t(?:[^\\t]*\\t){${column - 1}}(?!_\\t)`, 'm').test(data) ? undefined : 'not available';
  const known: Partial<Record<string, string>> = {
    License: oneLine(license),
    'Includes text': 'yes',
    Genre: oneLine(genre),
    Lemmas: unlessIn(2),
    XPOS: unlessIn(4),
    Features: unlessIn(5),
    Contributors: oneLine(contributors),
    Contact: oneLine(contact),
  };
  const fields = Object.keys(METADATA).map((field) => `${field}: ${known[field] ?? `${TO_FILL} (${expected(field)})`}`);
  return `# Summary

${TO_FILL}: the treebank in one or two lines.

# Introduction

${TO_FILL}: where the texts come from, how they were annotated, and whether their genres can be told by sentence ids.

The data is split by documents, or by sentences where it has none. No sentence's text stands in two splits.

# Acknowledgments

${TO_FILL}: whom to thank, and what to cite.

# Changelog

* ${TO_FILL}: the date and version of this release, and what is new in it.

<pre>
${BLOCK_START}
${fields.join('\n')}
${'='.repeat(BLOCK_START.length)}
</pre>
`;
}

export function licenseFor({ license }: ReleaseChoices): string {
  const name = oneLine(license);
  return name === undefined
    ? `${TO_FILL}: the licence of this treebank. It must allow for that of its texts.\n`
    : `This treebank is licensed under ${name}.\n`;
}

export const CONTRIBUTING = `# Contributing

Send changes to the \`dev\` branch. In Universal Dependencies, \`master\` holds the last release, and only the release task force
changes it. The line "Contributing" in the README says whether this treebank is edited here or elsewhere.
`;

export function faultsInReadme(readme: string): string[] {
  const start = readme.search(/^=+ ?Machine-readable metadata/m);
  const text = readme.slice(0, start < 0 ? undefined : start);
  const missing = SECTIONS.filter((name) => !new RegExp(`^# ${name.replace('gm', 'ge?m')}`, 'm').test(text));
  const faults = [
    ...missing.map((name) => t('The README has no section "{0}".', `# ${name}`)),
    ...(text.includes(TO_FILL) ? [t('The README has parts left to fill in.')] : []),
  ];
  if (start < 0) return [...faults, t('The README has no block of machine-readable metadata.')];
  const given = new Map(
    Array.from(readme.slice(start).matchAll(/^([A-Z][\w ]*):(.*)/gm), ([, field, value]) => [field, value.trim()]),
  );
  const wrong = Object.keys(METADATA).filter((field) => {
    const allowed = METADATA[field];
    const value = given.get(field) ?? '';
    return value.includes(TO_FILL) || !('pattern' in allowed ? allowed.pattern.test(value) : allowed.includes(value));
  });
  return [...faults, ...wrong.map((field) => t('The metadata needs a value for "{0}": {1}', field, expected(field)))];
}
