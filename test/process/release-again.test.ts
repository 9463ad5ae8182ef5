/** Later releases, after detours in the working files. */
import { appendFileSync, copyFileSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { headway } from '../support/cli';
import { folderWith } from '../support/fixtures';
import { documents, edit, fileOf, idsIn, NAME, nameOf, release, sentence, sentences } from '../support/release';

const TEST = `${NAME}/${fileOf('test')}`;
const WORK = 'work/a.conllu';
const read = (cwd: string, name: string) => readFileSync(join(cwd, name), 'utf8');
const withLemma = (text: string) => text.replace('\tphòng\t', '\tbuồng\t');
const withStatus = (n: number, status: string) => sentence(n, { comments: `# status = ${status}\n` });
const backUp = (cwd: string) => copyFileSync(join(cwd, WORK), join(cwd, 'work/a copy.conllu'));

/** All of it is in test, and new sentences go to train. */
function released(text = sentences(0, 10)) {
  const cwd = folderWith({ [WORK]: text });
  release(cwd);
  release(cwd, '--split', '100,0,0');
  return cwd;
}

test('the halves of a sentence stay in its split, even with new ids', () => {
  const cwd = released();
  const word = (id: string, form: string) =>
    `# sent_id = ${id}\n# text = ${form}\n1\t${form}\t${form}\tX\t_\t_\t0\troot\t_\t_\n\n`;
  edit(cwd, WORK, sentence(3), '');
  appendFileSync(
    join(cwd, WORK),
    sentence(20) + word('a', `Phòng${nameOf(3).slice(0, 8)}`) + word('b', `${nameOf(3).slice(8)}sáng`),
  );
  release(cwd);
  expect(idsIn(cwd)[0]).toEqual(['s20']);
});

test('a sentence that was withdrawn to be respelt returns to its split', () => {
  const cwd = released();
  edit(cwd, WORK, sentence(3), '');
  release(cwd);
  appendFileSync(join(cwd, WORK), sentence(3).replaceAll('sáng', 'sang') + sentence(20));
  release(cwd);
  expect(idsIn(cwd)[0]).toEqual(['s20']);
});

test('a backup does not publish a sentence that is rejected', () => {
  const cwd = released();
  backUp(cwd);
  edit(cwd, WORK, sentence(3), withStatus(3, 'rejected'));
  expect(release(cwd).ids('removed')).toEqual(['s3']);
});

test('an old copy with other ids is pointed out', () => {
  const cwd = released();
  writeFileSync(join(cwd, 'work/old.conllu'), sentences(0, 10).replaceAll('= s', '= old'));
  expect(release(cwd).ids('repeated')).toHaveLength(10);
});

test('a deletion in the release outlasts a time in which the sentence is withheld, and a lost file', () => {
  const cwd = released();
  edit(cwd, TEST, sentence(3), '');
  release(cwd);
  rmSync(join(cwd, TEST));
  expect(release(cwd).notes.join()).toContain('was missing');
  edit(cwd, WORK, sentence(3), withStatus(3, 'hold'));
  release(cwd);
  edit(cwd, WORK, withStatus(3, 'hold'), sentence(3));
  expect(release(cwd).ids('questions')).toEqual(['s3']);
  expect(idsIn(cwd).flat()).not.toContain('s3');
  release(cwd, '--prefer', 'working');
  expect([release(cwd).status, read(cwd, TEST)]).toEqual([0, sentences(0, 10)]);
});

test('a document whose first sentence was deleted in the release keeps its mark', () => {
  const cwd = released(documents(0, 10));
  edit(cwd, TEST, documents(5, 6), '');
  expect(release(cwd).status).toBe(0);
  expect(read(cwd, TEST)).toContain('# newdoc id = d5\n# sent_id = s6');
});

test('keeping a rejected sentence in the release is remembered', () => {
  const cwd = released();
  edit(cwd, TEST, sentence(3), withLemma(sentence(3)));
  edit(cwd, WORK, sentence(3), withStatus(3, 'rejected'));
  release(cwd, '--prefer', 'release');
  const { status, ids } = release(cwd, '--prefer', 'working');
  expect([status, ids('kept')]).toEqual([0, ['s3']]);
});

test('a correction is carried back to each copy, and the status stays', () => {
  const cwd = released(sentences(0, 3) + withStatus(3, 'reviewed'));
  backUp(cwd);
  edit(cwd, TEST, sentence(3), withLemma(sentence(3)));
  expect(release(cwd, '--carry-back').status).toBe(0);
  for (const name of [WORK, 'work/a copy.conllu'])
    expect(read(cwd, name)).toBe(sentences(0, 3) + withLemma(withStatus(3, 'reviewed')));
});

test('a renamed release asks for its files to be renamed too', () => {
  const cwd = released();
  renameSync(join(cwd, NAME), join(cwd, 'UD_Vietnamese-Hotel'));
  expect(headway(['release', 'work', '--out', 'UD_Vietnamese-Hotel'], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('rename it to vi_hotel-ud-test.conllu'),
  });
});
