/** What the command line gives for a paper, and its filters. */
import { expect, test } from 'vitest';
import { checkJson, headway } from '../support/cli';
import { folderWith, ko, vi } from '../support/fixtures';

test('check --rule gives only those findings, and refuses an unknown id', () => {
  const cwd = folderWith({ 'a.conllu': vi('3.deprel=nsubj', '5.deprel=advmod') });
  expect(checkJson(['.', '--rule', 'rel-upos-advmod'], { cwd }).map(({ rule }) => rule)).toEqual(['rel-upos-advmod']);
  expect(checkJson(['.', '--rule', 'rel-upos-advmod', '--rule', 'too-many-subjects'], { cwd })).toHaveLength(2);
  expect(headway(['check', '.', '--rule', 'non-projective'], { cwd }).status).toBe(0);
  expect(headway(['check', '.', '--rule', 'non-projectiv'], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('did you mean non-projective'),
  });
});

test.each([
  ['another word', vi('3.form=phở') + ko()],
  ['a broken line', vi().replace('\tobj\t', ' ') + ko()],
  ['no such sentence', ko()],
])('eval --lenient counts a sentence as wrong that has %s', (_, system) => {
  const cwd = folderWith({ gold: vi() + ko(), system });
  expect(headway(['eval', 'gold', 'system'], { cwd }).status).toBe(2);
  const { stdout, stderr } = headway(['eval', 'gold', 'system', '--lenient', '--format', 'json'], { cwd });
  expect(JSON.parse(stdout)).toMatchObject({
    Tokens: 45.45,
    Sentences: 50,
    Words: 45.45,
    LAS: 45.45,
    UPOS: 45.45,
    differing: ['v1'],
    confusions: [],
  });
  expect(JSON.parse(stdout).relations.every(({ gold }) => gold > 0)).toBe(true);
  expect(stderr).toContain('Sentence v1');
});

test('stats has a column for each split or file', () => {
  const cwd = folderWith({ 'x-test.conllu': vi(), 'x-train.conllu': vi('5.deprel==a_b') + vi(['v1', 'v2']) });
  const stats = (...flags: string[]) => headway(['stats', '.', ...flags], { cwd }).stdout;
  expect(stats('--format', 'csv')).toMatch(/^Total,train,test,All\nsentences,2,1,3\n[^]*\n"'=a_b",1,0,1\n/);
  expect(stats('--format', 'latex', '--by', 'file')).toMatch(
    /Total & x-test.conllu & x-train.conllu & All[^]*=a\\_b & 0 & 1 & 1/,
  );
  expect(JSON.parse(stats('--format', 'json'))).toMatchObject({
    words: 18,
    parts: [
      { name: 'train', words: 12 },
      { name: 'test', words: 6 },
    ],
  });
});

test.each(['svg', 'tikz'])('a picture as %s carries glosses, and the translation if asked', (format) => {
  const input = vi('3.misc=Gloss=rice', ['nhà.\n', 'nhà.\n# text_en = I eat at home & rest.\n']);
  const render = (...flags: string[]) => headway(['render', '-', '--format', format, ...flags], { input }).stdout;
  expect(render()).toContain('rice');
  expect(render()).not.toContain('I eat');
  expect(render('--translation')).toMatch(/I eat at home (&amp;|\\symbol\{38\}) rest/);
});

test('consistency compares dates by their shape', () => {
  const dated = (day: number, label: string) =>
    `# sent_id = d${day}\n1\tNgày\tngày\tNOUN\tN\t_\t3\tobl\t_\t_\n2\t${day}\t${day}\tNUM\tNum\t_\t1\t${label}\t_\t_\n3\tđi\tđi\tVERB\tV\t_\t0\troot\t_\t_\n\n`;
  const input = [11, 2, 13].map((day) => dated(day, 'flat:date')).join('') + dated(14, 'conj');
  const [{ label, children }] = JSON.parse(headway(['consistency', '-', '--format', 'json'], { input }).stdout);
  expect([label, children[1].children[0].sentence]).toEqual(['ngày #', 'd14']);
});
