/** Turns UD's language registers into languages.json and language-names.json in server/data. Usage: npm run update-languages [-- FOLDER] */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { FeatureRecord, LanguageRecord } from '../../server/src/ud/language';
import { PROJECT_ROOT, sharedPath } from '../paths';

type Register<Entry> = Partial<Record<string, Record<string, Entry>>>;

interface FeatureEntry {
  permitted: number;
  uvalues: string[];
  lvalues: string[];
  unused_uvalues: string[];
  unused_lvalues: string[];
  byupos: Record<string, Record<string, number>>;
}

const folder = process.argv[2] ?? sharedPath('validator/language-data');

function read<Entry>(file: string, key: string): Register<Entry> {
  return (JSON.parse(readFileSync(join(folder, file), 'utf8')) as Record<string, Register<Entry>>)[key];
}

const labels = read<{ permitted: number }>('deprels.json', 'deprels');
const markers = read<{ extends: string[] }>('edeprels.json', 'edeprels');
const features = read<FeatureEntry>('feats.json', 'features');
const auxiliaries = read<{ functions?: { function: string }[] }>('data.json', 'auxiliaries');
const spaced = read<unknown>('tospace.json', 'expressions');

function keysWhere<Entry>(entries: Record<string, Entry> | undefined, test: (entry: Entry) => boolean): string[] {
  return Object.entries(entries ?? {})
    .filter(([, entry]) => test(entry))
    .map(([key]) => key)
    .sort();
}

function featureRecord(entry: FeatureEntry): FeatureRecord {
  if (entry.permitted === 0) return null;
  const values = new Set([...entry.uvalues, ...entry.lvalues, ...entry.unused_uvalues, ...entry.unused_lvalues]);
  const byTag = Object.entries(entry.byupos).map(
    ([tag, counts]) => [tag, keysWhere(counts, (count) => count !== 0).join(' ')] as const,
  );
  return [[...values].sort().join(' '), Object.fromEntries(byTag)];
}

/** The registers use Perl's syntax, where `\w` knows all scripts and any punctuation may be escaped. */
function toJavaScriptPattern(perl: string): string {
  const word = '\\p{L}\\p{M}\\p{Nd}\\p{Pc}';
  let inClass = false;
  const pattern = perl.replace(/\\.|[[\]]/gu, (token) => {
    if (token === '[' || token === ']') inClass = token === '[';
    if (token === '\\w') return inClass ? word : `[${word}]`;
    return /^\\[^\p{L}\d]$/u.test(token) ? `\\u{${(token.codePointAt(1) ?? 0).toString(16)}}` : token;
  });
  return new RegExp(pattern, 'u').source;
}

function languageRecord(code: string): LanguageRecord {
  const bases = new Set(Object.values(markers[code] ?? {}).flatMap((marker) => marker.extends));
  const lemmasWith = (test: (role: string) => boolean): string[] =>
    keysWhere(auxiliaries[code], (entry) => (entry.functions ?? []).some((role) => test(role.function)));
  return {
    labels: keysWhere(labels[code], (entry) => entry.permitted > 0).join(' '),
    markers: Object.fromEntries(
      [...bases]
        .sort()
        .map((base) => [base, keysWhere(markers[code], (entry) => entry.extends.includes(base)).join(' ')]),
    ),
    features: Object.fromEntries(
      Object.entries(features[code] ?? {}).map(([name, entry]) => [name, featureRecord(entry)]),
    ),
    auxiliaries: lemmasWith((role) => role !== 'cop.PRON'),
    copulas: lemmasWith((role) => role.startsWith('cop.')),
    spaced: Object.keys(spaced[code] ?? {}).map(toJavaScriptPattern),
  };
}

const codes = [...new Set([labels, markers, features, auxiliaries, spaced].flatMap(Object.keys))].sort();
const table = {
  credit: 'Facts from the language registers of Universal Dependencies, kept by its contributors.',
  languages: Object.fromEntries(codes.map((code) => [code, JSON.stringify(languageRecord(code))])),
};
writeFileSync(join(PROJECT_ROOT, 'server/data/languages.json'), `${JSON.stringify(table, null, 1)}\n`);
const names = readFileSync(join(folder, 'names.tsv'), 'utf8').trim().split(/\r?\n/);
const named = {
  credit: table.credit,
  codes: Object.fromEntries(names.map((line) => line.split('\t', 2) as [string, string])),
};
writeFileSync(join(PROJECT_ROOT, 'server/data/language-names.json'), `${JSON.stringify(named, null, 1)}\n`);
console.error(`Wrote ${codes.length} languages.`);
