import { describe, expect, test } from 'vitest';
import { baseAnalysesOf } from '../../server/src/parser/adaptation/base-analysis';
import { countRewrites, rewritten } from '../../server/src/parser/adaptation/cells/morpheme-rewrites';
import { rerank, trainReranker } from '../../server/src/parser/adaptation/cells/tag-reranker';

/** One word, from the guessed and the written `lemma upos xpos`. */
function sentence(form, guessed, written = '  ') {
  const cells = (text) =>
    Object.fromEntries(['lemma', 'upos', 'xpos'].map((column, i) => [column, text.split(' ')[i]]));
  const tokens = [{ form, feats: '', ...cells(written) }];
  const guesses = (_, column) => (column === 'feats' ? [] : [{ value: cells(guessed)[column], probability: 0.9 }]);
  return { tokens, analyses: baseAnalysesOf(tokens, { guesses }), index: 0 };
}

describe('rewrites of morphemes', () => {
  const counted = (pairs, amount = 1, counts = new Map()) => {
    for (const [guessed, written] of pairs) countRewrites(counts, guessed.split('+'), written.split('+'), amount);
    return counts;
  };
  const pairs = [
    ['하+았+다', '하+였+다'],
    ['가+았+다', '가+았+다'],
    ['이날+은', '이+날+은'],
  ];
  const lemmaFor = (guessed) => rewritten(counted(pairs), guessed.split('+'))?.lemma;

  test('depend on the morpheme before', () => {
    expect([lemmaFor('공부+하+았+고'), lemmaFor('가+았+고')]).toEqual(['공부+하+였+고', undefined]);
  });

  test('divide a morpheme', () => {
    expect(lemmaFor('이날+도')).toBe('이+날+도');
  });

  test('can be taken back', () => {
    expect(counted(pairs, -1, counted(pairs)).size).toBe(0);
  });

  test('reach a word with another stem and ending', () => {
    const finished = Object.entries({ 일: '다', 말: '고', 공부: '지만', 운동: '는데', 청소: '으나', 노래: '어요' }).map(
      ([stem, ending]) =>
        sentence(
          `${stem}했${ending}`,
          `${stem}+하+았+${ending} VERB NNG+XSV+EP+EC`,
          `${stem}+하+였+${ending} VERB NNG+XSV+EP+EC`,
        ),
    );
    const open = sentence('여행했던', '여행+하+았+던 VERB NNG+XSV+EP+ETM', ' VERB NNG+XSV+EP+ETM');
    expect(rerank(trainReranker(finished), open, 'lemma')[0].value).toBe('여행+하+였+던');
  });
});

test('where UPOS follows from the Sejong tags, a tag that no finished sentence has is suggested', () => {
  const finished = [
    sentence('집에', '집+에 ADV NNG+JKB', '집+에 NOUN NNG+JKB'),
    sentence('먹어서', '먹+어서 ADV VV+EC', '먹+어서 VERB VV+EC'),
    sentence('서울로', '서울+로 ADV NNP+JKB', '서울+로 PROPN NNP+JKB'),
    sentence('그리고', '그리고 ADV MAJ', '그리고 CCONJ MAJ'),
  ];
  expect(rerank(trainReranker(finished), sentence('나에게', '나+에게 ADV NP+JKB'), 'upos')[0].value).toBe('PRON');
});
