import fc from 'fast-check';
import { expect, test } from 'vitest';
import { splitBlocks } from '../../server/src/conllu/blocks';
import { readSentence } from '../../server/src/conllu/sentence';
import { layOutArcs } from '../../server/src/diagram/arc-layout';
import { fittingLayout, LAYOUTS } from '../../server/src/diagram/layouts';
import { diagramOf } from '../../server/src/diagram/model';
import { estimateWidth } from '../../server/src/diagram/scene';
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
    Object.values(LAYOUTS).flatMap((layOut) => {
      const scene = layOut(diagramOf(readSentence(block.text)), estimateWidth);
      // In rows, a label is one of its word's columns.
      const words = scene.isRows ? scene.nodes.flatMap(({ texts }) => texts) : scene.nodes;
      const boxes = [...words, ...scene.tokens, ...scene.arcs.map(({ label }) => label)];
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
  test.each(TREEBANK_FILES.filter((path) => /(ko|vi)_.*dev\./.test(path)))(
    '25 words in rows fit 640 by 640 in %s',
    (path) => {
      const sentences = splitBlocks(sharedText(path)).map(({ text }) => readSentence(text));
      const sizes = sentences
        .filter(({ rows }) => rows.length <= 25)
        .map((sentence) => LAYOUTS.rows(diagramOf(sentence), estimateWidth))
        .map(({ width, height }) => Math.max(width, height));
      expect(Math.max(...sizes)).toBeLessThanOrEqual(640.01);
    },
  );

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

test('a long sentence brings the rows, and a short one does not bring the arcs back', () => {
  const rows = Array.from({ length: 25 }, (_, i) => `${i + 1}\tword\t_\tNOUN\t_\t_\t${i}\tnmod\t_\t_\n`);
  const [long, short] = [rows, rows.slice(0, 3)].map((lines) => diagramOf(readSentence(lines.join(''))));
  const side = { width: 560, height: 540 };
  expect(fittingLayout(short, estimateWidth, side, 'arcs')).toBe('arcs');
  expect(fittingLayout(long, estimateWidth, side, 'arcs')).toBe('rows');
  expect(fittingLayout(short, estimateWidth, side, 'rows')).toBe('rows');
  expect(fittingLayout(long, estimateWidth, { width: 1900, height: 220 }, 'rows')).toBe('arcs');
});
