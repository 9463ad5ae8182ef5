/** The segmenter of `ko-ud`. It cuts as GSD and KSL do, and also cuts off the signs of informal text. */
import type { Segmenter } from '../../../server/src/formats/text/segmenter';
import { trainSegmenter } from '../../../server/src/formats/text/train-segmenter';
import { KOREAN } from '../../../server/src/languages/korean/support';
import { segmentedSplit } from '../treebanks';

export function udSegmenter(): Segmenter {
  const training = (['ko-ksl', 'ko-gsd'] as const).flatMap((source) => segmentedSplit(source).training);
  return trainSegmenter(KOREAN, training, new Map(), true);
}
