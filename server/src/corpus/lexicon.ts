/** Each form of a treebank with its lemmas, tags and features. */
import { compareText } from '../conllu/attributes';
import type { Pausable } from '../host/slices';
import type { IndexedSentence } from './sentence-index';

export const LEXICON_COLUMNS = ['form', 'lemma', 'upos', 'xpos', 'feats'] as const;

/** The cells are as in CoNLL-U. */
export type Analysis = Readonly<Record<(typeof LEXICON_COLUMNS)[number], string>>;

export interface LexiconEntry extends Analysis {
  readonly count: number;
  /** The first occurrence with the words around it, in brackets. */
  readonly example: string;
}

const WORDS_OF_CONTEXT = 3;

/** A list for each form, the commonest first. Drafts and words without a tag or lemma do not count. */
export function* lexiconOf(sentences: Iterable<IndexedSentence>): Pausable<LexiconEntry[][]> {
  const forms = new Map<string, Map<string, LexiconEntry>>();
  for (const sentence of sentences) {
    for (let word = sentence.isDraft ? Infinity : 1; word <= sentence.length; word++) {
      const { form, lemma, upos, xpos, feats } = sentence.cellsOf(word);
      const key = [lemma, upos, xpos, feats].join('\t');
      if (key === '_\t_\t_\t_') continue;
      const entries = forms.get(form) ?? new Map<string, LexiconEntry>();
      const entry = entries.get(key) ?? {
        form,
        lemma,
        upos,
        xpos,
        feats,
        count: 0,
        example: exampleAt(sentence, word),
      };
      forms.set(form, entries.set(key, { ...entry, count: entry.count + 1 }));
    }
    yield;
  }
  const lists = Array.from(forms.values(), (entries) => ({
    entries: [...entries.values()].sort((a, b) => b.count - a.count),
    total: [...entries.values()].reduce((sum, { count }) => sum + count, 0),
  }));
  return lists
    .sort((a, b) => b.total - a.total || compareText(a.entries[0].form, b.entries[0].form))
    .map(({ entries }) => entries);
}

function exampleAt(sentence: IndexedSentence, word: number): string {
  const forms = [];
  for (
    let other = Math.max(1, word - WORDS_OF_CONTEXT);
    other <= Math.min(sentence.length, word + WORDS_OF_CONTEXT);
    other++
  )
    forms.push(other === word ? `[${sentence.form(other)}]` : sentence.form(other));
  return forms.join(' ');
}
