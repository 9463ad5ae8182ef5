import fc from 'fast-check';
import { expect, test } from 'vitest';
import { splitBlocks } from '../../server/src/conllu/blocks';
import { readSentence } from '../../server/src/conllu/sentence';
import { layOutArcs } from '../../server/src/diagram/arc-layout';
import { fittingLayout, LAYOUTS } from '../../server/src/diagram/layouts';
import { diagramOf } from '../../server/src/diagram/model';
import { estimateWidth } from '../../server/src/diagram/scene';
import { damagedText } from '../support/arbitraries';
import { formsOnly, ko, vi } from '../support/fixtures';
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
      const scene = layOut(diagramOf(readSentence(block.text)), estimateWidth, { width: 460, height: 500 });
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

/** The straight stretches of a path, each as its axis, its place across that axis, and its two ends. */
function stretchesOf(path: string) {
  let x = 0;
  let y = 0;
  return path.split(/ (?=[A-Z])/).flatMap((command) => {
    const [name, ...numbers] = command.split(' ');
    const fromX = x;
    const fromY = y;
    if (name === 'H') x = Number(numbers[0]);
    else if (name === 'V') y = Number(numbers[0]);
    else [x, y] = numbers.slice(-2).map(Number);
    if (name === 'H') return [{ axis: name, at: y, low: Math.min(fromX, x), high: Math.max(fromX, x) }];
    return name === 'V' ? [{ axis: name, at: x, low: Math.min(fromY, y), high: Math.max(fromY, y) }] : [];
  });
}

/** The pairs of stretches that belong to different heads and meet in the given way. */
function meetingLines(diagram, width: number, meet) {
  const { arcs, spines } = LAYOUTS.rows(diagram, estimateWidth, { width, height: 700 });
  const stretches = [
    ...arcs.flatMap(({ arc, path, trunk = '' }) =>
      stretchesOf(`${trunk} ${path}`.trim()).map((each) => ({ ...each, head: arc.head, node: arc.node })),
    ),
    ...spines.flatMap(({ node, path }) => stretchesOf(path).map((each) => ({ ...each, head: node }))),
  ];
  return stretches.flatMap((a) => stretches.filter((b) => a.head !== b.head && meet(a, b)).map((b) => [a, b]));
}

const lieOnEachOther = (a, b) =>
  a.axis === b.axis && Math.abs(a.at - b.at) < 3 && Math.min(a.high, b.high) - Math.max(a.low, b.low) > 0.2;

test('in rows, arcs of different heads never share a stretch of line, whatever the heads and the width', () => {
  const anyWord = fc.record({ head: fc.nat(30), edges: fc.array(fc.nat(30), { maxLength: 2 }) });
  fc.assert(
    fc.property(
      fc.array(anyWord, { minLength: 1, maxLength: 30, size: 'max' }),
      fc.integer({ min: 150, max: 1500 }),
      (words, width) => {
        const rows = words.map(({ head, edges }, i) => {
          const deps = edges.map((each) => `${each}:dep`).join('|') || '_';
          return `${i + 1}\tword\t_\tNOUN\t_\t_\t${head === 30 ? '_' : head}\tdep\t${deps}\t_\n`;
        });
        expect(meetingLines(diagramOf(readSentence(rows.join(''))), width, lieOnEachOther)).toEqual([]);
      },
    ),
  );
});

const MANY_FEATURES =
  '3.feats=Case=Acc|Definite=Def|Gender=Masc|Number=Plur|Person=3|Polite=Form|Poss=Yes|PronType=Prs|Typo=Yes';
const textOf = ({ texts }, column: string) =>
  texts.flatMap((each) => (each.column === column ? each.text : [])).join('');

test.each([280, 460, 700, 1600])('in rows %i wide, each row names its head and has its cells whole', (width) => {
  const diagram = diagramOf(readSentence(ko(MANY_FEATURES)));
  const scene = LAYOUTS.rows(diagram, estimateWidth, { width, height: 700 });
  const columns = ['upos', 'lemma', 'xpos', 'feats'];
  expect(columns.map((column) => textOf(scene.nodes[2], column))).toEqual(
    columns.map((each) => diagram.nodes[2][each]),
  );
  expect(textOf(scene.nodes[2], 'head')).toBe('← 4 끝냈다');
  expect(scene.width).toBeLessThanOrEqual(width + SLACK);
});

