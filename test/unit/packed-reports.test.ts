import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readLayout } from '../../server/src/conllu/columns';
import { checkPiece } from '../../server/src/cli/threads/check-piece';
import { packReports, unpackReports } from '../../server/src/cli/threads/packed-reports';
import { damagedText } from '../support/arbitraries';
import { en, ko, optionsFor } from '../support/fixtures';

function expectRoundTrip(text: string) {
  const blocks = checkPiece(Buffer.from(text), readLayout(text), optionsFor(text));
  expect(unpackReports(structuredClone(packReports(blocks)))).toEqual(structuredClone(blocks));
}

test('the reports on any text pass between threads unchanged', () => {
  fc.assert(fc.property(damagedText, expectRoundTrip));
});

test.each([
  ['an id of many digits', ko().replace(/^3\t/m, '30000000000\t')],
  ['a first id of many digits', '30000000000\tx\t_\t_\t_\t_\t0\troot\t_\t_\n\n'],
  ['a paragraph mark and a parallel id', `# newpar\n# parallel_id = pud/s1\n${ko()}`],
  ['an empty node', en(['\n5\t', '\n4.1\tx\t_\t_\t_\t_\t_\t_\t4:conj\t_\n5\t'])],
])('so do those on %s', (_, text) => expectRoundTrip(text));
