/** The drafts of a treebank, with the least certain first. */
import { t } from '@vscode/l10n';
import { isDraft } from '../conllu/status';
import type { Sentence } from '../conllu/sentence';
import type { OpinionArcs } from '../parser/suggestions/opinions';
import type { Prediction } from '../parser/suggestions/prediction';
import type { OpenFile } from '../service/document/open-file';
import type { SecondOpinion } from '../service/parsing/second-opinion';
import { PlaceMaker, type Places } from '../service/treebank/places';
import type { Predictions } from './predictions';

export interface RatedDraft {
  readonly file: OpenFile;
  readonly index: number;
  /** The number of its arcs that are expected to be wrong. */
  readonly doubt: number;
  /** The least certain word. */
  readonly word: number;
  /** Set if the second opinion has the sentence. */
  readonly hasOpinion: boolean;
}

/** A second opinion that differs halves an arc's chance, and one that agrees halves the doubt. */
function doubtsIn({ words }: Sentence, prediction: Prediction | undefined, arcs: OpinionArcs): number[] {
  return words.map(({ head, deprel }, i) => {
    const own = prediction?.[i];
    const ofLabel =
      own?.head === Number(head) ? (own.labels.find(({ value }) => value === deprel)?.probability ?? 0) : 1;
    const chance = own ? (own.heads[Number(head)] ?? 0) * ofLabel : 0.5;
    const arc = arcs.at(i);
    if (!arc) return 1 - chance;
    return arc.head === Number(head) ? (1 - chance) / 2 : 1 - chance / 2;
  });
}

export async function rateDrafts(
  files: readonly OpenFile[],
  predictions: Predictions,
  opinion: SecondOpinion | undefined,
): Promise<RatedDraft[]> {
  const draftsNow = (): { file: OpenFile; index: number; text: string }[] =>
    files.flatMap((file) =>
      file.document.blocks.flatMap(({ text }, index) => (isDraft(text) ? { file, index, text } : [])),
    );
  await predictions.fetch(draftsNow());
  return draftsNow()
    .flatMap(({ file, index, text }) => {
      const sentence = file.sentence(index)?.sentence;
      if (!sentence?.words.length) return [];
      const arcs = opinion?.arcsFor(sentence) ?? [];
      const doubts = doubtsIn(sentence, predictions.of(text), arcs);
      return {
        file,
        index,
        doubt: doubts.reduce((sum, each) => sum + each, 0),
        word: doubts.indexOf(Math.max(...doubts)) + 1,
        hasOpinion: arcs.some(Boolean),
      };
    })
    .sort((a, b) => b.doubt - a.doubt);
}

export function draftList(drafts: readonly RatedDraft[]): Places {
  const maker = new PlaceMaker();
  for (const { file, index, doubt, word } of drafts)
    maker.add(file, index, [word], {
      isOfSentence: true,
      value: t('Arcs that may be wrong: {0}', doubt.toFixed(1)),
      note: t('The marked word is the least certain. Press Enter to read the sentence in the diagram.'),
    });
  return maker.list({
    title: t('Drafts'),
    summary: t('Drafts: {0}. The least certain come first.', drafts.length.toLocaleString()),
    fields: [],
    groupBy: [],
    isWork: true,
  });
}
