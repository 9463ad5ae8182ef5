/** Every part of Headway gives the same answer to whether a sentence is finished. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { search } from '../../server/src/entry/library';
import { writeConflict } from '../../server/src/conllu/conflict';
import { headway } from '../support/cli';
import { folderWith, formsOnly, vi } from '../support/fixtures';
import { opened } from '../support/lsp';

const untagged = (text: string) => text.replace(/^(\d+\t[^\t]*\t[^\t]*\t)[^\t]*/gm, '$1_');
const inVndt = (text: string) =>
  `# global.scheme = vndt\n${untagged(text).replace(/\t(nsubj|obj|case|obl)\t/g, '\tsub\t')}`;
const second = (...changes) => vi(['v1', 'v2'], ...changes);

test.each([
  ['whole trees', vi() + second(), 2],
  ['a word without its label', vi() + second('3.deprel=_'), 1],
  ['a word without its UPOS', vi() + second('3.upos=_'), 1],
  ['a disputed word', vi() + second('3.misc=Disputed=FORM'), 1],
  ['a draft', `${vi()}# status = draft\n${second()}`, 1],
  ['a merge conflict', vi() + writeConflict(second(), second('5.deprel=nmod'), ['<<<<<<< ours', '>>>>>>> theirs']), 1],
  ['a scheme without UPOS', inVndt(vi() + second()), 2],
])('with %s, the side bar, the statistics and a search agree', async (_, text, finished) => {
  const { ask, folder } = await opened(text);
  const query = 'pattern { X -[root]-> Y } global { is_finished }';
  const run = (...parameters: string[]) =>
    JSON.parse(headway([...parameters, '.', '--format', 'json'], { cwd: folder }).stdout);
  expect({
    sideBar: (await ask('headway/overview'))[0].finished,
    page: (await ask('headway/statistics')).charts[0].bars[0].count,
    stats: run('stats').finished,
    search: run('search', query).length,
    library: search(text, query).length,
  }).toEqual({ sideBar: finished, page: finished, stats: finished, search: finished, library: finished });
});

test('a team whose scheme has no UPOS can finish', () => {
  const cwd = folderWith({ 'a.conllu': formsOnly(inVndt(vi())) });
  headway(['assign', 'a.conllu', '--to', 'an,binh', '--overlap', '100'], { cwd });
  for (const name of ['an', 'binh']) writeFileSync(join(cwd, `annotators/${name}/a-1-${name}.conllu`), inVndt(vi()));
  expect(headway(['adjudicate', '--write'], { cwd }).stderr).toContain('settled by a majority: 1');
});

test('a disputed sentence is not finished, although its annotators have finished their copies', () => {
  const cwd = folderWith({ 'a.conllu': formsOnly(vi()) });
  headway(['assign', 'a.conllu', '--to', 'an,binh', '--overlap', '100'], { cwd });
  writeFileSync(join(cwd, 'annotators/an/a-1-an.conllu'), vi());
  writeFileSync(join(cwd, 'annotators/binh/a-1-binh.conllu'), vi('3.deprel=obl'));
  headway(['adjudicate', '--write'], { cwd });
  expect(JSON.parse(headway(['stats', '.', '--format', 'json'], { cwd }).stdout)).toMatchObject({
    sentences: 1,
    finished: 0,
  });
});
