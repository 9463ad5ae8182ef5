/** A treebank that is large enough for several threads. */
import { expect, test } from 'vitest';
import { headway } from '../support/cli';
import { folderWith, vi } from '../support/fixtures';

const many = (change: (number: number) => string[]) =>
  Array.from({ length: 6100 }, (_, number) => vi(['v1', `v${number}`], ...change(number))).join('');
const rules = (commands: string) =>
  `rule r { pattern { e: V -[iobj]-> X } commands { ${commands} } } strat main { Onf(r) }`;
const run = (commands: string) => {
  const cwd = folderWith({
    'a.conllu': many((n) => (n % 1000 === 999 ? ['3.deprel=iobj'] : [])),
    'r.grs': rules(commands),
  });
  return headway(['rewrite', 'r.grs', 'a.conllu'], { cwd });
};

test('each change and each new error keeps its place', () => {
  const { stdout, stderr } = run('e.label = advmod');
  expect(stdout).toBe(many((n) => (n % 1000 === 999 ? ['3.deprel=advmod'] : [])));
  expect(stderr).toContain('6 new errors [rel-upos-advmod], the first in the sentence at a.conllu:8992');
});

test('a loop is named by its line in the file', () =>
  expect(run('X.lemma = X.lemma + "a"')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('a.conllu:8992'),
  }));
