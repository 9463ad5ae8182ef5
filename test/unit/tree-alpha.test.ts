import { expect, test } from 'vitest';
import { ConlluDocument } from '../../server/src/conllu/document';
import { Random } from '../../server/src/parser/models/random';
import { agreementOf } from '../../server/src/team/agreement';
import { tablesAs } from '../../server/src/team/agreement-tables';
import { orderedTree, treeEditDistance } from '../../server/src/tree/edit-distance';
import { ko, vi } from '../support/fixtures';
import { sharedText, withData } from '../support/needs';

const agreementAmong = (texts: string[], names = ['a', 'b']) =>
  agreementOf(texts.map((text, i) => ({ name: names[i], documents: [new ConlluDocument(text)] })));

test("the distance in Zhang and Shasha's own example is 2", () => {
  const tree = (heads: number[], labels: string) =>
    orderedTree(
      [0, ...heads],
      [...`.${labels}`].map((letter) => letter.charCodeAt(0)),
    );
  // These are f(d(a c(b)) e) and f(c(d(a b)) e).
  const first = tree([0, 1, 2, 2, 4, 1], 'fdacbe');
  const second = tree([0, 1, 2, 3, 3, 1], 'fcdabe');
  expect([treeEditDistance(first, second), treeEditDistance(second, first), treeEditDistance(first, first)]).toEqual([
    2, 2, 0,
  ]);
});

test('the alpha over trees is as computed by hand', () => {
  const sentence = (id: number, label: string) => `# sent_id = ${id}\n1\tw${id}\t_\tX\t_\t_\t0\t${label}\t_\t_\n\n`;
  const [a, b] = ['xxy', 'xyy'].map((labels) => [...labels].map((label, id) => sentence(id, label)).join(''));
  // Two of six pairs within a sentence differ, and nine of all fifteen.
  expect(agreementAmong([a, b]).treeAlpha).toBeCloseTo(1 - 2 / 6 / (9 / 15));
});

withData('on the sentences of a treebank', () => {
  const randomly = (text: string, seed: number) => {
    const random = new Random(seed);
    const labels = text.match(/(?<=\t\d+\t)(?!root)[a-z:]+(?=\t)/g);
    const below = (count: number) => Math.floor(random.next() * count);
    return text.replace(/(^\d+\t.*\n)+/gm, (block) => {
      const rows = block
        .trimEnd()
        .split('\n')
        .map((row) => row.split('\t'));
      const arcOf = (id: number) =>
        id === rows.length ? [0, 'root'] : [id + 1 + below(rows.length - id), labels[below(labels.length)]];
      return rows.map((cells, i) => `${cells.toSpliced(6, 2, ...arcOf(i + 1)).join('\t')}\n`).join('');
    });
  };

  test.each(['ko_gsd/dev', 'vi_vtb/train'])(
    'it is near 0 for random head-final annotators, and 1 for equal ones: %s',
    (name) => {
      const text = sharedText(`treebanks/${name}.conllu`);
      const { treeAlpha, alpha } = agreementAmong([randomly(text, 1), randomly(text, 2)]);
      expect(Math.abs(treeAlpha)).toBeLessThan(0.15);
      expect(alpha.HEAD).toBeGreaterThan(0.15);
      expect(agreementAmong([text, text]).treeAlpha).toBe(1);
    },
  );
});

test("the tables lead with it, and users' text stays text", () => {
  const agreement = agreementAmong([vi() + ko(), vi('3.deprel=obl') + ko()], ['=an', 'b_&']);
  const csv = tablesAs('csv', agreement);
  const latex = tablesAs('latex', agreement);
  expect(csv.split('\n')[1]).toBe(`Whole trees,${agreement.treeAlpha.toFixed(3)}`);
  expect(csv).toContain(`"'=an / b_&",11,`);
  expect(latex).toContain('=an / b\\_\\symbol{38} & 11 & ');
  expect(latex).toContain('Pair (\\% the same)');
});
