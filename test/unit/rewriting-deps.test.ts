import { join } from 'node:path';
import { expect, test } from 'vitest';
import { host } from '#host';
import { readSentence } from '../../server/src/conllu/sentence';
import { checkSentence } from '../../server/src/rules/check-sentence';
import { findProject } from '../../server/src/workspace/find-project';
import { loadedFile } from '../../server/src/workspace/loaded-file';
import { folderWith, vi } from '../support/fixtures';
import { once, rewrittenBlocks, rulesOf } from '../support/rewriting';

const withDeps = (last: string, ...changes: string[]) =>
  vi(
    '1.deps=2:nsubj',
    '2.deps=0:root',
    '3.deps=2:obj',
    '4.deps=5:case',
    '6.deps=2:punct',
    `5.deps=${last}`,
    ...changes,
  );

test.each([
  ['a new label', '2:obl', 'e.label = iobj', withDeps('2:iobj', '5.deprel=iobj')],
  ['a new head', '2:obl', 'del_edge e; add_edge O -[nmod]-> Y', withDeps('3:nmod', '5.head=3', '5.deprel=nmod')],
  [
    'an arc that it has already',
    '2:obl|3:nmod',
    'del_edge e; add_edge O -[nmod]-> Y',
    withDeps('3:nmod', '5.head=3', '5.deprel=nmod'),
  ],
  ['a copy that has a case marker', '2:obl:ở', 'e.label = iobj', withDeps('2:iobj', '5.deprel=iobj')],
  ['nothing, if it was no copy', '3:nmod', 'e.label = iobj', withDeps('3:nmod', '5.deprel=iobj')],
  [
    'nothing, if the rules write it',
    '2:obl',
    'e.label = iobj; add_edge O -[E:nmod]-> Y',
    withDeps('2:obl|3:nmod', '5.deprel=iobj'),
  ],
])('DEPS follows %s', (_, deps, commands, expected) => {
  const rules = rulesOf(once('e: V -[obl]-> Y; V -[obj]-> O', commands));
  expect(rewrittenBlocks(withDeps(deps), rules)[0].after).toBe(expected);
});

test.each([
  ['matches none of them', '', withDeps('2:obl')],
  [
    'matches them if another rule of its file does',
    'rule other { pattern { X -[E:ref]-> Y } }',
    withDeps('2:obl', '3.deps=_'),
  ],
])('a rule that names no enhanced edge %s', (_, other, expected) => {
  const rules = rulesOf(other + once('e: V -[^obj]-> X; X [form=cơm]', 'del_edge e'));
  expect(rewrittenBlocks(withDeps('2:obl'), rules)[0].after).toBe(expected);
});

test('a guideline that names no enhanced edge finds nothing in DEPS', () => {
  const cwd = folderWith({
    'a.conllu': withDeps('2:obl'),
    'ours.grs': '% error: No.\nrule r { pattern { e: V -[^obj]-> X; X [form=cơm] } }',
    'headway.json': '{ "guidelines": ["ours.grs"] }',
  });
  const file = loadedFile(join(cwd, 'a.conllu'), withDeps('2:obl'), {
    fs: host.files,
    chosen: {},
    project: findProject(host.files, cwd),
  });
  const rulesIn = (text: string) => checkSentence(readSentence(text), file.options).problems.map(({ rule }) => rule);
  expect([withDeps('2:obl'), withDeps('2:obl', '3.deprel=obl')].map((text) => rulesIn(text).includes('r'))).toEqual([
    false,
    true,
  ]);
});
