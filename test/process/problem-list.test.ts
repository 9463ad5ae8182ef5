/** The list of problems to work through, from the real server. */
import { expect, test } from 'vitest';
import { ko, vi } from '../support/fixtures';
import { applied, opened } from '../support/lsp';

const sentence = (id: string, rows: string[]) =>
  `# sent_id = ${id}\n# text = ${rows.map((row) => row.split(' ')[0]).join(' ')}\n${rows.map((row, i) => `${i + 1} ${row} _ _`.replaceAll(' ', '\t')).join('\n')}\n\n`;

async function listed(text: string) {
  const { client, uri } = await opened(text);
  const list = await client.request('headway/list', { request: { kind: 'problems', near: uri }, isRefresh: false });
  const take = async (rows, option = 0) => {
    const taken = rows.map(({ key, proposals }) => ({ key, title: proposals[option] }));
    const { files, refusals } = await client.request('headway/takeProposals', { kind: 'problems', taken });
    return { text: applied(text, files[0]?.edits ?? []), refusals };
  };
  return { ...list, take, client, uri };
}

test("a double subject needs a person, and the parser's repair comes first", async () => {
  const { rows, take } = await listed(ko('3.deprel=nsubj'));
  expect(rows).toMatchObject([{ needsPerson: true, values: { 0: 'too-many-subjects (error)' } }]);
  expect(rows[0].proposals.join()).not.toMatch(/:outer|as dep/);
  expect((await take(rows)).text).toBe(ko());
});

test('a wrong tag on the head is offered before the label that would hide it', async () => {
  const { rows } = await listed(
    sentence('a', [
      '학교로 학교+로 NOUN NNG+JKB _ 2 obl',
      '가기 가+기 NOUN VV+ETN _ 3 obj',
      '바란다 바라+ㄴ다 VERB VV+EF _ 0 root',
    ]),
  );
  expect(rows).toMatchObject([{ needsPerson: true, proposals: { 0: 'Change the tag of 2 가기 to VERB' } }]);
});

test('pronouns are grouped by lemma, two of one sentence are mended together, and no wrong value is offered', async () => {
  const text = sentence('a', [
    '우리는 우리+는 PRON NP+JX _ 5 nsubj',
    '우리의 우리+의 PRON NP+JKG _ 4 nmod',
    '모든 모든 DET MM _ 4 det',
    '책을 책+을 NOUN NNG+JKO Case=Acc 5 obj',
    '읽는다 읽+는다 VERB VV+EF _ 0 root',
  ]);
  const { rows, take } = await listed(text);
  expect(rows.map(({ values, proposals, needsPerson }) => [values[1], proposals[0], needsPerson])).toEqual([
    ['우리 (PRON)', 'Add PronType=Prs', false],
    ['우리 (PRON)', 'Add PronType=Prs', false],
    ['모든 (DET)', undefined, true],
  ]);
  expect((await take(rows.slice(0, 2))).text.match(/PronType=Prs/g)).toHaveLength(2);
});

test('a fixed expression that Vietnamese cannot mark may become one word', async () => {
  const { rows, take } = await listed(vi('3.deprel=fixed'));
  const row = rows.find(({ values }) => values[0].startsWith('fixed-without-extpos'));
  expect((await take([row])).text).toContain('\n2\tăn cơm\t');
});

test('a proposal for a sentence that has been edited since is refused', async () => {
  const { rows, take, client, uri } = await listed(ko('3.deprel=nsubj'));
  await client.change(uri, { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } }, '# note = new\n');
  expect(await take(rows)).toEqual({ text: ko('3.deprel=nsubj'), refusals: [expect.stringContaining('has changed')] });
});
