import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { halves, TREEBANKS } from '../../scripts/training/treebanks';
import { applyEdits } from '../../server/src/conllu/edits';
import { readSentence } from '../../server/src/conllu/sentence';
import { arcEdits, suggestionEdits } from '../../server/src/parser/suggestions/accept';
import { evaluate } from '../../server/src/parser/training/evaluate';
import { ParserTasks } from '../../server/src/service/parsing/parser-tasks';
import { findCycles, isTree, readHeads, rootsOf } from '../../server/src/tree/heads';
import { bundledModel, formsOnly, ko, vi, withoutTree } from '../support/fixtures';
import { withData } from '../support/needs';

const models = { 'ko-gsd': bundledModel('ko-gsd'), 'vi-vtb': bundledModel('vi-vtb') };
const tasks = new ParserTasks((name) => models[name]);
const columns = 'ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC'.split(' ');
const advise = (text: string, word = 0, model = 'ko-gsd') =>
  tasks.suggestAt({ model, settings: { language: model.slice(0, 2) }, columns }, text, word);
const accepted = (text: string, model = 'ko-gsd') =>
  applyEdits(text, suggestionEdits(readSentence(text), advise(text, 0, model).suggestions));
const headsIn = (text: string) => readHeads(readSentence(text));
const withArcs = (text: string, arcs) =>
  applyEdits(
    text,
    arcs.flatMap((arc) => arcEdits(readSentence(text), arc)),
  );

test('a crossing gets the same fix on both of its arcs, and punctuation is no head', () => {
  const crossed = ko('1.head=3');
  for (const word of [1, 2]) expect(advise(crossed, word).uncrossing).toMatchObject({ word: 1, head: 4 });
  expect(advise(crossed, 3).uncrossing).toBeUndefined();
  expect(advise(crossed, 1).heads.map(({ head }) => head)).not.toContain(5);
});

describe('suggestions', () => {
  test('complete a simple sentence, with tags and without', () => {
    expect(accepted(withoutTree(ko()))).toBe(ko());
    expect(headsIn(accepted(formsOnly(ko())))).toEqual(headsIn(ko()));
    expect(headsIn(accepted(formsOnly(vi()), 'vi-vtb'))).toEqual(headsIn(vi()));
  });

  test('keep every cell that is set, however unlikely', () => {
    const result = accepted(
      withoutTree(ko())
        .replace(/(MAG\t_)\t_\t_/, '$1\t0\t_')
        .replace(/(JKO\t_\t_)\t_/, '$1\tvocative'),
    );
    expect(readSentence(result).words.slice(1, 3)).toMatchObject([
      { head: '0', deprel: 'root' },
      { deprel: 'vocative' },
    ]);
    expect(isTree(headsIn(result))).toBe(true);
  });

  test('are the same for decomposed text', () => {
    expect(advise(withoutTree(ko()).normalize('NFD'), 3)).toEqual(advise(withoutTree(ko()), 3));
  });

  test.each([ko('4.head=3'), ko('1.head=0'), ko('3.head=9'), ko('3.head=1,4'), ko('3.head=3')])(
    'repair a tree with one change (%#)',
    (text) => {
      expect(withArcs(text, advise(text).repair)).toBe(ko());
    },
  );

  test('never add a cycle or a root, whatever the heads are', () => {
    fc.assert(
      fc.property(
        fc.array(fc.constantFrom('_', '_', '0', '1', '2', '3', '4', '5', '9'), { minLength: 5, maxLength: 5 }),
        fc.integer({ min: 1, max: 5 }),
        (drawn, word) => {
          const text = ko(...drawn.map((head, i) => `${i + 1}.head=${head}`));
          const { heads, repair } = advise(text, word);
          const before = headsIn(text);
          for (const result of [...heads.map((arc) => withArcs(text, [arc])), accepted(text)]) {
            expect(findCycles(before)).toEqual(expect.arrayContaining(findCycles(headsIn(result))));
            expect(rootsOf(headsIn(result)).length).toBeLessThanOrEqual(Math.max(1, rootsOf(before).length));
          }
          expect(isTree(headsIn(accepted(withArcs(text, repair))))).toBe(true);
        },
      ),
    );
  });
});

withData('the bundled models', () => {
  test.each([
    ['ko-gsd', 83.2, 81.3],
    ['ko-kaist', 89.1, 86.7],
    ['ko-ksl', 87.7, 86.9],
    ['vi-vtb', 73.3, 70.5],
  ])('%s keeps a held-out LAS of %d with tags and %d without, as its file says', (name, tagged, bare) => {
    const model = bundledModel(name);
    const { heldOut } = TREEBANKS[name].split();
    const measured = evaluate(model, heldOut);
    expect(measured.sentences).toBeGreaterThanOrEqual(300);
    expect(measured.tagged.LAS).toBeGreaterThanOrEqual(tagged);
    expect(measured.bare.LAS).toBeGreaterThanOrEqual(bare);
    expect(evaluate(model, halves(heldOut).reporting).tagged.UAS).toBeCloseTo(model.info.heldOut.tagged.UAS, 0);
  });
});

test('typographic quotes are punctuation, although the treebank has none', () => {
  const forms = ['Anh', 'nói', '“', 'tôi', 'không', 'biết', '”', '.'];
  const text = `${forms.map((form, i) => `${i + 1}\t${form}${'\t_'.repeat(8)}\n`).join('')}\n`;
  const { words } = readSentence(accepted(text, 'vi-vtb'));
  expect([words[2], words[6]]).toMatchObject(['“', '”'].map((lemma) => ({ lemma, upos: 'PUNCT', deprel: 'punct' })));
});
