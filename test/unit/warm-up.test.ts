import { expect, test } from 'vitest';
import { OpenFile } from '../../server/src/service/document/open-file';
import { warmUpSentences } from '../../server/src/service/parsing/warm-up';
import { ko, withoutTree } from '../support/fixtures';

const warmUpOn = (text) => [...warmUpSentences(new OpenFile('file:///a.conllu', 'a.conllu', 1, text))];

test('a parser warms up on tagged, untagged and mistagged words', () => {
  const texts = warmUpOn(ko());
  const marksIn = (text) => text.split('\tPUNCT\t').length - 1;
  expect(texts[0]).toBe(withoutTree(ko()));
  expect(new Set(texts.map((text) => marksIn(text) - marksIn(ko())))).toEqual(new Set([0, -1, 2]));
});

test('a file without words gives nothing to warm up on', () => {
  expect(warmUpOn('# text = 비\n\n')).toEqual([]);
});
