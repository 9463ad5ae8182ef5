import { expect, test } from 'vitest';
import { ConlluDocument } from '../../server/src/conllu/document';
import { tally } from '../../server/src/base/tally';
import { atOnce } from '../../server/src/host/slices';
import { Random } from '../../server/src/parser/models/random';
import { CellReview } from '../../server/src/service/treebank/cell-hints';
import { ko, optionsFor } from '../support/fixtures';
import { sharedText, withData } from '../support/needs';

/** Each as its line and the name of its column. */
function hintsIn(text: string, review = new CellReview()) {
  const document = new ConlluDocument(text);
  const options = optionsFor(text.slice(0, 5000));
  atOnce(review.follow([{ document, options }]));
  return document.blocks.flatMap((block, index) =>
    review
      .hintsIn(block, document, options, () => new Map())
      .map(({ problem, cell }) => `${document.firstLine(index) + problem.span.line} ${cell.column}`),
  );
}

test.each(['lemma=학생+을', 'lemma=숙+제를', 'upos=VERB', 'xpos=EF+VV', 'xpos=NNG+JKS'])(
  'beside five right ones, %s is noticed',
  (change) => expect(hintsIn(ko(`3.${change}`) + ko().repeat(5))).toEqual([`4 ${change.split('=')[0]}`]),
);

test('a rare form, a draft and a sentence that has gone are no evidence', () => {
  const review = new CellReview();
  expect(hintsIn(ko('3.upos=VERB') + ko().repeat(5), review)).toHaveLength(1);
  expect(hintsIn(ko('3.upos=VERB') + ko().repeat(2), review)).toEqual([]);
  expect(hintsIn(ko('3.upos=VERB') + `# status = draft\n${ko()}`.repeat(5))).toEqual([]);
});

withData('planted lemmas and tags', () => {
  test.each(['ko_gsd/dev', 'ko_kaist/dev', 'ko_ksl/train', 'vi_vtb/train', 'vi_vtb/dev'])(
    'are found in %s, which itself gets few hints',
    (name) => {
      const text = sharedText(`treebanks/${name}.conllu`);
      const lines = text.split('\n').map((line) => line.split('\t'));
      const words = [...lines.keys()].filter((line) => /^\d+$/.test(lines[line][0]));
      const counts = tally(words.map((line) => lines[line][1]));
      const random = new Random(1);
      const common = random.shuffled(words.filter((line) => counts.get(lines[line][1]) >= 5));
      const others = random.shuffled(words);
      const planted = common.slice(0, 150).map((line, i) => {
        const column = 2 + (i % 3);
        const values = others.slice(i * 20).map((other) => lines[other][column]);
        lines[line][column] = values.find((value) => value !== lines[line][column] && value !== '_');
        return `${line} ${['lemma', 'upos', 'xpos'][i % 3]}`;
      });
      const found = new Set(hintsIn(lines.map((cells) => cells.join('\t')).join('\n')));
      const figures = {
        found: planted.filter((each) => found.has(each)).length / planted.length,
        hints: (100 * hintsIn(text).length) / words.length,
      };
      expect(figures.found).toBeGreaterThanOrEqual(0.8);
      expect(figures.hints).toBeLessThanOrEqual(2);
    },
  );
});
