import { expect, test } from 'vitest';
import { checkJson, headway } from '../support/cli';
import { folderWith } from '../support/fixtures';
import { commitFiles, git } from '../support/git';
import { range, sentence } from '../support/release';

const faulty = (n: number) => sentence(n).replace('\tnsubj\t', '\tadvmod\t');

test('--since reports what a change has brought in, however the old problems have moved', () => {
  const cwd = folderWith({});
  git(cwd, 'init');
  commitFiles(cwd, { 'a.conllu': range(0, 15).map(faulty).join('') + sentence(20), 'b.conllu': sentence(21) });
  commitFiles(cwd, {
    'a.conllu':
      sentence(30) + range(1, 15).map(faulty).join('').replaceAll('# sent_id', '# note = x\n# sent_id') + faulty(20),
    'b.conllu': sentence(21) + faulty(0),
    'c.conllu': faulty(40),
  });
  const found = checkJson(['.', '--since', 'HEAD^1'], { cwd }).filter(({ severity }) => severity === 'error');
  expect(found.map(({ file, line }) => `${file}:${line}`)).toEqual(['a.conllu:107', 'c.conllu:3']);
  git(cwd, 'mv', 'a.conllu', 'renamed.conllu');
  expect(headway(['check', '.', '--since', 'HEAD'], { cwd })).toMatchObject({
    status: 0,
    stdout: '',
    stderr: expect.stringMatching(/^0 errors/m),
  });
  expect(headway(['check', '.', '--since', 'nowhere'], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no revision nowhere'),
  });
});
