import { expect, test } from 'vitest';
import { commandFor, queryFor } from '../../server/src/corpus/lexicon-edits';
import { checkJson, headway } from '../support/cli';
import { folderWith, ko, vi } from '../support/fixtures';
import { appliedPreview, opened } from '../support/lsp';
import { previewed } from '../support/lists';

const numbered = (...texts: string[]) =>
  texts.map((text, i) => text.replace(/sent_id = .*/, `sent_id = s${i}`)).join('');
const slip = numbered(ko('3.lemma=학생+을'), ...Array(5).fill(ko()));
test('lexicon lists each analysis with its count and an example', () => {
  expect(headway(['lexicon', '-'], { input: slip }).stdout.trimEnd().split('\n')).toHaveLength(7);
  expect(
    JSON.parse(headway(['lexicon', '-', '--ambiguous', '--format', 'json'], { input: slip }).stdout),
  ).toMatchObject([
    {
      form: '숙제를',
      lemma: '숙제+를',
      upos: 'NOUN',
      xpos: 'NNG+JKO',
      feats: '_',
      count: 5,
      example: '동생은 벌써 [숙제를] 끝냈다 .',
    },
    { form: '숙제를', lemma: '학생+을', count: 1 },
  ]);
});

test('review and consistency name a rare lemma', () => {
  expect(checkJson(['-', '--review'], { input: slip })).toMatchObject([{ rule: 'unlikely-lemma', line: 5 }]);
  expect(headway(['consistency', '-'], { input: slip }).stdout).toMatch(
    /숙제를 \(a rare LEMMA\)\n {2}숙제\+를 \(5\).* {2}학생\+을 \(1\)/s,
  );
});

test('editing a row changes its words and no others', async () => {
  const text = numbered(vi('3.form=c"\\m'), vi('3.form=c"\\m', '3.feats=Case=Acc'));
  const { client, ask } = await opened(text);
  const { entries } = await ask('headway/lexicon', { filter: 'C"', isAmbiguous: true });
  const changed = async (column, value: string) =>
    appliedPreview(text, await previewed(client, { query: queryFor(entries[0]), commands: commandFor(column, value) }));
  expect(await changed('lemma', 'a "b"')).toBe(text.replace('\tcơm\t', '\ta "b"\t'));
  expect(await changed('feats', 'Number=Sing|Case=Nom')).toBe(
    text.replace('N\t_\t2\tobj', 'N\tCase=Nom|Number=Sing\t2\tobj'),
  );
});

test('a word is joined or split everywhere', async () => {
  const text = numbered(vi(), vi('3.form=phở', ['cơm ở', 'phở ở']), vi());
  const { client, uri } = await opened(text);
  const formsAfter = async (line: number, everywhere) =>
    appliedPreview(text, await previewed(client, { uri, line, everywhere }))
      .match(/^2\t[^\t]*/gm)
      .map((start) => start.slice(2));
  expect(await formsAfter(3, { type: 'merge' })).toEqual(['ăn cơm', 'ăn', 'ăn cơm']);
  expect(await formsAfter(2, { type: 'split', offset: 1 })).toEqual(['ôi', 'ôi', 'ôi']);
});

test("convert cuts words as the project's list says, and else as its finished sentences do", () => {
  const formsIn = (files: object) =>
    headway(['convert', 'new.txt'], { cwd: folderWith({ 'new.txt': 'Sinh viên ăn cơm ở Hà Nội.\n', ...files }) })
      .stdout.match(/^\d+\t[^\t]*/gm)
      .map((start) => start.split('\t')[1])
      .join(' / ');
  const joined = vi('2.form=ăn cơm', '3.form=nhanh', ['ăn cơm ở', 'ăn cơm nhanh ở']);
  expect(formsIn({})).toBe('Sinh viên / ăn / cơm / ở / Hà Nội / .');
  expect(formsIn({ 'headway.json': '{}', 'a.conllu': joined, 'k.conllu': ko() })).toBe(
    'Sinh viên / ăn cơm / ở / Hà Nội / .',
  );
  expect(formsIn({ 'headway.json': '{}', 'a.conllu': `# status = draft\n${joined}` })).toContain('ăn / cơm');
  const listed = {
    'headway.json': '{ "words": "words.txt" }',
    'words.txt': '% Ours\nsinh | viên\r\năn | cơm\nở hà nội\n',
    'a.conllu': joined,
  };
  expect(formsIn(listed)).toBe('Sinh / viên / ăn / cơm / ở Hà Nội / .');
});
