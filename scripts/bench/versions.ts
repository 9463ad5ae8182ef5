/** Versions of one treebank, as several people would make them. */
import { Random } from '../../server/src/parser/models/random';

const SHARE_CHANGED = 0.1;
const OTHER_VALUES = new Map([
  ['\tNOUN\t', '\tPROPN\t'],
  ['\tobj\t', '\tobl\t'],
]);

/** Gives a tenth of the nouns, and of the objects, another tag or label. */
export function withChanges(text: string, seed: number): string {
  const random = new Random(seed);
  return text.replace(/\t(NOUN|obj)\t/g, (cell) =>
    random.next() < SHARE_CHANGED ? (OTHER_VALUES.get(cell) ?? cell) : cell,
  );
}
