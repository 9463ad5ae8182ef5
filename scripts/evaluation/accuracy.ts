/** The bundled models on their held-out sentences, and on text of other kinds. */
import { readFileSync } from 'node:fs';
import type { Segmented } from '../../server/src/formats/text/train-segmenter';
import { BUNDLED_MODELS, type BundledModel, bundledModelsFor } from '../../server/src/parser/models/bundled';
import { type Example, readExamples } from '../../server/src/parser/models/tokens';
import { evaluate } from '../../server/src/parser/training/evaluate';
import { sharedPath } from '../paths';
import { releasedFile, LAST_RELEASE } from '../releases';
import { languageOf } from '../training/raw-text';
import { halves, segmentedSplit, type TreebankModel, TREEBANKS, withTexts } from '../training/treebanks';
import { BUNDLED, type ModelSet, modelsIn } from './held-out';
import { klueText } from './replay';
import { sentenceF1, wordF1 } from './segmentation';
import { printTable } from './table';

export interface TestSet {
  readonly model: BundledModel;
  readonly name: string;
  readonly examples: readonly Example[];
  readonly texts: readonly Segmented[];
}

const COLUMNS = [
  'UAS, tags given',
  'LAS, tags given',
  'UAS, forms only',
  'LAS, forms only',
  'UPOS',
  'XPOS',
  'Lemmas',
  'Word F1',
  'Sentence F1',
];

/** The settings of `ko-ud` were chosen on so many sentences at the start of Korean-PUD. */
const PUD_TUNING_SENTENCES = 200;

export function pudTestSet(): TestSet {
  const text = readFileSync(sharedPath('projects/ko-pud.conllu'), 'utf8');
  const examples = readExamples(text).examples.slice(PUD_TUNING_SENTENCES);
  return { model: 'ko-ud', name: 'ko-pud', examples, texts: withTexts(examples, [text]) };
}

/** No setting was chosen on any of them. */
export function testSets(): TestSet[] {
  const setOf = (model: BundledModel, name: string, text: string): TestSet => {
    const { examples } = readExamples(text);
    return { model, name, examples, texts: withTexts(examples, [text]) };
  };
  const klue = klueText({ ud: true, draft: false });
  return [
    ...BUNDLED_MODELS.map((model) => ({
      model,
      name: 'held out',
      examples: halves(TREEBANKS[model].split().heldOut).reporting,
      texts: halves(segmentedSplit(model).heldOut).reporting,
    })),
    setOf(bundledModelsFor('ko')[0], 'KLUE', klue),
    pudTestSet(),
    setOf('vi-vtb', 'vi-reviews', readFileSync(sharedPath('projects/vi-reviews.conllu'), 'utf8')),
  ];
}

/** Without `ko-ud`, which has no teacher and is in no release. */
export function treebankTestSets(): (TestSet & { model: TreebankModel })[] {
  return testSets().flatMap(({ model, ...set }) => (model === 'ko-ud' ? [] : { ...set, model }));
}

function figures(models: ModelSet, { model, examples, texts }: TestSet): number[] {
  const { tagged, bare } = evaluate(models.model(model), examples);
  return [
    tagged.UAS,
    tagged.LAS,
    bare.UAS,
    bare.LAS,
    bare.UPOS,
    bare.XPOS,
    bare.Lemmas,
    wordF1(models.segmenter(model), texts),
    sentenceF1(models.splitter(languageOf(model)), texts),
  ];
}

export function accuracy(): void {
  printTable(
    ['Model', 'Sentences', ...COLUMNS],
    testSets().map((set) => [set.model, set.name, ...figures(BUNDLED, set)]),
  );
}

/** Over the models of the last release. */
export function gains(): void {
  const released = modelsIn((name) => releasedFile(LAST_RELEASE, name));
  const rows = treebankTestSets().map((set) => {
    const before = figures(released, set);
    return [set.model, set.name, ...figures(BUNDLED, set).map((value, i) => value - before[i])];
  });
  printTable(['Gain', 'Sentences', ...COLUMNS], rows);
}
