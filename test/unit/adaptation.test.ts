import { describe, expect, test, vi } from 'vitest';
import { lemmaStyles } from '../../server/src/parser/adaptation/cells/lemma-styles';
import { splitBlocks } from '../../server/src/conllu/blocks';
import { applyEdits } from '../../server/src/conllu/edits';
import { readSentence } from '../../server/src/conllu/sentence';
import { chooseSample, outdoesQuick } from '../../server/src/parser/adaptation/finished';
import { chanceBy, fitLogistic, logit } from '../../server/src/parser/adaptation/logistic';
import { Precedents } from '../../server/src/parser/adaptation/precedents';
import { unreadAmong } from '../../server/src/parser/adaptation/unread';
import { sureOnly } from '../../server/src/parser/suggestions/accept';
import { Random } from '../../server/src/parser/models/random';
import { EMPTY_STATE } from '../../server/src/service/learning/adaptation-state';
import { EditLog } from '../../server/src/service/learning/edit-log';
import { changeBetween } from '../../server/src/service/learning/listing';
import { ParserTasks } from '../../server/src/service/parsing/parser-tasks';
import { bundledModel, formsOnly, ko, rulesIn, withoutTree } from '../support/fixtures';
import { ownStyle } from '../support/treebanks';

const model = bundledModel('ko-gsd');
const columns = 'ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC'.split(' ');
const job = { model: 'ko-gsd', settings: { language: 'ko' }, columns };

function annotator() {
  const tasks = new ParserTasks(() => model);
  const log = new EditLog();
  return {
    log,
    tasks,
    edit(before: string, after: string) {
      if (!log.retrace('a', before, new Set([after]))) {
        log.add({ file: 'a', before, after });
        log.decide(log.undecided, tasks.decisions(job, before, after));
      }
      tasks.setState({ ...EMPTY_STATE, corrections: log.corrections });
    },
    parse: (text: string) => applyEdits(text, tasks.accept(job, [{ text }])[0]),
  };
}

describe('a correction counts at once', () => {
  const bare = formsOnly(ko());
  const other = formsOnly(ownStyle(8));

  test.each([
    ['1.lemma=동생', { lemma: '동생' }],
    ['1.upos=PROPN', { upos: 'PROPN' }],
    ['1.xpos=_', { xpos: '_' }],
    ['1.feats=Case=Nom', { feats: 'Case=Nom' }],
    ['1.deprel=dislocated', { deprel: 'dislocated' }],
    ['1.head=3', { head: '3' }],
  ])('for the same word: %s', (change, expected) => {
    const { edit, parse } = annotator();
    const firstWord = () => readSentence(parse(other.replace('공부를', '운동을'))).words[0];
    expect(firstWord()).not.toMatchObject(expected);
    edit(bare, ko());
    edit(ko(), ko(change));
    expect(firstWord()).toMatchObject(expected);
  });

  test('for the same construction with other words', () => {
    const { edit, parse } = annotator();
    edit(ko(), ko('1.deprel=dislocated'));
    expect(readSentence(parse(formsOnly(ownStyle(1)))).words.map(({ deprel }) => deprel)).toEqual([
      'dislocated',
      'advmod',
      'obj',
      'root',
      'punct',
    ]);
  });

  test('until it is undone', () => {
    const { edit, parse } = annotator();
    const corrected = bare.replace('동생은\t_', '동생은\t동생');
    edit(bare, corrected);
    edit(corrected, bare);
    expect(parse(bare)).toBe(ko());
  });

  test('and goes into the share of suggestions that were kept', () => {
    const { edit, log, parse } = annotator();
    for (const text of [bare, formsOnly(ownStyle(1))]) edit(text, parse(text));
    expect(log.keptShares).toEqual([1]);
    edit(ko(), ko('1.upos=PROPN'));
    expect(log.keptShares).toEqual([49 / 50]);
  });
});

describe('confidence', () => {
  test('a sure head is written without its unsure label', () => {
    const arc = { word: 1, head: 4, label: 'nsubj', probability: 0.6, headProbability: 0.95 };
    const kept = (text: string, least: number) =>
      sureOnly(readSentence(text), { arcs: [arc], guesses: [] }, least).arcs;
    expect([0.5, 0.9, 0.99].map((least) => kept(withoutTree(ko()), least).at(0)?.label)).toEqual([
      'nsubj',
      '_',
      undefined,
    ]);
    expect(kept(ko('1.deprel=_'), 0.9)).toEqual([]);
  });

  test('head choices come in the order of their figures', () => {
    for (const word of [1, 2, 3]) {
      const figures = annotator()
        .tasks.choices(job, formsOnly(ko()), word)
        .heads.map(({ probability }) => probability);
      expect(figures).toEqual(figures.toSorted((a, b) => b - a));
    }
  });

  test('the regression recovers how often each group is right', () => {
    const random = new Random(1);
    const trials = Array.from({ length: 4000 }, (_, i) => ({
      inputs: [1, logit(0.99)],
      group: i % 2 ? 'odd' : 'even',
      isRight: random.next() < (i % 2 ? 0.5 : 0.95),
    }));
    const fitted = fitLogistic(trials, [
      { mean: 0, spread: 1 },
      { mean: 1, spread: 0.3 },
    ]);
    expect(chanceBy(fitted, trials[0].inputs, 'odd')).toBeCloseTo(0.5, 1);
    expect(chanceBy(fitted, trials[0].inputs, 'even')).toBeCloseTo(0.95, 1);
  });

  test('a stretch that agrees far better than the model expects counts as unread, and scattered sentences do not', () => {
    const unread = (differing: string) =>
      unreadAmong([...differing].map((count) => ({ differing: Number(count), expected: 2 })))
        .map(Number)
        .join('');
    expect(unread('2032003000001000000302')).toBe('0000000111111111111000');
  });
});

