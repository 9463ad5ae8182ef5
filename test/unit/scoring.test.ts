import { describe, expect, test } from 'vitest';
import { score } from '../../server/src/corpus/score';
import { ko, vi } from '../support/fixtures';
import { sharedText, withData } from '../support/needs';

/** A chain of words, of which the last `wrong` hang on the first instead. */
const chain = (length: number, wrong = 0) =>
  `${Array.from({ length }, (_, i) => `${i + 1}\tw\t_\tX\t_\t_\t${i >= length - wrong ? 1 : i}\t${i === 0 ? 'root' : 'dep'}\t_\t_\n`).join('')}\n`;

describe('scores', () => {
  test('by word and by sentence differ', () => {
    const { metrics, bySentence } = score(chain(10) + chain(45), chain(10, 1) + chain(45, 30));
    expect([metrics.LAS.f1.toFixed(1), bySentence.SentenceLAS.toFixed(1)]).toEqual(['43.6', '61.7']);
  });

  test('break the mistakes down', () => {
    const scores = score(ko() + vi(), ko('3.deprel=obl', '5.head=3') + vi('5.deprel=obl:tmod'));
    expect(scores.metrics).toMatchObject({
      UAS: { f1: 90.91 },
      LAS: { f1: 81.82 },
      LabelAccuracy: { f1: 90.91 },
      UASNoPunct: { f1: 100 },
    });
    expect(scores.bySentence.ExactMatch).toBe(50);
    expect(scores.confusions).toEqual([{ gold: 'obj', system: 'obl', count: 1 }]);
    expect(scores.relations).toContainEqual({
      relation: 'obj',
      gold: 2,
      system: 1,
      precision: 100,
      recall: 50,
      f1: 66.67,
    });
    // Observed 10/11; by chance 18/121.
    expect(scores.kappa.label).toBeCloseTo((10 / 11 - 18 / 121) / (1 - 18 / 121), 3);
  });

  test('of different texts show the first difference', () => {
    expect(() => score(ko(), ko('3.form=일을'))).toThrow(/숙제를[^]*일을/);
  });
});

withData("the official scorer's results", () => {
  test.each([
    ['cs', 'scoring/cs-gold.conllu', 'scoring/cs-system.conllu'],
    ['ko_gsd', 'treebanks/ko_gsd/dev.conllu', 'treebanks/ko_gsd/dev-2.10.conllu'],
  ])('are matched for %s', (name, gold, system) => {
    const { metrics } = score(sharedText(gold), sharedText(system));
    const rows = sharedText(`scoring/${name}.expected.txt`)
      .trim()
      .split('\n')
      .slice(2)
      .map((row) =>
        row
          .split('|')
          .map((cell) => cell.trim())
          .filter(Boolean),
      );
    expect(rows).toHaveLength(15);
    for (const [metric, ...figures] of rows) {
      const { precision, recall, f1, aligned } = metrics[metric];
      expect([metric, ...[precision, recall, f1, aligned].slice(0, figures.length)]).toEqual([
        metric,
        ...figures.map(Number),
      ]);
    }
  });
});
