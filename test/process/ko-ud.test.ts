/** The bundled model `ko-ud`, and the trees that it learns from. The sentences written here are model-made. */
import { describe, expect, test } from 'vitest';
import { pudTestSet } from '../../scripts/evaluation/accuracy';
import { bundledModel, bundledSegmenter } from '../../scripts/evaluation/held-out';
import { isValid } from '../../scripts/training/ko-ud/conversion';
import { filmReviews } from '../../scripts/training/ko-ud/reviews';
import { withFinerWords } from '../../scripts/training/ko-ud/variants';
import { halves, TREEBANKS, treebankModelsFor } from '../../scripts/training/treebanks';
import { Random } from '../../server/src/parser/models/random';
import { evaluate } from '../../server/src/parser/training/evaluate';
import { checkJson, headway } from '../support/cli';
import { sentencesIn } from '../support/convert';
import { folderWith } from '../support/fixtures';
import { sharedText, withData } from '../support/needs';

function draftOf(lines: string): string {
  const { stdout } = headway(['convert', '-', '--from', 'lines', '--lang', 'ko'], { input: lines });
  return headway(['parse', '-'], { input: stdout }).stdout;
}

const cellsOf = (text: string) =>
  sentencesIn(text)[0].words.map(({ form, upos, deprel }) => `${form} ${upos} ${deprel}`);
const formsOf = ({ tokens }) => tokens.map(({ form }) => form).join(' ');

describe('with nothing to go by', () => {
  test('it drafts news in the terms of UD', () => {
    expect(cellsOf(draftOf('정부는 서울에서 경제 정책을 발표했다.'))).toEqual([
      '정부는 NOUN nsubj',
      '서울에서 PROPN obl',
      '경제 NOUN compound',
      '정책을 NOUN obj',
      '발표했다 VERB root',
      '. PUNCT punct',
    ]);
  });

  test('it cuts off and tags the signs of informal text', () => {
    expect(cellsOf(draftOf('헐 진짜 재밌다ㅋㅋㅋ👍'))).toEqual([
      '헐 INTJ discourse',
      '진짜 ADV advmod',
      '재밌다 ADJ root',
      'ㅋㅋㅋ INTJ discourse',
      '👍 SYM discourse',
    ]);
  });

  test('a project file chooses it', () => {
    const cwd = folderWith({ 'headway.json': '{"model": "ko-ud"}', 'a.txt': '서울에서 왔어요ㅠㅠ\n' });
    headway(['convert', 'a.txt', '--from', 'lines', '--out', 'a.conllu'], { cwd });
    expect(cellsOf(headway(['parse', 'a.conllu'], { cwd }).stdout)).toEqual([
      '서울에서 PROPN obl',
      '왔어요 VERB root',
      'ㅠㅠ SYM discourse',
    ]);
  });
});

test.each([
  '@min_su| 최고|:((| #영화',
  '좋다|~|!!|^^;| 또| 볼래|ㅠ.ㅠ',
  '영화|.|아직도| 생각나|...|ㅎ',
  'ㄱ자로| 3~4일| 3.5점| a@example.org',
])('its segmenter cuts %s', (marked) => {
  expect(bundledSegmenter('ko-ud').words(marked.replaceAll('|', ''))).toEqual(marked.split(/\| ?/));
});

withData('its data', () => {
  test('every converted tree is valid, also with finer words, and no held-out sentence is learnt', () => {
    const { training, heldOut } = TREEBANKS['ko-ud'].split();
    const random = new Random(1);
    expect(training.length).toBeGreaterThan(35_000);
    expect([...training, ...heldOut].filter((example) => !isValid(example)).map(formsOf)).toEqual([]);
    expect(heldOut.filter((example) => !isValid(withFinerWords(example, random))).map(formsOf)).toEqual([]);

    const own = treebankModelsFor('ko').map((name) => TREEBANKS[name].split().heldOut);
    const held = new Set(own.flat().map(formsOf));
    expect(training.map(formsOf).filter((forms) => held.has(forms))).toEqual([]);
    const reported = own.flatMap((examples) => halves(examples).reporting).map(formsOf);
    expect(halves(heldOut).reporting.map(formsOf)).toEqual(reported);
  });
});

withData('on text that it has not learnt', () => {
  test('it gets 78% of the tags and 63 LAS on Korean-PUD from forms', () => {
    const { examples } = pudTestSet();
    const { bare } = evaluate(bundledModel('ko-ud'), examples);
    expect(bare.UPOS).toBeGreaterThanOrEqual(78);
    expect(bare.LAS).toBeGreaterThanOrEqual(63);
  });

  test.each([
    ['news', () => sharedText('text/ko-news.txt').split('\n')],
    ['film reviews', () => filmReviews().heldOut],
  ])('a draft of %s has no error, and under 0.5 warnings in 100 words', (_, lines) => {
    const draft = draftOf(lines().slice(-300).join('\n'));
    const words = sentencesIn(draft).flatMap((sentence) => sentence.words);
    const severities = checkJson(['-', '--lang', 'ko'], { input: draft }).map(({ severity }) => severity);
    expect(words.length).toBeGreaterThan(2000);
    expect(severities).not.toContain('error');
    expect(severities.filter((severity) => severity === 'warning').length).toBeLessThan(words.length / 200);
  });
});
