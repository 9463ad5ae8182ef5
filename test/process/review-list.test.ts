/** The review and the drafts as lists, and a second opinion. */
import { describe, expect, test } from 'vitest';
import { headway } from '../support/cli';
import { folderWith, formsOnly, ko, vi } from '../support/fixtures';
import { listed, preview, searched } from '../support/lists';
import { applied, appliedPreview, opened } from '../support/lsp';
import { joined } from '../support/team';

const numbered = (...texts: string[]) =>
  texts.map((text, i) => text.replace(/sent_id = .*/, `sent_id = s${i}`)).join('');
const usual = Array(8).fill(ko());
const WRONG = ko('3.head=1');
const draft = (text: string) => text.replace(/^1\t/m, '# status = draft\n1\t');
const OPINION = { 'headway.json': '{ "secondOpinion": "stanza.conllu" }' };

test("a word's lemma and tags are one row, which one key mends or dismisses", async () => {
  const text = numbered(...usual, ko('2.lemma=벌서', '2.xpos=MAJ'));
  const { client, uri } = await opened(text);
  const review = () => listed(client, { kind: 'review', uri }, true);
  const { rows, take, dismiss } = await review();
  expect(rows).toMatchObject([{ value: '벌서, MAJ', proposals: ['LEMMA 벌써, XPOS MAG', 'LEMMA 벌써', 'XPOS MAG'] }]);
  expect(appliedPreview(text, await take())).toBe(numbered(...usual, ko()));
  await dismiss(rows[0]);
  expect((await review()).rows).toEqual([]);
});

test('a hint leaves the list with an edit, and is back when that is undone', async () => {
  const { client, uri } = await opened(WRONG);
  const review = () => listed(client, { kind: 'review', uri }, true);
  const { rows, take } = await review();
  expect(rows).toMatchObject([
    { value: 'obj of 1 동생은', proposals: [expect.stringMatching(/^obj of 4 끝냈다 \(\d+%\)$/)] },
  ]);
  await client.change(uri, undefined, appliedPreview(WRONG, await take()));
  expect((await review()).rows).toEqual([]);
  await client.change(uri, undefined, WRONG);
  expect((await review()).rows[0].key).toBe(rows[0].key);
});

test('a preview keeps its keys through an edit, and offers no sentence twice', async () => {
  const text = numbered(vi(), vi());
  const { client, uri } = await opened(text);
  const request = {
    kind: 'preview',
    title: '',
    rewrite: { query: 'X [upos=VERB]', commands: 'X.lemma = X.lemma + "a"' },
  };
  const first = await preview(client, request.rewrite);
  const edited = ko() + text.replace('\tobj\t', '\tobl\t');
  await client.change(uri, undefined, edited);
  const second = await listed(client, request, true);
  expect(second.rows.slice(1).map(({ key }) => key)).toEqual(first.rows.map(({ key }) => key));
  await client.change(uri, undefined, appliedPreview(edited, await second.take([second.rows[1]])));
  expect((await listed(client, request, true)).rows.map((row) => row.Sentence)).toEqual(['k1', 's1']);
});

test('drafts are listed with the least certain first', async () => {
  const text = numbered(draft(ko()), ko(), draft(ko('3.head=1', '2.head=1')));
  const { client, uri, folder } = await opened(text);
  expect((await listed(client, { kind: 'drafts', uri })).rows.map((row) => row.Sentence)).toEqual(['s2', 's0']);
  expect(JSON.parse(headway(['drafts', folder, '--format', 'json']).stdout).map((each) => each.sentence)).toEqual([
    's2',
    's0',
  ]);
});

