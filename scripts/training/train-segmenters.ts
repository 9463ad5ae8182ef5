/** Rebuilds the bundled segmenters and sentence splitters. That of `ko-ud` is made with its model. */
import { join } from 'node:path';
import { type Segmented, trainSegmenter } from '../../server/src/formats/text/train-segmenter';
import { replaceFile } from '../../server/src/host/node/write-file';
import { KOREAN } from '../../server/src/languages/korean/support';
import { VIETNAMESE } from '../../server/src/languages/vietnamese/support';
import { wordF1 } from '../evaluation/segmentation';
import { PROJECT_ROOT } from '../paths';
import { teacherSentences } from './silver';
import { segmentedSplit, treebankModelsFor, wordSourcesOf } from './treebanks';
import { vietnameseDictionary } from './vietnamese-dictionary';
import { trainSplitter } from './splitters';

/** The teacher's words in the everyday sentences, and in so many parts of the raw text. */
const SILVER_PARTS = 1;

function vietnameseSilver(): Segmented[] {
  return ['everyday' as const, ...Array(SILVER_PARTS).keys()]
    .flatMap((part) => teacherSentences('vi', part))
    .map(({ forms }) => ({ forms, text: forms.join(' ') }));
}

for (const name of ['ko', 'vi'].flatMap(treebankModelsFor)) {
  const training = wordSourcesOf(name).flatMap((source) => segmentedSplit(source).training);
  const segmenter =
    name === 'vi-vtb'
      ? trainSegmenter(VIETNAMESE, [...training, ...vietnameseSilver()], vietnameseDictionary())
      : trainSegmenter(KOREAN, training);
  replaceFile(join(PROJECT_ROOT, 'server/models', `${name}.segmenter`), segmenter.encode());
  console.log(name, wordF1(segmenter, segmentedSplit(name).heldOut).toFixed(2));
}

for (const language of ['ko', 'vi'] as const)
  replaceFile(join(PROJECT_ROOT, 'server/models', `${language}.splitter`), trainSplitter(language).encode());