test.each(Object.keys(LAYOUTS))('a picture in the layout %s cuts nothing', (name) => {
  const lemma = `2.lemma=${'아주+'.repeat(20)}벌써`;
  const diagram = diagramOf(readSentence(ko(MANY_FEATURES, lemma, `1.form=${'동생'.repeat(12)}`)));
  const texts = LAYOUTS[name](diagram, estimateWidth).nodes.flatMap((node) => node.texts.map(({ text }) => text));
  expect(texts.filter((text) => text.includes('…'))).toEqual([]);
  expect(texts.join()).toContain('Typo=Yes');
});

test.each(Object.keys(LAYOUTS))('a suggested lemma is drawn in the layout %s, even if it repeats the form', (name) => {
  const guesses = [{ word: 1, column: 'lemma', value: 'tôi', probability: 1 }];
  const diagram = diagramOf(readSentence(formsOnly(vi())), { guesses });
  expect(textOf(LAYOUTS[name](diagram, estimateWidth).nodes[0], 'lemma')).toBe('tôi');
});

test.each(Object.keys(LAYOUTS))('the layout %s draws lemmas that repeat the forms only if it is told to', (name) => {
  const diagram = diagramOf(readSentence(vi()));
  const columnsOf = (drawn) => LAYOUTS[name](drawn, estimateWidth).nodes[1].texts.map(({ column }) => column);
  expect(columnsOf(diagram)).not.toContain('lemma');
  expect(columnsOf({ ...diagram, keepsLemmas: true })).toContain('lemma');
});

test.each([380, 1600])('in rows %i wide, an empty lemma among filled ones shows as empty', (width) => {
  const scene = LAYOUTS.rows(diagramOf(readSentence(vi('3.lemma=_'))), estimateWidth, { width, height: 700 });
  expect([1, 2].map((node) => textOf(scene.nodes[node], 'lemma'))).toEqual(['ăn', '_']);
});

withData('on the treebanks', () => {
  test.each(TREEBANK_FILES.filter((path) => /(ko|vi)_.*dev\./.test(path)))(
    '25 words in rows fit a width of 640 in %s',
    (path) => {
      const sentences = splitBlocks(sharedText(path)).map(({ text }) => readSentence(text));
      const widths = sentences
        .filter(({ rows }) => rows.length <= 25)
        .map((sentence) => LAYOUTS.rows(diagramOf(sentence), estimateWidth, { width: 640, height: 640 }).width);
      expect(Math.max(...widths)).toBeLessThanOrEqual(640 + SLACK);
    },
  );

  test('in rows, no lines of a projective tree cross, except where a word meets its own spine', () => {
    const cross = (a, b) =>
      a.axis === 'H' &&
      b.axis === 'V' &&
      a.node !== b.head &&
      a.low < b.at &&
      b.at < a.high &&
      b.low < a.at &&
      a.at < b.high;
    const diagrams = splitBlocks(sharedText('treebanks/vi_vtb/train.conllu')).map(({ text }) =>
      diagramOf(readSentence(text)),
    );
    const projective = diagrams.filter(({ arcs }) => !arcs.some(({ crossing }) => crossing));
    expect(projective.length).toBeGreaterThan(1000);
    expect(projective.flatMap((diagram) => meetingLines(diagram, 640, cross))).toEqual([]);
  });

  test.each(TREEBANK_FILES)('nothing overlaps in every fourth sentence of %s', (path) => {
    const sample = splitBlocks(sharedText(path)).filter((_, index) => index % 4 === 0);
    expect(faultsOf(sample.map(({ text }) => text).join(''))).toEqual([]);
  });
});

test('faulty and crossing arcs are marked in their labels', () => {
  const labels = (text: string) =>
    layOutArcs(diagramOf(readSentence(text)), estimateWidth)
      .arcs.map(({ label }) => label.text.replace('\ufe0e', ''))
      .sort();
  expect(labels(ko('4.head=3', '2.head=9'))).toEqual(['nsubj', 'punct', '⚠ 9? advmod', '⚠ obj', '⚠ root']);
  expect(labels(ko('1.head=_', '2.head=_', '2.deprel=_'))).toEqual(['? nsubj', 'obj', 'punct', 'root']);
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
