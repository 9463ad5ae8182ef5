/** Rebuilds the bundled segmenters and sentence splitters. */
import { join } from 'node:path';
import { trainSegmenter } from '../../server/src/formats/text/train-segmenter';
import { replaceFile } from '../../server/src/io/write-file';
import { BUNDLED_MODELS } from '../../server/src/parser/models/bundled';
import { wordF1 } from '../evaluation/segmentation';
import { PROJECT_ROOT } from '../paths';
import { segmentedSplit } from './treebanks';
import { vietnameseDictionary } from './vietnamese-dictionary';
import { trainSplitter } from './splitters';

for (const name of BUNDLED_MODELS) {
  const { training, heldOut } = segmentedSplit(name);
  const segmenter =
    name === 'vi-vtb' ? trainSegmenter('vi', training, vietnameseDictionary()) : trainSegmenter('ko', training);
  replaceFile(join(PROJECT_ROOT, 'server/models', `${name}.segmenter`), segmenter.encode());
  console.log(name, wordF1(segmenter, heldOut).toFixed(2));
}

for (const language of ['ko', 'vi'] as const)
  replaceFile(join(PROJECT_ROOT, 'server/models', `${language}.splitter`), trainSplitter(language).encode());
