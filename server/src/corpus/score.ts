/** Attachment scores of a system's file against a gold file with the same words. */
import { splitBlocks } from '../conllu/blocks';
import { readLayout } from '../conllu/columns';
import { InputError } from '../conllu/input-error';
import { readSentence, type Sentence } from '../conllu/sentence';
import { baseOf } from '../ud/universal';

export type Scores = Record<'UPOS' | 'UAS' | 'LAS', number>;

function sentencesOf(text: string): Sentence[] {
  const layout = readLayout(text);
  return splitBlocks(text.normalize())
    .map((block) => readSentence(block.text, layout))
    .filter(({ words }) => words.length > 0);
}

/** Percentages. LAS ignores subtypes, as the official scorer does. */
export function score(goldText: string, systemText: string): Scores {
  const [gold, system] = [goldText, systemText].map(sentencesOf);
  if (gold.length === 0) throw new InputError('the gold file has no sentence');
  if (gold.length !== system.length)
    throw new InputError(`the files differ: ${gold.length} sentences against ${system.length}`);
  const right = { UPOS: 0, UAS: 0, LAS: 0 };
  let total = 0;
  gold.forEach(({ words }, index) => {
    const others = system[index].words;
    const differing = words.findIndex((word, i) => word.form !== others.at(i)?.form);
    if (differing >= 0 || words.length !== others.length) {
      const at = differing < 0 ? words.length : differing;
      throw new InputError(
        `the files differ in sentence ${index + 1}, word ${at + 1}: "${words.at(at)?.form ?? ''}" against "${others.at(at)?.form ?? ''}"`,
      );
    }
    words.forEach((word, i) => {
      const sameHead = word.head === others[i].head && word.head !== '_';
      total++;
      right.UPOS += Number(word.upos === others[i].upos);
      right.UAS += Number(sameHead);
      right.LAS += Number(sameHead && baseOf(word.deprel) === baseOf(others[i].deprel));
    });
  });
  const percent = (count: number): number => Number(((100 * count) / total).toFixed(2));
  return { UPOS: percent(right.UPOS), UAS: percent(right.UAS), LAS: percent(right.LAS) };
}
