import { describe, expect, test } from 'vitest';
import { Attention } from '../../client/webview/attention';
import { pairsText, readPairs } from '../../client/webview/morphemes';
import { applyEdits } from '../../server/src/conllu/edits';
import { sentenceNote, setSentenceNote, setWordNote, wordNote } from '../../server/src/conllu/notes';
import { readSentence } from '../../server/src/conllu/sentence';
import { diagramOf } from '../../server/src/diagram/model';
import { formsOnly, ko, rulesIn } from '../support/fixtures';

describe('attention', () => {
  const view = (version: number, label: string) => ({
    version,
    diagram: diagramOf(readSentence(formsOnly(ko())), {
      arcs: [
        { word: 1, head: 4, label, probability: 0.4 },
        { word: 2, head: 4, label: 'advmod', probability: 0.99 },
      ],
      guesses: [{ word: 3, column: 'lemma', value: '숙제', probability: 0.2 }],
    }),
  });

  test('goes from the least certain cell to the surest, and knows which suggestions were never in view', () => {
    const attention = new Attention();
    attention.follow(view(1, 'nsubj'), 0);
    expect([1, 2, 3, 4].map(() => attention.visitNext().node)).toEqual([2, 0, 1, 2]);
    attention.noteInView([0, 1]);
    attention.noteInView([0]);
    attention.noteActing();
    attention.noteInView([]);
    expect(attention.unseen).toEqual([1, 2]);
    attention.follow(view(2, 'obj'), 0);
    expect(attention.unseen).toEqual([0, 1, 2]);
  });

  test('lists the doubtful words from the next one on', () => {
    const attention = new Attention();
    attention.follow(view(1, 'nsubj'), 0);
    expect([0, 1, 2].map((node) => attention.doubtfulAfter(node))).toEqual([[2], [2, 0], [0]]);
  });

  test('marks what an edit has changed, until the next edit of another word', () => {
    const attention = new Attention();
    const changes = [view(1, 'nsubj'), view(2, 'obj'), view(2, 'obj'), view(3, 'obj'), view(4, 'obj')].map((each) => {
      attention.follow(each, each.version === 4 ? 1 : 0);
      return [...attention.changed];
    });
    expect(changes).toEqual([[], ['0 arc'], ['0 arc'], ['0 arc'], []]);
  });
});

test.each([
  ['동생/NNG+은/JX', 'NNG', { lemma: '동생+은', xpos: 'NNG+JX' }],
  ['동생/ㅜㅜㅎ+은/ㅓㅌ', 'NNG', { lemma: '동생+은', xpos: 'NNG+JX' }],
  ['가/ㅔㅍㅎ+다/ㄷㄹ', 'ncn', { lemma: '가+다', xpos: 'pvg+ef' }],
  ['C/SL++/SW+//SP', 'NNG', { lemma: 'C+++/', xpos: 'SL+SW+SP' }],
  ['동생/nn+은/cm', 'NN+CM', { lemma: '동생+은', xpos: 'NN+CM' }],
  ['동생/NNG+은', 'NNG', undefined],
])('the pairs %s are read', (text, usual, morphemes) => {
  expect(readPairs(text, [usual])).toEqual(morphemes);
  if (morphemes) expect(readPairs(pairsText(morphemes), [usual])).toEqual(morphemes);
});

test.each(['', 'obj | obl?', 'a\\p = 확인'])('the note "%s" is valid, reads back, and leaves no trace', (note) => {
  const edited = (text: string, value) => {
    const sentence = readSentence(text);
    return applyEdits(text, [...setSentenceNote(sentence, value), ...setWordNote(sentence.words[3], value)]);
  };
  const marked = readSentence(edited(ko(), note));
  expect([sentenceNote(marked), wordNote(marked.words[3]), rulesIn(marked.text)]).toEqual([note, note, []]);
  expect(edited(marked.text, null)).toBe(ko());
});
