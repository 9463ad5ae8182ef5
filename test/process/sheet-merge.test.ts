import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { workbookOf } from '../../server/src/formats/sheets/write-workbook';
import { headway } from '../support/cli';
import { folderWith, ko, vi } from '../support/fixtures';
import { preview } from '../support/lists';
import { opened } from '../support/lsp';
import { withSheetEdited } from '../support/office';

const first = (...changes) => ko(...changes);
const second = (...changes) => ko(['k1', 'k2'], ['동생은', '언니는'], ['동생은', '언니는'], ...changes);
const added = vi();
const EXPORTED = first() + second();

async function merged(treebank: string, sheet: string, change?, exported = EXPORTED) {
  const workbook = withSheetEdited(await workbookOf({ name: 'a.conllu', text: exported }), sheet, change);
  const cwd = folderWith({ 'a.conllu': treebank, 'a.xlsx': workbook });
  const run = (...flags: string[]) => headway(['convert', 'a.xlsx', '--into', 'a.conllu', ...flags], { cwd });
  const { status, stderr } = run('--write');
  return { status, stderr, run, cwd, text: readFileSync(join(cwd, 'a.conllu'), 'utf8') };
}

describe('a workbook that comes back', () => {
  test('brings its changes beside those of the editor, and changes nothing the second time', async () => {
    const { text, status, run } = await merged(
      first('2.lemma=이미') + second(),
      first('1.deprel=dislocated') + second('2.upos=NOUN', '2.deprel=obl'),
    );
    expect([status, text]).toEqual([
      0,
      first('2.lemma=이미', '1.deprel=dislocated') + second('2.upos=NOUN', '2.deprel=obl'),
    ]);
    expect(run('--diff')).toMatchObject({ status: 0, stdout: '' });
  });

  test('shows both values of a cell that both have changed', async () => {
    const { text, status, run } = await merged(first('2.lemma=이미') + second(), first('2.lemma=진작') + second());
    expect(run('--write')).toMatchObject({ status: 2, stderr: expect.stringContaining('not settled') });
    expect(status).toBe(1);
    expect(text).toMatch(/<{7} treebank.*\n2\t벌써\t이미.*\n={7}\n2\t벌써\t진작.*\n>{7} sheet/);
  });

  test('deletes no sentence and no column that was deleted there', async () => {
    const withoutLemmas = (rows) => rows.map((cells) => cells.toSpliced(2, 1));
    expect((await merged(EXPORTED, second('1.deprel=dislocated'), withoutLemmas)).text).toBe(
      first() + second('1.deprel=dislocated'),
    );
  });

  test('brings back no sentence that was deleted in the editor, and adds a new one', async () => {
    expect((await merged(second(), EXPORTED + added)).text).toBe(second() + added);
  });

  test('follows sentences that have got new ids or another order, and keeps the line ends', async () => {
    const windows = (text: string) => `\ufeff${text.replaceAll('\n', '\r\n')}`;
    const { text } = await merged(windows(second() + first(['k1', 'n7'])), first('2.lemma=이미') + second());
    expect(text).toBe(windows(second() + first(['k1', 'n7'], '2.lemma=이미')));
  });

  test('leaves a sentence with a spoilt cell as it is', async () => {
    const spoil = (rows) => rows.with(3, rows[3].with(1, { xml: 't="e"><v>#NAME?</v>' }));
    const { text, status, stderr } = await merged(EXPORTED, first('2.lemma=이미') + second('2.lemma=이미'), spoil);
    expect([status, text, stderr]).toEqual([
      1,
      first() + second('2.lemma=이미'),
      expect.stringContaining('B4 is spoilt'),
    ]);
  });

  test('keeps the comments whose rows were deleted', async () => {
    const bare = (first('2.lemma=이미') + second()).replace(/^#.*\n/gm, '');
    expect((await merged(EXPORTED, bare)).text).toBe(first('2.lemma=이미') + second());
  });

  test('gives a new sentence its id and text, and adds it only once', async () => {
    const { text, run } = await merged(EXPORTED, EXPORTED + added.replace(/^#.*\n/gm, ''));
    expect([text, run('--diff').stdout]).toEqual([EXPORTED + added.replace('v1', 'a-1'), '']);
  });

  test('takes the edited one of two copies of a sentence, and neither if both are edited', async () => {
    const sheet = EXPORTED + first('2.lemma=이미') + second('2.lemma=이미') + second('2.lemma=진작');
    expect(await merged(EXPORTED, sheet)).toMatchObject({ status: 1, text: first('2.lemma=이미') + second() });
  });

  test.each([0, 7])('is refused if it was sorted by column %i', async (column) => {
    const treebank = [1, 2, 3, 4, 5].map((number) => ko(['k1', `k${number}`])).join('');
    const sorted = ([heading, ...rows]) => [
      heading,
      ...rows.sort((a, b) => (a[column] ?? '').localeCompare(b[column] ?? '')),
    ];
    expect(await merged(treebank, treebank, sorted, treebank)).toMatchObject({
      status: 2,
      text: treebank,
      stderr: expect.stringContaining('sorted'),
    });
  });

  test('takes a remark in a row of its own as a comment', async () => {
    const remark = (rows) => rows.toSpliced(4, 0, ['', 'ask Lan']);
    expect((await merged(EXPORTED, EXPORTED, remark)).text).toBe(
      first(['\n1\t', '\n# remark = ask Lan\n1\t']) + second(),
    );
  });

  test('is replaced by a new export only once its edits are in the treebank', async () => {
    const { cwd } = await merged(EXPORTED, first('2.lemma=이미') + second());
    writeFileSync(join(cwd, 'old.conllu'), EXPORTED);
    const statusOf = (name: string) => headway(['convert', name, '--to', 'xlsx', '--out', 'a.xlsx'], { cwd }).status;
    expect(['old.conllu', 'a.conllu', 'old.conllu'].map(statusOf)).toEqual([2, 0, 0]);
  });

  test('is refused by another treebank', async () => {
    expect(await merged(vi(['v1', 'k1']), EXPORTED)).toMatchObject({ status: 2, text: vi(['v1', 'k1']) });
  });
});

test('a sheet that does not know what was exported has a conflict for each difference', () => {
  const cwd = folderWith({ 'a.conllu': EXPORTED });
  writeFileSync(
    join(cwd, 'a.tsv'),
    `ID\tFORM\tLEMMA\tUPOS\tXPOS\tFEATS\tHEAD\tDEPREL\tDEPS\tMISC\n${first() + second('2.lemma=이미')}`,
  );
  const { stdout, status } = headway(['convert', 'a.tsv', '--into', 'a.conllu'], { cwd });
  expect([status, stdout.match(/^<{7}|^# sent_id.*/gm)]).toEqual([1, ['# sent_id = k1', '# sent_id = k2', '<<<<<<<']]);
});

test("a preview shows the sheet's side of a conflict, and no doubled word", async () => {
  const workbook = withSheetEdited(await workbookOf({ name: 'sample.conllu', text: ko() }), ko('2.upos=NOUN'));
  const { client, uri } = await opened(ko('2.upos=X'), { files: { 'a.xlsx': workbook } });
  const { rows, detail } = await preview(client, { uri, sheet: uri.replace('sample.conllu', 'a.xlsx') });
  expect(rows[0].proposals).toEqual(['X → NOUN']);
  expect((await detail(rows[0])).afters).toEqual([ko('2.upos=NOUN')]);
});
