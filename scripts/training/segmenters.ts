/** The segmenters of the treebanks' models. That of `ko-ud` is made with its model. */
import type { Segmenter } from '../../server/src/formats/text/segmenter';
import { type Segmented, trainSegmenter } from '../../server/src/formats/text/train-segmenter';
import { KOREAN } from '../../server/src/languages/korean/support';
import { VIETNAMESE } from '../../server/src/languages/vietnamese/support';
import { segmentedSplit, type TreebankModel, wordSourcesOf } from './treebanks';
import { vietnameseDictionary } from './vietnamese-dictionary';

/** `silver` are sentences that the teacher has cut into words. */
export function segmenterOf(name: TreebankModel, silver: readonly Segmented[]): Segmenter {
  const training = [...wordSourcesOf(name).flatMap((source) => segmentedSplit(source).training), ...silver];
  return name === 'vi-vtb'
    ? trainSegmenter(VIETNAMESE, training, vietnameseDictionary())
    : trainSegmenter(KOREAN, training);
}
