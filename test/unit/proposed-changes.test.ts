/** What Headway proposes brings no error into a valid sentence, and respects what was dismissed. */
import { expect, test } from 'vitest';
import { host } from '#host';
import { readSentence } from '../../server/src/conllu/sentence';
import { atOnce } from '../../server/src/host/slices';
import { loadedFile } from '../../server/src/workspace/loaded-file';
import { consistency } from '../../server/src/operations/reports';
import { cellDismissalKey } from '../../server/src/project/dismissals';
import { ko } from '../support/fixtures';

const usual = Array.from({ length: 30 }, (_, i) => ko(['k1', `s${i}`])).join('');
const rareTags = (odd: string, dismissed: string[] = []) => {
  const file = loadedFile('-', usual + odd, { fs: host.files, chosen: {}, project: undefined });
  const { children } = atOnce(consistency([file], () => new Map(dismissed.map((key) => [key, '']))));
  return children
    .filter(({ description }) => description === 'a rare UPOS')
    .flatMap((each) => each.children[1].children);
};

test('a rare tag gets a ✓ only if the sentence stays valid', () => {
  expect(rareTags(ko('3.upos=PROPN'))).toMatchObject([{ fix: { action: { value: 'NOUN' } } }]);
  expect(rareTags(ko('3.upos=ADV', '3.deprel=advmod'))).toMatchObject([{ fix: undefined }]);
});

test('a rare tag whose hint was dismissed is not listed', () => {
  const odd = ko('3.upos=PROPN');
  expect(rareTags(odd, [cellDismissalKey(readSentence(odd), 3, 'upos')])).toEqual([]);
});
