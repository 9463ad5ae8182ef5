/** Against what Grew itself makes of the same rules and treebanks. */
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { host } from '#host';
import { sharedPath } from '../../scripts/paths';
import { sentenceId } from '../../server/src/conllu/metadata';
import { loadRules } from '../../server/src/workspace/rule-files';
import { sentencesIn } from '../support/convert';
import { sharedText, withData } from '../support/needs';
import { rewrittenBlocks } from '../support/rewriting';

const rewritten = (name: string, treebank: string) =>
  rewrittenBlocks(
    sharedText(`treebanks/${treebank}.conllu`),
    loadRules(host.files, sharedPath(`rewriting/${name}.grs`)).declared,
  );

/** Grew sorts MISC, and notes old forms there. */
const valuesOf = (text: string) =>
  sentencesIn(text).map((sentence) => [
    sentenceId(sentence),
    ...sentence.rows.map(({ cells, misc }) => {
      const items = misc.split('|').filter((item) => !/^(_$|wordform=|textform=)/.test(item));
      return [...cells.slice(0, 9), ...items.sort()].join(' ');
    }),
  ]);

withData('rewriting', () => {
  test.each([
    ['ko-keep-lemma', 'ko_gsd/dev'],
    ['ko-head-final', 'ko_gsd/dev'],
    ['ko-enhanced', 'ko_gsd/dev'],
    ['ko-features', 'ko_ksl/dev'],
    ['ko-split-particle', 'ko_ksl/dev'],
    ['vi-join-words', 'vi_vtb/train'],
    ['vi-reattach', 'vi_vtb/train'],
    ['vi-strategies', 'vi_vtb/train'],
  ])("by %s gives Grew's values", (name, treebank) => {
    const blocks = rewritten(name, treebank);
    const expected = gunzipSync(readFileSync(sharedPath(`rewriting/${name}.expected.conllu.gz`))).toString();
    const changed = blocks.filter(({ before, after }) => before !== after).map(({ after }) => after);
    expect(blocks.flatMap(({ refusal }) => refusal ?? [])).toEqual([]);
    expect(valuesOf(changed.join(''))).toEqual(valuesOf(expected));
  });

  test('by rules that undo each other is stopped', () =>
    expect(() => rewritten('never-ends', 'vi_vtb/train')).toThrow('both.back, both.there'));

  test('leaves alone each sentence that would get two heads', () => {
    const blocks = rewritten('two-heads', 'vi_vtb/train');
    const refusals = blocks.flatMap(({ refusal }) => refusal ?? []);
    expect(blocks.filter(({ before, after }) => before !== after)).toEqual([]);
    expect(refusals.length).toBeGreaterThan(100);
    for (const refusal of refusals) expect(refusal).toMatch(/^train-s\d+ .* the rule share\. .* would have \d heads/);
  });
});
