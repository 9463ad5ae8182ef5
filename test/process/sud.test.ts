/** A treebank in Surface-Syntactic UD. */
import { expect, test } from 'vitest';
import { checkJson, headway } from '../support/cli';
import { folderWith, vi } from '../support/fixtures';
import { opened } from '../support/lsp';

const sud = (...changes) =>
  vi('1.deprel=subj', '3.deprel=comp:obj', '4.head=2', '4.deprel=mod@x', '5.head=4', '5.deprel=comp:obj', ...changes);
const PROJECT = { 'headway.json': '{ "scheme": "sud" }' };

test("SUD's labels are valid, UD's are not, and a preposition may be a head", () => {
  const cwd = folderWith({ ...PROJECT, 'a.conllu': sud(), 'b.conllu': sud(['v1', 'v2'], '1.deprel=nsubj') });
  expect(checkJson(['a.conllu'], { cwd })).toEqual([]);
  expect(checkJson(['b.conllu'], { cwd }).map(({ line }) => line)).toEqual([3]);
});

test('rules read the parts of a label as SUD does', () => {
  const rules = 'rule r { pattern { e: X -[1=mod, deep=x]-> Y } commands { e.deep = y } } strat main { Onf(r) }';
  const cwd = folderWith({ ...PROJECT, 'a.conllu': sud(), 'r.grs': rules });
  expect(headway(['rewrite', 'r.grs', 'a.conllu'], { cwd })).toMatchObject({
    status: 0,
    stdout: sud('4.deprel=mod@y'),
  });
});

test('the labels that are offered and learnt are those of SUD', async () => {
  const finished = Array.from({ length: 12 }, (_, i) => sud(['v1', `v${i}`])).join('');
  const open = sud(['v1', 'new']).replace(/\t\d\t[a-z:@]+\t_/g, '\t_\t_\t_');
  const cwd = folderWith({ ...PROJECT, 'a.conllu': finished + open });
  expect(headway(['parse', 'a.conllu', '--adapt', '--no-draft'], { cwd }).stdout).toBe(finished + sud(['v1', 'new']));

  const { ask } = await opened(sud(), { files: PROJECT });
  const offered = await ask('textDocument/completion', {
    position: { line: 2, character: sud().split('\n')[2].indexOf('subj') },
  });
  const labels = (offered.items ?? offered).map(({ label }) => label);
  expect(labels).toContain('comp:obl');
  expect(labels).not.toContain('nsubj');
});

test('before anything is finished, the labels of the bundled model get their names in SUD', () => {
  const cwd = folderWith({ ...PROJECT, 'a.conllu': sud().replace(/\t\d\t[a-z:@]+\t_/g, '\t_\t_\t_') });
  const { stdout } = headway(['parse', 'a.conllu'], { cwd });
  expect(
    stdout
      .match(/^\d.*/gm)
      .map((line) => line.split('\t')[7])
      .join(' '),
  ).toBe('subj root comp:obj unk udep punct');
});
