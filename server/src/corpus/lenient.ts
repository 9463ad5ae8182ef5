/** Makes a system's file scorable although the text of some sentences differs from the gold file's. */
import { type SentenceSummary, summaryOf } from '../alignment/summary';
import { pairSentences } from '../alignment/pair-sentences';
import { headerOf, movable } from '../conllu/comments';
import { ConlluDocument } from '../conllu/document';
import { readSentence } from '../conllu/sentence';
import { tokensOf } from '../conllu/metadata';
import type { ScoredWord } from './align';

export interface Lenient {
  /** The system's text, in which each differing sentence has the gold text, in words that stand in for the system's. */
  readonly text: string;
  /** The gold sentences that count as wrong, by id or else by number. */
  readonly wrong: readonly string[];
  /** The system's sentences that the gold file does not have. */
  readonly extra: readonly string[];
}

/** No system writes this in a cell. */
const WRONG = '\ufffc';

export const isStandIn = ({ row }: ScoredWord): boolean => [row.deprel, row.upos, row.xpos, row.lemma].includes(WRONG);

function summariesOf({ blocks, layout }: ConlluDocument): SentenceSummary[] {
  return blocks.map(({ text }) => summaryOf(movable(text), layout)).filter(({ body }) => body.trim() !== '');
}

export function madeScorable(goldText: string, systemText: string): Lenient {
  const [gold, system] = [goldText, systemText].map((text) => new ConlluDocument(text));
  const [golds, systems] = [gold, system].map(summariesOf);
  const { origins, runOn } = pairSentences(golds, systems);
  const passages: Record<'gold' | 'system', number[]>[] = [];
  for (const index of golds.keys()) {
    passages.push(runOn.has(index - 1) ? passages[index - 1] : { gold: [], system: [] });
    passages[index].gold.push(index);
  }
  for (const [index, origin] of origins.entries()) if (origin !== undefined) passages[origin].system.push(index);

  const isReadable = ({ body }: SentenceSummary): boolean => {
    const { rows, strays } = readSentence(body, system.layout);
    return strays.length === 0 && rows.every(({ damaged, hasValidId }) => !damaged && hasValidId);
  };
  const allWrong = ({ body }: SentenceSummary): string => {
    const rowFor = (form: string, i: number): string => {
      const cells: Partial<Record<string, string>> = {
        ID: String(i + 1),
        FORM: form,
        HEAD: '_',
        DEPS: '_',
        MISC: '_',
      };
      return `${system.layout.names.map((name) => cells[name] ?? WRONG).join('\t')}\n`;
    };
    return `${tokensOf(readSentence(body, gold.layout))
      .map(({ form }, i) => rowFor(form, i))
      .join('')}\n`;
  };
  const lettersIn = (sentences: readonly SentenceSummary[]): string => sentences.map(({ letters }) => letters).join('');
  const wrong: string[] = [];
  const texts = [...new Set(passages)].flatMap((passage) => {
    const ours = passage.gold.map((index) => golds[index]);
    const theirs = passage.system.map((index) => systems[index]);
    if (lettersIn(ours) === lettersIn(theirs) && theirs.every(isReadable)) return theirs.map(({ body }) => body);
    wrong.push(...passage.gold.map((index) => golds[index].id ?? String(index + 1)));
    return ours.map(allWrong);
  });
  const extra = systems.flatMap(({ id }, index) => (origins[index] === undefined ? (id ?? String(index + 1)) : []));
  return { text: headerOf(systemText) + texts.join(''), wrong, extra };
}
