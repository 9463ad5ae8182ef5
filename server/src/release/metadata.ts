/** The block of machine-readable metadata in a UD README, and the values that UD accepts in it. */
import { t } from '@vscode/l10n';
import { possibleFirstReleases } from './ud-versions';

export const TO_FILL = 'FILL IN';

/** What the metadata must agree with. */
export interface DataFacts {
  readonly repository: string;
  readonly hasLemmas: boolean;
  readonly hasXpos: boolean;
  readonly hasFeatures: boolean;
  /** The corpora that `parallel_id` names, in alphabetical order. */
  readonly parallel: readonly string[];
}

interface Field {
  readonly accepts: (value: string) => boolean;
  /** What it may be, for a person to read. */
  readonly expected: string;
}

export const GENRES = (
  'academic bible blog email fiction government grammar-examples learner-essays legal medical news nonfiction ' +
  'poetry reviews social spoken web wiki'
).split(' ');
const PARALLEL_CORPORA = 'cairo pud tuecl partut lines set hk atis bible zhgsd jagsd'.split(' ');
const LICENSE = /^(PD|CC0 1\.0|LGPL-LR|C-UDA 1\.0|CC BY(-NC)?(-SA)? (2\.5|3\.0|4\.0))$/;
const MADE = [
  'manual native',
  'converted from manual',
  'converted with corrections',
  'automatic',
  'automatic with corrections',
];
const NOT_AVAILABLE = 'not available';

const oneOf = (values: readonly string[]): Field => ({
  accepts: (value) => values.includes(value),
  expected: values.join(' | '),
});
const someOf = (values: readonly string[]): Field => ({
  accepts: (value) => value.split(/\s+/).every((each) => values.includes(each)),
  expected: values.join(' '),
});

/** The fields that the user gives with a release, by the names of their options. */
export const GIVEN_FIELDS = {
  license: 'License',
  genre: 'Genre',
  contributors: 'Contributors',
  contact: 'Contact',
} as const;
export type GivenField = keyof typeof GIVEN_FIELDS;
export const GIVEN_OPTIONS = ['license', 'genre', 'contributors', 'contact'] as const;
export type GivenMetadata = Partial<Record<GivenField, string>>;

const GIVEN: Record<GivenField, Field> = {
  license: {
    accepts: (value) => LICENSE.test(value),
    expected: 'CC BY-SA 4.0 | CC BY 4.0 | CC BY-NC-SA 4.0 | CC BY-NC 4.0 | CC0 1.0 | PD | LGPL-LR | C-UDA 1.0',
  },
  genre: someOf(GENRES),
  contributors: { accepts: (value) => value !== '', expected: 'Last, First; Last, First' },
  contact: { accepts: (value) => value.includes('@'), expected: 'name@host' },
};

/** In the order of UD's template. */
export function fieldsFor({ repository, hasLemmas, parallel }: DataFacts): Map<string, Field> {
  const firstReleases = possibleFirstReleases(repository);
  const making = oneOf([...MADE, NOT_AVAILABLE]);
  const inData = registeredAmong(parallel).join(' ');
  const namesTheData = (value: string): boolean =>
    someOf(PARALLEL_CORPORA).accepts(value) && value.split(/\s+/).sort().join() === parallel.join();
  return new Map([
    ['Data available since', { ...oneOf(firstReleases), expected: firstReleases[firstReleases.length - 1] }],
    ['License', GIVEN.license],
    ['Includes text', oneOf(['yes', 'no'])],
    ['Parallel', { accepts: (value) => value === 'no' || namesTheData(value), expected: inData || 'no' }],
    ['Genre', GIVEN.genre],
    ['Lemmas', hasLemmas ? oneOf(MADE) : making],
    ['UPOS', making],
    ['XPOS', making],
    ['Features', making],
    ['Relations', making],
    ['Contributors', GIVEN.contributors],
    ['Contributing', oneOf(['here', 'here source', 'elsewhere', 'to be adopted'])],
    ['Contact', GIVEN.contact],
  ]);
}

/** None if the data also names a corpus that UD does not know, because the line must then say "no". */
function registeredAmong(corpora: readonly string[]): readonly string[] {
  return corpora.every((corpus) => PARALLEL_CORPORA.includes(corpus)) ? corpora : [];
}

/** The values that follow from the data alone. */
export function valuesOfData({ hasLemmas, hasXpos, hasFeatures, parallel }: DataFacts): Map<string, string> {
  const empty = Object.entries({ Lemmas: hasLemmas, XPOS: hasXpos, Features: hasFeatures }).filter(([, has]) => !has);
  return new Map([
    ['Includes text', 'yes'],
    ['Parallel', registeredAmong(parallel).join(' ') || 'no'],
    ...empty.map(([field]): [string, string] => [field, NOT_AVAILABLE]),
  ]);
}

/** `texts` are the data files. */
export function factsOf(repository: string, texts: readonly string[]): DataFacts {
  const hasColumn = (column: number): boolean => {
    const filled = new RegExp(`^\\d+\\t(?:[^\\t]*\\t){${column - 1}}(?!_\\t)`, 'm');
    return texts.some((text) => filled.test(text));
  };
  const corpora = texts
    .filter((text) => text.includes('parallel_id'))
    .flatMap((text) => Array.from(text.matchAll(/^#\s*parallel_id\s*=\s*([^\s/]+)/gm), ([, corpus]) => corpus));
  const parallel = [...new Set(corpora)].sort();
  return { repository, hasLemmas: hasColumn(2), hasXpos: hasColumn(4), hasFeatures: hasColumn(5), parallel };
}

export function metadataStart(readme: string): number {
  return readme.search(/^=+ ?Machine-readable metadata/m);
}

export function metadataIn(readme: string): Map<string, string> {
  const start = metadataStart(readme);
  const lines = start < 0 ? [] : readme.slice(start).matchAll(/^([A-Z][\w ]*):(.*)/gm);
  return new Map(Array.from(lines, ([, field, value]) => [field, value.trim()]));
}

function refusal(name: string, value: string, { accepts, expected }: Field): string | undefined {
  if (value === '' || value.includes(TO_FILL)) return t('The metadata needs a value for "{0}": {1}', name, expected);
  return accepts(value) ? undefined : t('UD does not accept "{0}: {1}" here. It expects: {2}', name, value, expected);
}

export function faultInGiven(option: GivenField, value: string): string | undefined {
  return refusal(GIVEN_FIELDS[option], value, GIVEN[option]);
}

export function faultsInMetadata(readme: string, facts: DataFacts): string[] {
  if (metadataStart(readme) < 0) return [t('The README has no block of machine-readable metadata.')];
  const given = metadataIn(readme);
  return [...fieldsFor(facts)].flatMap(([name, field]) => refusal(name, given.get(name) ?? '', field) ?? []);
}
