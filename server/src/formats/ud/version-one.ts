/** Brings a sentence of UD version 1 up to date. It changes what version 2 has changed, and leaves other mistakes to the checker. */
import { attribute, withAttribute, withFeature } from '../../conllu/attributes';
import { applyEdits, type Edit, setArc, setCell } from '../../conllu/edits';
import type { Row } from '../../conllu/row';
import { readSentence, type Sentence } from '../../conllu/sentence';
import { RULES } from '../../rules/catalogue';
import { fixText } from '../../rules/fixer';
import type { CheckOptions } from '../../rules/options';
import { baseOf, RENAMED_LABELS } from '../../ud/universal';
import { REVIEW_MARK } from '../../rules/review-rules';

const PREDICATES = ['VERB', 'ADJ', 'ADV'];
/** Version 2 has the first word as the head of these. */
const HEAD_FIRST_RULES = [...RULES.keys()].filter((id) => id.startsWith('right-to-left'));

export function fromVersionOne(old: Sentence, options: CheckOptions): string {
  const read = (text: string): Sentence => readSentence(text, old.layout);
  const renamed = read(fixText(old.text, { options, unsafe: false, name: '' }).text);
  const edits = renamed.words.flatMap((word) => [...newArc(word, renamed, options), ...newTag(word, options)]);
  const text = applyEdits(renamed.text, edits);
  const result = read(fixText(text, { options, unsafe: true, rules: HEAD_FIRST_RULES, name: '' }).text);
  const isAligned = result.words.length === old.words.length;
  return applyEdits(
    result.text,
    isAligned ? result.words.flatMap((word, i) => oldValues(word, old.words[i], options)) : [],
  );
}

function newArc(word: Row, { words }: Sentence, { labels }: CheckOptions): Edit[] {
  const head = words.find(({ id }) => id === word.head);
  if (!head) return [];
  const relation = baseOf(word.deprel);
  if (relation === 'nmod' && word.deprel !== 'nmod:poss' && PREDICATES.includes(head.upos)) {
    const label = word.deprel.replace('nmod', 'obl');
    return setArc(word, word.head, labels.has(label) ? label : 'obl');
  }
  if (relation === 'neg') return setArc(word, word.head, word.upos === 'DET' ? 'det' : 'advmod');
  // Ellipsis is analysed quite differently now, so a person has to choose the head.
  if (relation === 'remnant') return setArc(word, word.head, 'conj');
  if ((relation !== 'cc' && relation !== 'punct') || word.position < head.position) return [];
  const next = words
    .slice(word.position)
    .find((other) => other.head === word.head && !['cc', 'punct'].includes(baseOf(other.deprel)));
  return next && baseOf(next.deprel) === 'conj' ? setArc(word, next.id, word.deprel) : [];
}

/** Where a label and a tag no longer go together, the label is the one that people chose with care. */
function newTag(word: Row, { language }: CheckOptions): Edit[] {
  const relation = baseOf(word.deprel);
  const lemma = (word.lemma === '_' ? word.form : word.lemma).toLowerCase();
  const registered = relation === 'cop' ? language.copulas : language.auxiliaries;
  if ((relation === 'cop' || relation === 'aux') && word.upos === 'VERB' && registered.has(lemma))
    return setCell(word, 'upos', 'AUX');
  return (relation === 'advmod' || relation === 'neg') && word.upos === 'X' ? setCell(word, 'upos', 'ADV') : [];
}

/** Keeps what the old tag and label said. A label that has only got a new name can be told from that name. */
function oldValues(word: Row, old: Row, { language }: CheckOptions): Edit[] {
  const isRenamed = [old.deprel.toLowerCase(), RENAMED_LABELS.get(old.deprel) ?? ''].some(
    (label) => baseOf(label) === baseOf(word.deprel),
  );
  let { misc } = word;
  if (!isRenamed) misc = withAttribute(misc, 'OrigDeprel', old.deprel);
  if (word.upos !== old.upos && ['VERB', 'X'].includes(old.upos)) misc = withAttribute(misc, 'OrigUpos', old.upos);
  if (old.deprel === 'remnant' && attribute(misc, REVIEW_MARK) === '') misc = withAttribute(misc, REVIEW_MARK, 'head');
  const isNegation = old.deprel === 'neg' && language.permitsFeature(word.upos, 'Polarity', 'Neg');
  const feats = isNegation ? withFeature(word.feats, 'Polarity', 'Neg') : word.feats;
  return [...setCell(word, 'feats', feats), ...setCell(word, 'misc', misc)];
}
