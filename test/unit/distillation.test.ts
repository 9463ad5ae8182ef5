import { describe, expect, test, vi } from 'vitest';
import { cached } from '../../scripts/training/cache';
import { combined } from '../../scripts/training/ensemble';
import { upgradedKaist } from '../../scripts/training/kaist';
import { withTagsOfGsd } from '../../scripts/training/ksl';
import { nativeProducts } from '../../scripts/training/native/products';
import { Heap } from '../../server/src/parser/neural/heap';
import { Random } from '../../server/src/parser/models/random';
import { bundledModel, folderWith } from '../support/fixtures';

test('a step of training runs again when its recipe changes, and only then', () => {
  vi.stubEnv('HEADWAY_TRAINING_CACHE', folderWith({}));
  expect(cached('step', { epochs: 1 }, () => 'first')).toBe('first');
  expect(cached('step', { epochs: 1 }, () => 'again')).toBe('first');
  expect(cached('step', { epochs: 2 }, () => 'longer')).toBe('longer');
  vi.unstubAllEnvs();
});

describe('the teacher together with a parser', () => {
  const shares = (entries) => new Map(entries.map(([value, share]) => [value, Math.log(share)]));
  const word = (heads, labels) => ({
    heads: shares([...heads, [-1, 1e-6]]),
    labels: new Map(heads.map(([head]) => [head, shares([...labels, ['dep', 1e-6]])])),
    upos: shares([['NOUN', 1]]),
    xpos: shares([['N', 1]]),
  });
  const sentence = {
    forms: ['Tôi', 'ăn', 'cơm'],
    choices: () => [
      word(
        [
          [3, 0.7],
          [2, 0.3],
        ],
        [
          ['nmod', 0.8],
          ['obl', 0.2],
        ],
      ),
      word([[0, 1]], [['root', 1]]),
      word([[2, 1]], [['obj', 1]]),
    ],
  };
  const mixed = (weights) => combined(bundledModel('vi-vtb').engine.members, [sentence], weights)[0];

  test("keeps the teacher's doubts as soft targets", () => {
    expect(mixed({ teacher: 1, parser: 0 })).toMatchObject({
      heads: [expect.anything(), 3, 0, 2],
      labels: ['', 'nmod', 'root', 'obj'],
      otherHeads: [{ word: 1, value: 2, share: expect.closeTo(0.3) }],
      otherLabels: [{ word: 1, value: 'obl', share: expect.closeTo(0.2) }],
    });
  });

  test('lets a sure parser settle them', () => {
    expect(mixed({ teacher: 0.5, parser: 0.5 }).heads.slice(1)).toEqual([2, 0, 2]);
  });
});

test("KSL takes GSD's analysis of names, numbers and signs, and of nothing else", () => {
  const sentence = (...rows: string[]) => ({
    tokens: rows.map((row) => row.split(' ')).map(([form, upos, xpos]) => ({ form, upos, xpos })),
  });
  const ksl = sentence('마포 NOUN NF', '3 NOUN NNG', '있다 AUX VX+EF', '집 NOUN NNG');
  const gsd = sentence('마포 PROPN NNP', '3 NUM SN', '있다 VERB VX+EF', '집 ADV MAG');
  expect(withTagsOfGsd([ksl], [gsd])).toEqual([sentence('마포 NOUN NNP', '3 NUM SN', '있다 AUX VX+EF', '집 NOUN NNG')]);
});

const native = nativeProducts();

test.skipIf(!native).each([
  [1, 8, 8],
  [7, 24, 72],
  [301, 136, 40],
])('native products of %i by %i by %i are those of WebAssembly, to the precision of bfloat16', (rows, depth, width) => {
  const [expected, found] = [false, true].map((isNative) => {
    const heap = new Heap();
    const kernels = isNative ? native(heap.kernels) : heap.kernels;
    const random = new Random(1);
    const filled = (length: number) => {
      const at = heap.allocate(length);
      heap.view(at, length).forEach((_, i, values) => {
        values[i] = random.next() - 0.5;
      });
      return at;
    };
    const [left, weights, right, product, outer] = [
      rows * depth,
      width * depth,
      rows * width,
      rows * width,
      depth * width,
    ].map(filled);
    const packed = heap.allocate(width * depth);
    kernels.pack(packed, weights, depth, width, 1, depth);
    kernels.multiply(product, left, packed, rows, depth, width);
    kernels.addOuterProducts(outer, left, right, rows, depth, width, heap.allocate(rows * (depth + width)));
    return [...heap.view(product, rows * width), ...heap.view(outer, depth * width)];
  });
  expect(Math.hypot(...found.map((value, i) => value - expected[i])) / Math.hypot(...expected)).toBeLessThan(0.01);
});

test("Kaist's old auxiliaries become today's, or ordinary words", () => {
  const sentence = (...rows: string[]) => {
    const cells = rows.map((row) => row.split(' '));
    return {
      tokens: cells.map(([form, lemma, upos, xpos]) => ({ form, lemma, upos, xpos, feats: '' })),
      heads: [-1, ...cells.map((row) => Number(row[4]))],
      labels: ['', ...cells.map((row) => row[5])],
    };
  };
  const current = sentence('먹고 먹+고 VERB pvg+ecx 0 root', '있다 있 AUX px+ef 1 aux');
  const old = sentence(
    '먹게 먹+게 VERB pvg+ecx 0 root',
    '되고 되+고 AUX px+ecx 1 aux',
    '있을 있+ㄹ AUX px+etm 1 aux',
    '수 수 NOUN nbn 1 aux',
  );
  expect(upgradedKaist([old], [current])).toEqual([
    sentence(
      '먹게 먹+게 VERB pvg+ecx 0 root',
      '되고 되+고 VERB px+ecx 1 compound',
      '있을 있 AUX px+etm 1 aux',
      '수 수 NOUN nbn 1 obl',
    ),
  ]);
});
