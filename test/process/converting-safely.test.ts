/** A conversion never passes a machine's trees off as people's work, and never drops work without saying so. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { headway } from '../support/cli';
import { folderWith, formsOnly, ko } from '../support/fixtures';

const klue = (id: string, comment = '', misc = '_') =>
  `# sent_id = ${id}\n# text = 비가 온다\n${comment}` +
  `1\t비가\t비+가\t_\tNNG+JKS\t_\t2\tNP_SBJ\t_\t${misc}\n2\t온다\t오+ㄴ다\t_\tVV+EF\t_\t0\tVP\t_\t_\n\n`;
const SCHEME = '# global.scheme = klue\n';
const DRAFT = '# status = draft\n';
const convert = (input: string, ...flags: string[]) => headway(['convert', '-', ...flags], { input });

test('a tree that --ud has made is a draft, unless --no-draft is given', () => {
  const { stdout } = convert(SCHEME + klue('a'), '--ud');
  expect(stdout).toContain(DRAFT);
  expect(convert(SCHEME + klue('a'), '--ud', '--no-draft').stdout).toBe(stdout.replace(DRAFT, ''));
});

test.each(['klue', 'nikl'])('an export to %s leaves out drafts and disputed sentences, and counts them', (to) => {
  const input = SCHEME + klue('unread', DRAFT) + klue('finished') + klue('unsettled', '', 'Disputed=HEAD');
  const { stdout, stderr, status } = convert(input, '--to', to);
  expect([stdout.match(/unread|finished|unsettled/g), status]).toEqual([['finished'], 0]);
  expect(stderr).toContain('drafts 1, disputed sentences 1');
  expect(convert(SCHEME + klue('unread', DRAFT), '--to', to)).toMatchObject({ status: 2, stdout: '' });
});

test('convert exits with 1 if it drops a sentence', () => {
  const input = SCHEME + klue('a') + klue('b').replace('NP_SBJ', 'nsubj');
  expect(convert(input, '--to', 'klue')).toMatchObject({ status: 1, stderr: expect.stringContaining('1 failed') });
});

test('--out replaces annotation only with --force', () => {
  const cwd = folderWith({ 'source.conllu': SCHEME + klue('a'), 'work.conllu': ko(), 'bare.conllu': formsOnly(ko()) });
  const into = (out: string, ...flags: string[]) =>
    headway(['convert', 'source.conllu', '--ud', '--out', out, ...flags], { cwd });
  expect(into('work.conllu')).toMatchObject({ status: 2, stderr: expect.stringContaining('--force') });
  expect(readFileSync(join(cwd, 'work.conllu'), 'utf8')).toBe(ko());
  expect([into('bare.conllu').status, into('bare.conllu').status, into('work.conllu', '--force').status]).toEqual([
    0, 0, 0,
  ]);
  expect(readFileSync(join(cwd, 'work.conllu'), 'utf8')).toContain('비가');
});

test('convert --out keeps a gloss that was added to its earlier result', () => {
  const cwd = folderWith({ 'a.txt': '비가 온다.\n' });
  const result = headway(['convert', 'a.txt'], { cwd }).stdout;
  const run = (text: string) =>
    headway(['convert', join(cwd, 'a.txt'), '--out', join(folderWith({ 'a.conllu': text }), 'a.conllu')]).status;
  expect([run(result), run(result.replace(/\t_\n/, '\tGloss=rain\n'))]).toEqual([0, 2]);
});

test('parse --out replaces its own earlier result, but no other treebank', () => {
  const cwd = folderWith({ 'a.conllu': formsOnly(ko()), 'gold.conllu': klue('a') });
  const run = (...flags: string[]) => headway(['parse', 'a.conllu', '--out', ...flags], { cwd }).status;
  expect([run('b.conllu', '--no-draft'), run('b.conllu'), run('gold.conllu')]).toEqual([0, 0, 2]);
  expect(readFileSync(join(cwd, 'gold.conllu'), 'utf8')).toBe(klue('a'));
  expect(run('gold.conllu', '--force')).toBe(0);
});

test('parse --out keeps a correction that was made in its earlier result', () => {
  const corrected = ko('1.deprel=dislocated');
  const cwd = folderWith({ 'a.conllu': formsOnly(ko()), 'b.conllu': corrected });
  expect(headway(['parse', 'a.conllu', '--out', 'b.conllu'], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('would lose the annotation of 1 sentence'),
  });
  expect(readFileSync(join(cwd, 'b.conllu'), 'utf8')).toBe(corrected);
  expect(headway(['parse', 'b.conllu', '--overwrite', '--out', 'b.conllu'], { cwd }).status).toBe(0);
});
