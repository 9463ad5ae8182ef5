import { expect, test } from 'vitest';
import { paddings } from '../../client/src/text/column-padding';
import { readSentence } from '../../server/src/conllu/sentence';
import { layOutArcs } from '../../server/src/diagram/arc-layout';
import { EXPORTS } from '../../server/src/diagram/export';
import { diagramOf } from '../../server/src/diagram/model';
import { estimateWidth } from '../../server/src/diagram/scene';
import { en, ko, vi } from '../support/fixtures';

const exported = (format: string, text: string) => EXPORTS[format]([diagramOf(readSentence(text))]);
const hostile = vi(
  '1.form=<script>',
  '2.form=&',
  '3.form=$\\input{x}%',
  '4.form=](command:x)',
  '5.form=\x1b[2J',
  '1.deprel="/><a}',
);

test('markup in a word stays text in SVG', () => {
  const svg = exported('svg', hostile);
  for (const text of ['&lt;script&gt;', '&amp;', '](command:x)', '&quot;/&gt;&lt;a}'])
    expect(svg).toContain(`>${text}</text>`);
  expect(svg).not.toMatch(/<script|<a|\x1b/);
});

test('and in LaTeX', () => {
  const tikz = exported('tikz', hostile);
  expect(tikz).toContain(
    '\\textless{}script\\textgreater{} \\& \\symbol{38} \\& \\$\\textbackslash{}input\\{x\\}\\% \\& {]}(command:x) \\&',
  );
  expect(tikz).toContain('\\depedge{2}{1}{"/\\textgreater{}\\textless{}a\\}}');
});

test('LaTeX has the root, and enhanced edges below', () => {
  expect(exported('tikz', en()).split('\n')).toEqual(
    expect.arrayContaining(['  \\deproot{4}{root}', '  \\depedge[edge below]{4}{1}{nsubj:xsubj}']),
  );
});

test('the text tree shows every word, in a cycle too', () => {
  expect(exported('text', vi())).toBe(
    '2 ăn VERB root\n├─ 1 Tôi PRON nsubj\n├─ 3 cơm NOUN obj\n├─ 5 nhà NOUN obl\n│  └─ 4 ở ADP case\n└─ 6 . PUNCT punct\n',
  );
  expect(exported('text', ko('1.head=2', '2.head=1'))).toContain(
    '1 동생은 NOUN nsubj (head 2)\n└─ 2 벌써 ADV advmod\n',
  );
});

test('a right-to-left sentence starts at the right', () => {
  const { nodes } = layOutArcs(diagramOf(readSentence(vi('1.form=أنا', '2.form=آكل', '3.form=الأرز'))), estimateWidth);
  expect(nodes.map(({ x }) => x)).toEqual(nodes.map(({ x }) => x).sort((a, b) => b - a));
});

test('columns are padded with Hangul and Latin separately', () => {
  expect(
    paddings([
      ['학교', 'a'],
      ['abc', 'ệ'.normalize('NFD')],
    ]),
  ).toEqual([
    ['\xa0\xa0\xa0', ''],
    ['가가', ''],
  ]);
});