test('three topics and subjects are mended to a valid sentence', () => {
  const forms = '이 식당은 김치가 맛이 좋다 .'.split(' ');
  const rows = forms.map((form, i) => `${i + 1}\t${form}${'\t_'.repeat(8)}\n`);
  const parsed = annotator().parse(`# sent_id = 1\n# text = ${forms.join(' ')}\n${rows.join('')}\n`);
  expect(rulesIn(parsed)).toEqual([]);
});

test('a sample of a large treebank keeps its order, and nearly all its sentences as the treebank grows', () => {
  const all = Array.from({ length: 1100 }, (_, digest) => ({ digest, words: 10 }));
  const [before, after] = [1000, 1100].map((count) =>
    chooseSample(all.slice(0, count), 1000).map(({ digest }) => digest),
  );
  expect(before).toEqual(before.toSorted((a, b) => a - b));
  expect(after.filter((digest) => before.includes(digest)).length).toBeGreaterThan(80);
  expect(chooseSample(all, 10, (digest) => Number(digest === 7))).toEqual([all[7]]);
});

test('sentences between two distant edits are not taken for changed', () => {
  const blocks = (...forms: string[]) => splitBlocks(forms.map((form) => ko(`1.form=${form}`)).join(''));
  const { removed, added } = changeBetween(blocks('가', '나', '다', '라'), blocks('마', '나', '다', '바'));
  expect([removed, added].map((side) => side.map(({ text }) => readSentence(text).words[0].form))).toEqual([
    ['가', '라'],
    ['마', '바'],
  ]);
});

test('a sentence that was prepared is not parsed again, until something is learnt', () => {
  const read = vi.fn((sentences) => model.engine.score(sentences));
  const engine = { score: read };
  const counted = { info: model.info, engine };
  const tasks = new ParserTasks(() => counted);
  const bare = formsOnly(ko());
  tasks.prepare(job, bare);
  const [first] = tasks.suggest(job, [bare]);
  tasks.choices(job, bare, 1);
  expect(read).toHaveBeenCalledOnce();
  const corrections = tasks.decisions(job, ko(), ko('1.deprel=dislocated')).map(({ outcome }) => outcome);
  tasks.setState({ ...EMPTY_STATE, corrections });
  expect([first, ...tasks.suggest(job, [bare])].map(({ arcs }) => arcs[0].label)).toEqual(['nsubj', 'dislocated']);
});

test('where the model fits, it takes four mistakes on an ambiguous word to overrule it', () => {
  const precedents = new Precedents();
  const ranked = [
    { value: 'VERB', probability: 0.55 },
    { value: 'DET', probability: 0.45 },
  ];
  const firsts = [1, 2, 3, 4].map(() => {
    precedents.count([{ word: '이런', value: 'DET', weight: 0.25 }]);
    return precedents.revise({ word: '이런' }, ranked, () => true)[0].value;
  });
  expect(firsts).toEqual(['VERB', 'VERB', 'VERB', 'DET']);
});

test.each([
  ['have doubled', 0, 600, true],
  ['have tripled', 0, 900, false],
  ['have lost a third', 100, 300, true],
  ['have changed by half', 150, 450, false],
])('a thorough adaptation to 300 sentences, which %s', (_, from, to, stays) => {
  const digests = (first, end) => Array.from({ length: end - first }, (_, i) => first + i);
  const present = digests(from, to).map((digest) => ({ digest }));
  expect(outdoesQuick(new Set(digests(0, 300)), present)).toBe(stays);
});

test('only a Korean word may have a lemma that ends in 다', () => {
  const lemmasOf = (morphemes: string[], tags: string[]) => lemmaStyles(morphemes, tags).map(([, lemma]) => lemma);
  expect(lemmasOf(['먹', '고'], ['VV', 'EC'])).toContain('먹다');
  expect(new Set(lemmasOf(['cơm'], ['N']))).toEqual(new Set(['cơm']));
});
