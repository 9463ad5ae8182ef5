/** The sentences that the rules' examples start from. They are model-made. */
import { type Column, COLUMNS } from '../../server/src/conllu/columns';
import type { Example } from '../../server/src/rules/rule';

/** Cells are separated by spaces here, for legibility. */
function sentence(id: string, text: string, rows: string): string {
  return `# sent_id = ${id}\n# text = ${text}\n${rows.trim().replace(/^ +/gm, '').replaceAll(' ', '\t')}\n\n`;
}

const VIETNAMESE_ROWS = `
  1 Tôi tôi PRON Pro _ 2 nsubj _ _
  2 ăn ăn VERB V _ 0 root _ _
  3 cơm cơm NOUN N _ 2 obj _ _
  4 ở ở ADP Pre _ 5 case _ _
  5 nhà nhà NOUN N _ 2 obl _ SpaceAfter=No
  6 . . PUNCT . _ 2 punct _ _`;
const vi = sentence('v1', 'Tôi ăn cơm ở nhà.', VIETNAMESE_ROWS);

export const SAMPLES: Record<Example[0], { language: string; text: string }> = {
  vi: { language: 'vi', text: vi },
  two: { language: 'vi', text: vi + vi.replace('v1', 'v2') },
  ko: {
    language: 'ko',
    text: sentence(
      'k1',
      '동생은 벌써 숙제를 끝냈다.',
      `1 동생은 동생+은 NOUN NNG+JX _ 4 nsubj _ _
       2 벌써 벌써 ADV MAG _ 4 advmod _ _
       3 숙제를 숙제+를 NOUN NNG+JKO _ 4 obj _ _
       4 끝냈다 끝내+었+다 VERB VV+EP+EF _ 0 root _ SpaceAfter=No
       5 . . PUNCT SF _ 4 punct _ _`,
    ),
  },
  en: {
    language: 'en',
    text: sentence(
      'e1',
      "We don't sing.",
      `1 We we PRON PRP PronType=Prs 4 nsubj 4:nsubj|4:nsubj:xsubj _
       2-3 don't _ _ _ _ _ _ _ _
       2 do do AUX VBP Mood=Ind|VerbForm=Fin 4 aux 4:aux _
       3 n't not PART RB Polarity=Neg 4 advmod 4:advmod _
       4 sing sing VERB VB VerbForm=Inf 0 root 0:root SpaceAfter=No
       5 . . PUNCT . _ 4 punct 4:punct _`,
    ),
  },
};

/** The sample with the example's changes. A change to a cell applies to the first row with that id. */
export function exampleText([sample, ...changes]: Example): string {
  return changes.reduce<string>((text, change) => {
    if (typeof change !== 'string') return text.replace(change[0], () => change[1]);
    const [, id, column, value] = /^([\d-]+)\.(\w+)=(.*)$/s.exec(change) ?? [];
    return text.replace(new RegExp(`^${id}\t.*`, 'm'), (row) =>
      row
        .split('\t')
        .with(COLUMNS.indexOf(column as Column), value)
        .join('\t'),
    );
  }, SAMPLES[sample].text);
}
