import type { Segmenter } from '../../server/src/formats/text/segmenter';
import { formEnds, type Segmented } from '../../server/src/formats/text/train-segmenter';

/** With the sentences given. */
export function wordF1(segmenter: Segmenter, sentences: readonly Segmented[]): number {
  const spans = (sentence: Segmented): string[] =>
    formEnds(sentence).map((end, i) => `${end - sentence.forms[i].length} ${end}`);
  let [right, total] = [0, 0];
  for (const sentence of sentences) {
    const [gold, found] = [
      new Set(spans(sentence)),
      spans({ text: sentence.text, forms: segmenter.words(sentence.text) }),
    ];
    right += found.filter((span) => gold.has(span)).length;
    total += gold.size + found.length;
  }
  return (200 * right) / total;
}
