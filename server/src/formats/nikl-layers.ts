/** The layers of a NIKL sentence that CoNLL-U has cells for. Reading and writing share them, so that each can tell what the other would make. */
import * as z from 'zod/mini';
import { morphemesOf } from '../languages/korean/morphemes';
import { oneLine } from './json';

export const NIKL_COMMENTS = { corpus: 'nikl_corpus', document: 'nikl_document', sentence: 'nikl_sentence' } as const;

export const Numeral = z.union([z.number(), z.string()]);
export const WordLayer = z.array(z.object({ id: Numeral, form: z.string() }));
export const MorphemeLayer = z.array(z.object({ form: z.string(), label: z.string(), word_id: Numeral }));

/** Empty for no value. */
export interface Cells {
  readonly form: string;
  readonly lemma: string;
  readonly xpos: string;
}

export function wordLayerOf(text: string, words: readonly Cells[]): object[] {
  let end = 0;
  return words.map(({ form }, i) => {
    const begin = Math.max(end, text.indexOf(form, end));
    end = begin + form.length;
    // Offsets count characters, as Python does.
    const [first, last] = [begin, end].map((offset) => [...text.slice(0, offset)].length);
    return { id: i + 1, form, begin: first, end: last };
  });
}

/** Where a word has more morphemes than tags, or fewer, the missing ones are empty. */
export function morphemeLayerOf(words: readonly Cells[]): object[] {
  const morphemes = words.flatMap(({ lemma, xpos }, i) => {
    const forms = lemma === '' ? [] : morphemesOf(lemma);
    const labels = xpos === '' ? [] : xpos.split('+');
    return Array.from({ length: Math.max(forms.length, labels.length) }, (_, position) => ({
      form: forms.at(position) ?? '',
      label: labels.at(position) ?? '',
      word_id: i + 1,
      position: position + 1,
    }));
  });
  return morphemes.map((morpheme, i) => ({ id: i + 1, ...morpheme }));
}

export function cellsIn(layer: z.infer<typeof MorphemeLayer>, word: number): Omit<Cells, 'form'> {
  const own = layer.filter((morpheme) => Number(morpheme.word_id) === word);
  const joined = (part: 'form' | 'label'): string => own.flatMap((morpheme) => oneLine(morpheme[part]) || []).join('+');
  return { lemma: joined('form'), xpos: joined('label') };
}
