/** What a query can ask about a word, an edge or a sentence, under Grew's names. Empty means that there is no value. */
import { attribute } from '../../conllu/attributes';
import { rangeBounds } from '../../conllu/row';
import { FEATURES } from '../../ud/universal';
import { INDEXED_COLUMNS, type IndexedSentence } from '../sentence-index';

/** An edge is known by its dependent, since a word has one head. */
export type Field = (sentence: IndexedSentence, word: number) => string;

/** Grew puts a node before the first word, as the head of the root. */
export const ANCHOR = 0;
export const ANCHOR_FORM = '__0__';
export const MISC_PREFIX = '__MISC__';

const FEATS = INDEXED_COLUMNS.indexOf('feats');
const MISC = INDEXED_COLUMNS.indexOf('misc');
/** Names that look like fields but that no word has, in Grew either. */
const NOT_FIELDS = new Set('id head feats misc deps label length delta phon cat pos'.split(' '));
/** A node's position, and the numbers of edges that leave it and reach it. */
export const COMPUTED_FIELDS: ReadonlyMap<string, Field> = new Map<string, Field>([
  ['__id__', (_, word) => String(word)],
  ['__out__', ({ heads }, word) => String(heads.filter((head, child) => child !== ANCHOR && head === word).length)],
  ['__in__', ({ heads }, word) => (word !== ANCHOR && heads[word] >= ANCHOR ? '1' : '0')],
]);

/** A name as FEATS or MISC spell it: `Number__psor` is `Number[psor]`. */
export function attributeName(name: string): string {
  return name.replace(MISC_PREFIX, '').replace(/(?<=[A-Za-z\d])__([a-z\d]+)$/, '[$1]');
}

export function isUniversalFeature(name: string): boolean {
  return FEATURES.has(name.replace(/\[.*/, ''));
}

export function nodeField(name: string): Field | undefined {
  if (/^__\w+__$/.test(name)) return COMPUTED_FIELDS.get(name);
  if (NOT_FIELDS.has(name)) return undefined;
  const field = wordField(name);
  const ofAnchor = name === 'form' ? ANCHOR_FORM : '';
  return (sentence, word) => (word === ANCHOR ? ofAnchor : field(sentence, word));
}

function wordField(name: string): Field {
  if (name === 'form') return (sentence, word) => sentence.form(word);
  const column = INDEXED_COLUMNS.findIndex((each) => each === name);
  if (column >= 0) return (sentence, word) => valueIn(sentence.cell(word, column));

  const spelled = attributeName(name);
  const inFeats: Field = (sentence, word) => attribute(sentence.cell(word, FEATS), spelled);
  const inMisc: Field = (sentence, word) => attribute(sentence.cell(word, MISC), spelled).normalize();
  if (name === 'wordform') return (sentence, word) => inMisc(sentence, word) || sentence.form(word);
  if (name === 'textform') return (sentence, word) => inMisc(sentence, word) || textForm(sentence, word);
  if (name.startsWith(MISC_PREFIX)) return inMisc;
  return isUniversalFeature(spelled) ? inFeats : (sentence, word) => inFeats(sentence, word) || inMisc(sentence, word);
}

function valueIn(cell: string): string {
  return cell === '_' ? '' : cell;
}

/** The first word of a multiword token has the token's form, and the others have `_`. */
function textForm(sentence: IndexedSentence, word: number): string {
  for (const range of sentence.ranges) {
    const [first, last] = rangeBounds(range);
    if (word >= first && word <= last) return word === first ? range.form.normalize() : '_';
  }
  return sentence.form(word);
}

const labelPart =
  (pattern: RegExp): Field =>
  (sentence, word) =>
    pattern.exec(valueIn(sentence.label(word)))?.[1] ?? '';

/** `comp:aux@tense` has the parts 1 = comp, 2 = aux and deep = tense. */
export const LABEL_PARTS: ReadonlyMap<string, Field> = new Map([
  ['1', labelPart(/^([^:@]*)/)],
  ['2', labelPart(/^[^:@]*:([^@]*)/)],
  ['deep', labelPart(/@(.*)/)],
]);

export const EDGE_FIELDS: ReadonlyMap<string, Field> = new Map<string, Field>([
  ['label', (sentence, word) => sentence.label(word)],
  ...LABEL_PARTS,
  ['length', ({ heads }, word) => String(Math.abs(word - heads[word]))],
  ['delta', ({ heads }, word) => String(word - heads[word])],
]);

/** The value of a comment such as `# sent_id = …`. */
export function metadataField(key: string): Field {
  return (sentence) => sentence.metadata.get(key) ?? '';
}
