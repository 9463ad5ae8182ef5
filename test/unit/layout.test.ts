import fc from 'fast-check';
import { expect, test } from 'vitest';
import { splitBlocks } from '../../server/src/conllu/blocks';
import { readSentence } from '../../server/src/conllu/sentence';
import { layOutArcs } from '../../server/src/diagram/arc-layout';
import { diagramOf } from '../../server/src/diagram/model';
import { estimateWidth } from '../../server/src/diagram/scene';
import { layOutTree } from '../../server/src/diagram/tree-layout';
import { damagedText } from '../support/arbitraries';
import { ko } from '../support/fixtures';
import { sharedText, TREEBANK_FILES, withData } from '../support/needs';

const SLACK = 0.01;
const overlap = (a, b) =>
  a.x + SLACK < b.x + b.width &&
  b.x + SLACK < a.x + a.width &&
  a.y + SLACK < b.y + b.height &&
  b.y + SLACK < a.y + a.height;

function faultsOf(text: string) {
  return splitBlocks(text).flatMap((block) =>
    [layOutArcs, layOutTree].flatMap((layOut) => {
      const scene = layOut(diagramOf(readSentence(block.text)), estimateWidth);
      const boxes = [...scene.nodes, ...scene.tokens, ...scene.arcs.map(({ label }) => label)];
      const isInside = ({ x, y, width, height }) =>
        x >= 0 && y >= 0 && x + width <= scene.width && y + height <= scene.height;
      return boxes.some((box, i) => !isInside(box) || boxes.some((other, j) => j < i && overlap(box, other)))
        ? [`${layOut.name} ${block.text}`]
        : [];
    }),
  );
}

test('nothing overlaps or sticks out, however broken the sentence', () => {
  fc.assert(fc.property(damagedText, (text) => faultsOf(text).length === 0));
});

withData('on the treebanks', () => {
  test.each(TREEBANK_FILES)('nothing overlaps in %s', (path) => {
    expect(faultsOf(sharedText(path))).toEqual([]);
  });
});

test('faulty and crossing arcs are marked in their labels', () => {
  const labels = (text: string) =>
    layOutArcs(diagramOf(readSentence(text)), estimateWidth)
      .arcs.map(({ label }) => label.text.replace('\ufe0e', ''))
      .sort();
  expect(labels(ko('4.head=3', '2.head=9'))).toEqual(['nsubj', 'punct', '⚠ 9? advmod', '⚠ obj', '⚠ root']);
  expect(labels(ko('1.head=3'))).toEqual(['obj', 'punct', 'root', '× advmod', '× nsubj']);
});
