import { expect, test } from 'vitest';
import { readSentence } from '../../server/src/conllu/sentence';
import { compactDiagrams } from '../../server/src/diagram/changes';
import { ko } from '../support/fixtures';
import { once, rewrittenBlocks, rulesOf } from '../support/rewriting';

const markedBy = (pattern: string, commands: string) => {
  const [{ before, after }] = rewrittenBlocks(ko(), rulesOf(once(pattern, commands)));
  return compactDiagrams([readSentence(before)], [readSentence(after)]).map(([diagram]) =>
    diagram.arcs.filter(({ differs }) => differs).map(({ label }) => label),
  );
};

test.each([
  ['e: V -[obj]-> X', 'e.label = obl', [['obj'], ['obl']]],
  ['X [upos=ADV]', 'del_node X', [['advmod'], []]],
  [
    'V -[obj]-> X',
    'add_node P :> X; P.form = X.form[-1:]; X.form = X.form[:-1]; add_edge X -[case]-> P',
    [[], ['case']],
  ],
])('a preview of %s with %s marks only the arcs that change', (pattern, commands, marked) => {
  expect(markedBy(pattern, commands)).toEqual(marked);
});

test('a preview draws and marks a lemma that changes, and leaves out the columns that stay', () => {
  const versions = compactDiagrams([readSentence(ko())], [readSentence(ko('2.lemma=이미'))]);
  expect(versions.map(([{ nodes }]) => nodes[1])).toMatchObject([
    { lemma: '벌써', xpos: '_', disputed: ['lemma'] },
    { lemma: '이미', xpos: '_', disputed: ['lemma'] },
  ]);
  expect(versions[1][0].nodes[0].disputed).toEqual([]);
});
