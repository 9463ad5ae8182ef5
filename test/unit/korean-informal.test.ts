/** Cutting informal Korean. The sentences are model-made. */
import { expect, test } from 'vitest';
import { Segmenter } from '../../server/src/formats/text/segmenter';
import { trainSegmenter } from '../../server/src/formats/text/train-segmenter';
import { KOREAN } from '../../server/src/languages/korean/support';

const SENTENCES = [{ text: '비가 온다.', forms: ['비가', '온다', '.'] }];
const stored = (isInformal: boolean) =>
  Segmenter.decode(trainSegmenter(KOREAN, SENTENCES, new Map(), isInformal).encode());

test('only a segmenter for informal text cuts off laughter and tears, also after it is stored', () => {
  expect(stored(true).words('좋다ㅋㅋ 슬퍼ㅠㅠ')).toEqual(['좋다', 'ㅋㅋ', '슬퍼', 'ㅠㅠ']);
  expect(stored(false).words('좋다ㅋㅋ 슬퍼ㅠㅠ')).toEqual(['좋다ㅋㅋ', '슬퍼ㅠㅠ']);
});

test('it keeps emoticons, mentions and hashtags whole', () => {
  expect(stored(true).words('@min_su 최고:(( ^_^; #영화')).toEqual(['@min_su', '최고', ':((', '^_^;', '#영화']);
});
