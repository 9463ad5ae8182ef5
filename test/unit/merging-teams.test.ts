/** What a merge must not lose or invent when colleagues work on the same sentences. */
import { describe, expect, test } from 'vitest';
import { readConflict } from '../../server/src/conllu/conflict';
import { mergeFiles } from '../../server/src/merging/merge-files';
import { en, ko, optionsFor, vi } from '../support/fixtures';
import { joined, signed } from '../support/team';

const merged = (base: string, ours: string, theirs: string) => mergeFiles({ base, ours, theirs }, optionsFor(base));

test("where one side joins words that the other relabels, each side of the conflict has the other's unrelated edits", () => {
  const { ours, theirs } = readConflict(merged(vi(), joined('1.lemma=ta'), vi('5.deprel=obl:comp', '3.xpos=Nc')));
  expect(ours.join('')).toBe(joined('1.lemma=ta', '3.xpos=Nc'));
  expect(theirs.join('')).toBe(vi('1.lemma=ta', '5.deprel=obl:comp', '3.xpos=Nc'));
});

describe("one side's review", () => {
  const [annotated, reviewed] = ['annotated', 'reviewed'].map(
    (status) => (text: string) => signed(text, `status = ${status}`),
  );

  test("does not land on the other's changed tree", () => {
    const changed = annotated(vi('3.deprel=obl'));
    expect(merged(annotated(vi()), reviewed(vi()), changed)).toBe(changed);
    expect(merged(vi(), vi('3.deprel=obl'), reviewed(vi('1.lemma=ta')))).toBe(vi('1.lemma=ta', '3.deprel=obl'));
  });

  test('stays where the other has only added a gloss', () => {
    expect(merged(vi(), reviewed(vi()), vi('3.misc=Gloss=rice'))).toBe(reviewed(vi('3.misc=Gloss=rice')));
  });
});

const respelled = (...changes) => vi('3.form=cớm', ['ăn cơm', 'ăn cớm'], ...changes);
const withoutIds = (text: string) => text.replace(/^# sent_id.*\n/gm, '');

test.each([
  ['relabelled', (text) => text, vi('3.deprel=obl')],
  ['respelled', (text) => text, respelled()],
  ['respelled under a new id', (text) => text, respelled(['v1', 'last'])],
  ['respelled in a file without ids', withoutIds, respelled()],
])('a sentence that one side deleted, and the other moved and %s, is a conflict', (_, style, edited) => {
  const [base, deleting, moving] = [vi() + ko() + en(), ko() + en(), ko() + en() + edited].map(style);
  for (const result of [merged(base, deleting, moving), merged(base, moving, deleting)])
    expect(result).toContain('<<<<<<<');
});