describe('a second opinion', () => {
  const conllx = (text: string) => text.replace(/^#.*\n/gm, '');

  test('is named in a hint, in any format and under any ids', () => {
    const cwd = folderWith({
      'a.conllu': WRONG,
      'other.txt': conllx(vi() + ko()),
      'raw.txt': '동생은 벌써 숙제를 끝냈다.\n',
    });
    const review = (against: string) =>
      headway(['check', 'a.conllu', '--review', '--against', against, '--rule', 'unlikely-head'], { cwd });
    expect(review('other.txt').stdout).toMatch(/^a.conllu:5:.* other.txt agrees\./);
    expect(review('raw.txt')).toMatchObject({ status: 2, stderr: expect.stringContaining('has no trees') });
  });

  test('says how much of the treebank it has', () => {
    const cwd = folderWith({ ...OPINION, 'a.conllu': ko(), 'stanza.conllu': vi() });
    expect(headway(['check', '.', '--review'], { cwd }).stderr).toContain(
      'stanza.conllu has 0 of the 1 finished sentences.',
    );
  });

  test('says how many of the drafts it has', () => {
    const cwd = folderWith({ ...OPINION, 'a.conllu': draft(ko()), 'stanza.conllu': vi() });
    expect(headway(['drafts', '.'], { cwd }).stderr).toContain('stanza.conllu has 0 of the 1 draft.');
  });

  test("a rule of the review's does not pass for want of --review", () => {
    expect(headway(['check', '-', '--rule', 'unlikely-head'], { input: WRONG })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('goes with --review'),
    });
  });

  test('is one key away in the diagram, where its words are cut alike', async () => {
    const { ask } = await opened(vi(), {
      files: { ...OPINION, 'stanza.conllu': draft(joined('3.deprel=obl', '1.head=3')) },
    });
    const { opinion } = await ask('headway/sentence', { line: 2, suggest: true });
    expect(opinion).toEqual({
      name: 'stanza.conllu',
      arcs: [
        { word: 1, head: 3, label: 'nsubj' },
        { word: 3, head: 2, label: 'obl' },
      ],
    });
    const { edits } = await ask('headway/edit', {
      line: 4,
      version: 1,
      action: { type: 'arcs', arcs: [opinion.arcs[1]] },
    });
    expect(applied(vi(), edits)).toBe(vi('3.deprel=obl'));
  });

  test('brings along the arcs without which its head would make a cycle, in a sentence with an error too', async () => {
    const own = vi('1.upos=BAD');
    const { ask } = await opened(own);
    const arcs = [{ word: 5, head: 4, label: 'nmod' }];
    const spare = [{ word: 1, head: 3, label: 'nsubj' }, ...arcs, { word: 4, head: 2, label: 'obl' }];
    const take = (action) => ask('headway/edit', { line: 6, version: 1, action: { type: 'arcs', ...action } });
    expect(applied(own, (await take({ arcs, spare })).edits)).toBe(
      vi('1.upos=BAD', '4.head=2', '4.deprel=obl', '5.head=4', '5.deprel=nmod'),
    );
    expect((await take({ arcs })).refusal).toContain('cycle');
  });

  test('is no part of the treebank', async () => {
    const { client, folder, diagnostics } = await opened(vi(), { files: { ...OPINION, 'stanza.conllu': vi() } });
    expect([diagnostics, (await searched(client, 'X [upos=VERB]')).rows.length]).toEqual([[], 1]);
    expect(JSON.parse(headway(['stats', folder, '--format', 'json']).stdout).sentences).toBe(1);
  });

  test('does not show in blind work', async () => {
    const config = {
      secondOpinion: 'stanza.conllu',
      batches: [{ source: 'a.conllu', mode: 'blind', files: { an: 'an.conllu' } }],
    };
    const files = { 'headway.json': JSON.stringify(config), 'a.conllu': formsOnly(vi()), 'stanza.conllu': vi() };
    const { ask, folder } = await opened(vi('3.deprel=obl'), { name: 'an.conllu', files });
    expect((await ask('headway/sentence', { line: 4, suggest: true })).opinion).toBeUndefined();
    expect(headway(['check', 'an.conllu', '--review', '--against', 'stanza.conllu'], { cwd: folder }).stdout).toBe('');
  });
});
