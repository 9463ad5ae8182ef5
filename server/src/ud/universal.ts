const list = (words: string): ReadonlySet<string> => new Set(words.trim().split(/\s+/));

export const TAGS = list('ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X');

export const RELATIONS = list(`
  acl advcl advmod amod appos aux case cc ccomp clf compound conj cop csubj dep det discourse dislocated expl fixed
  flat goeswith iobj list mark nmod nsubj nummod obj obl orphan parataxis punct reparandum root vocative xcomp`);

export const FEATURES = list(`
  Abbr Animacy Aspect Case Clusivity Definite Degree Deixis DeixisRef Evident ExtPos Foreign Gender Mood NounClass
  NumType Number Person Polarity Polite Poss PronType Reflex Tense Typo VerbForm Voice`);

/** Labels of UD version 1 that version 2 only renamed. */
export const RENAMED_LABELS: ReadonlyMap<string, string> = new Map([
  ['dobj', 'obj'],
  ['nsubjpass', 'nsubj:pass'],
  ['csubjpass', 'csubj:pass'],
  ['auxpass', 'aux:pass'],
  ['mwe', 'fixed'],
  ['name', 'flat:name'],
  ['foreign', 'flat:foreign'],
]);

export const RENAMED_TAGS: ReadonlyMap<string, string> = new Map([['CONJ', 'CCONJ']]);

/** The universal part of a label: `nmod` in `nmod:poss`. */
export function baseOf(label: string): string {
  const colon = label.indexOf(':');
  return colon < 0 ? label : label.slice(0, colon);
}

/** The tag that a fixed expression in each function behaves as. */
export const EXTERNAL_TAGS = new Map(
  Object.entries({ case: 'ADP', mark: 'SCONJ', cc: 'CCONJ', advmod: 'ADV', det: 'DET', aux: 'AUX' }),
);
