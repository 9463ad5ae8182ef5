/** What UD's registers permit in each language. `npm run update-languages` makes the table. */
import table from '../../data/languages.json';
import { messageLanguage } from '../base/message-language';
import { groupBy } from '../base/tally';
import { splitItem } from '../conllu/attributes';
import { type Inventory, itemsIn } from './inventory';
import { baseOf, RELATIONS } from './universal';

/** The code for "no particular language". */
export const UNIVERSAL = 'ud';

/** Lists of labels, tags and values are joined by spaces, which none of them contains. */
export interface LanguageRecord {
  readonly labels: string;
  /** The case markers that may extend each relation in an enhanced label. */
  readonly markers: Record<string, string>;
  readonly features: Record<string, FeatureRecord>;
  readonly auxiliaries: readonly string[];
  readonly copulas: readonly string[];
  /** Patterns, in JavaScript's syntax, for the words that may contain a space. */
  readonly spaced: readonly string[];
}

/** `null` for a feature that is documented but not permitted; otherwise all its values, and those of each tag. */
export type FeatureRecord = [values: string, byTag: Record<string, string>] | null;

export interface Feature {
  readonly permitted: boolean;
  readonly values: ReadonlySet<string>;
  readonly valuesByTag: ReadonlyMap<string, ReadonlySet<string>>;
}

// Each record is stored as JSON text, so that start-up pays only for the languages in use.
const RECORDS: ReadonlyMap<string, string> = new Map(Object.entries(table.languages));
const NOTHING: LanguageRecord = { labels: '', markers: {}, features: {}, auxiliaries: [], copulas: [], spaced: [] };
const loaded = new Map<string, Language>();

const setOf = (list: string): ReadonlySet<string> => new Set(list === '' ? [] : list.split(' '));
const mapOf = <A, B>(record: Record<string, A>, convert: (value: A) => B): ReadonlyMap<string, B> =>
  new Map(Object.entries(record).map(([key, value]) => [key, convert(value)]));

export class Language {
  readonly labels: ReadonlySet<string>;
  readonly features: ReadonlyMap<string, Feature>;
  readonly auxiliaries: ReadonlySet<string>;
  readonly copulas: ReadonlySet<string>;
  private readonly markers: ReadonlyMap<string, ReadonlySet<string>>;
  private readonly spaced: readonly RegExp[];

  constructor(
    readonly code: string,
    private readonly record: LanguageRecord,
  ) {
    this.labels = code === UNIVERSAL ? RELATIONS : setOf(record.labels);
    this.features = mapOf(record.features, (feature) => ({
      permitted: feature !== null,
      values: setOf(feature?.[0] ?? ''),
      valuesByTag: mapOf(feature?.[1] ?? {}, setOf),
    }));
    this.auxiliaries = new Set(record.auxiliaries);
    this.copulas = new Set(record.copulas);
    this.markers = mapOf(record.markers, setOf);
    this.spaced = record.spaced.map((pattern) => new RegExp(`^(?:${pattern})$`, 'u'));
  }

  get name(): string {
    return languageName(this.code, messageLanguage);
  }

  /** With a project's features, such as `Case=Top`. One that the project names is permitted on all of `tags`. */
  withFeatures(inventory: Inventory, tags: Iterable<string>): Language {
    const usual = [...this.features].flatMap(([name, { values }]) => Array.from(values, (value) => `${name}=${value}`));
    const named = 'length' in inventory ? inventory : (inventory.add ?? []);
    const features: Record<string, FeatureRecord> = Object.fromEntries(
      Array.from(this.features.keys(), (name) => [name, null]),
    );
    for (const [name, items] of groupBy(itemsIn(inventory, usual), (item) => splitItem(item)[0])) {
      const valuesOf = (chosen: readonly string[]): string => chosen.map((item) => splitItem(item)[1]).join(' ');
      const on = (tag: string): string[] =>
        items.filter((item) => named.includes(item) || this.permitsFeature(tag, ...splitItem(item)));
      const byTag = Array.from(tags, (tag) => [tag, valuesOf(on(tag))] as const).filter(([, values]) => values !== '');
      features[name] = [valuesOf(items), Object.fromEntries(byTag)];
    }
    return new Language(this.code, { ...this.record, features });
  }

  permitsEnhancedLabel(label: string): boolean {
    if (label === 'ref' || this.labels.has(label)) return true;
    const base = baseOf(label);
    for (let colon = label.indexOf(':'); colon >= 0; colon = label.indexOf(':', colon + 1)) {
      if (!this.labels.has(label.slice(0, colon))) continue;
      const marker = label.slice(colon + 1);
      if (marker === 'xsubj' && (base === 'nsubj' || base === 'csubj')) return true;
      if (this.markers.get(base)?.has(marker)) return true;
    }
    return false;
  }

  permitsFeature(tag: string, name: string, value: string): boolean {
    const permitted = this.features.get(name)?.valuesByTag.get(tag);
    return this.code === UNIVERSAL || value.split(',').every((each) => permitted?.has(each));
  }

  permitsSpacesIn(word: string): boolean {
    // Replacing costs more than the patterns do, and is seldom needed.
    const plain = word.includes('\xa0') ? word.replaceAll('\xa0', ' ') : word;
    return this.spaced.some((pattern) => pattern.test(plain));
  }
}

export function languageCodes(): string[] {
  return [...RECORDS.keys()];
}

export function isRegistered(code: string): boolean {
  return code === UNIVERSAL || RECORDS.has(code);
}

/** A language that is not registered permits nothing. */
export function getLanguage(code: string): Language {
  let language = loaded.get(code);
  if (!language) {
    const record = RECORDS.get(code);
    language = new Language(code, record === undefined ? NOTHING : (JSON.parse(record) as LanguageRecord));
    if (isRegistered(code)) loaded.set(code, language);
  }
  return language;
}

const names = new Map<string, string>();

export function languageName(code: string, locale = 'en'): string {
  if (code === UNIVERSAL) return 'UD';
  if (!isRegistered(code)) return code;
  const key = `${locale} ${code}`;
  if (!names.has(key)) names.set(key, new Intl.DisplayNames([locale], { type: 'language' }).of(code) ?? code);
  return names.get(key) ?? code;
}
