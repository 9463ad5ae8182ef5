/** What a machine has filled in bulk is marked, and counts as work to do. */
import { expect, test } from 'vitest';
import { headway } from '../support/cli';
import { folderWith, formsOnly, ko, withFeats } from '../support/fixtures';
import { applied, appliedPreview, at, editsOf, opened } from '../support/lsp';
import { ownStyle, ownTreebank } from '../support/treebanks';
import { previewed } from '../support/lists';

const marked = (text: string, status = 'draft') => text.replace(/^(?=1\t)/gm, `# status = ${status}\n`);
const parse = (input: string, ...flags: string[]) => headway(['parse', '-', ...flags], { input }).stdout;
const other = ko(['k1', 'k2']);

test('parse marks the trees that it makes, and leaves a status of the user alone', () => {
  const input = other + formsOnly(ko());
  expect(parse(input)).toBe(other + marked(ko()));
  expect(parse(input, '--no-draft')).toBe(other + ko());
  expect([parse(ko('1.upos=_')), parse(ko('1.upos=_'), '--draft')]).toEqual([ko(), marked(ko())].map(withFeats));
  expect(parse(input, '--draft')).toBe(other + marked(ko()));
  expect(parse(marked(formsOnly(ko()), 'ours'), '--draft')).toBe(marked(withFeats(ko()), 'ours'));
  expect(parse(marked(formsOnly(ko()), 'reviewed'), '--draft')).toBe(marked(withFeats(ko())));
  const crlf = (text: string) => text.replaceAll('\n', '\r\n');
  expect(parse(crlf(input), '--draft')).toBe(crlf(other + marked(ko())));
});

test('nothing is learnt from drafts, and they are no evidence', () => {
  const drafts = marked(ownTreebank(5));
  const rest = formsOnly(ownStyle(5));
  expect(parse(drafts + rest, '--adapt').slice(-parse(rest).length)).toBe(parse(rest));
  const cwd = folderWith({ 'a.conllu': drafts });
  expect(headway(['train', 'a.conllu', '--out', 'm.model'], { cwd }).stderr).toContain('no finished sentence');
  const contradictions = (text: string) => headway(['consistency', '-'], { input: ko() + text }).stdout;
  const odd = ko(['k1', 'k2'], '3.deprel=obl');
  expect([contradictions(odd) === '', contradictions(marked(odd)) === '']).toEqual([false, true]);
});

async function editor(text: string) {
  const server = await opened(text, { initializationOptions: { hasCommands: true } });
  const edit = (line: number, action) => server.ask('headway/edit', { line, version: 1, action });
  return { ...server, edit, after: async (line: number, action) => applied(text, (await edit(line, action)).edits) };
}

test('the editor marks a bulk fill, but not the one sentence that is selected', async () => {
  const text = formsOnly(ko() + other);
  const { client, uri } = await editor(text);
  for (const lines of [[], [2, 6]])
    await client.request('workspace/executeCommand', { command: 'headway.server.accept', arguments: [uri, ...lines] });
  expect(client.appliedEdits.map((each) => applied(text, editsOf(each)))).toEqual([
    marked(withFeats(ko() + other)),
    withFeats(ko()) + formsOnly(other),
  ]);
});

test('a draft shows its doubts and is to do, until it is accepted', async () => {
  const wrong = ko('3.head=2');
  const text = other + marked(wrong);
  const { client, ask, actions, edit, after } = await editor(text);
  const status = () => client.received.findLast(({ method }) => method === 'headway/status')?.parameters;
  await expect.poll(status, { timeout: 60_000 }).toMatchObject({ sentences: 2, finished: 1 });
  expect(await ask('headway/navigate', { line: 0, to: 'unfinishedSentence' })).toBe(11);
  const { arcs } = (await ask('headway/sentence', { line: 11, suggest: true })).diagram;
  expect(arcs.map(({ kind, isDoubt }) => kind === 'suggested' && isDoubt)).toEqual([false, false, true, false, false]);

  expect(await after(13, { type: 'attach', head: 4 })).toBe(other + marked(ko()));
  expect(await after(13, { type: 'accept', scope: 'sentence', above: 0.9 })).toBe(text);
  expect(await after(13, { type: 'accept', scope: 'sentence' })).toBe(other + wrong);
  expect((await edit(13, { type: 'accept', scope: 'sentence' })).line).toBe(12);
  expect(applied(text, editsOf((await actions(at(11))).find(({ title }) => title.includes('as read'))))).toBe(
    other + wrong,
  );
  const preview = await previewed(client, { query: 'X [upos=ADV]', commands: 'X.lemma = x' });
  expect(appliedPreview(text, preview)).toContain('# status = draft');
});

test('filling the last gap of a draft keeps the mark, and so do both halves of a split one', async () => {
  const { after } = await editor(marked(ko('3.head=_', '3.deprel=_')));
  expect(await after(5, { type: 'attach', head: 4 })).toBe(marked(ko()));
  const halves = await after(5, { type: 'structure', edit: { type: 'splitSentence' } });
  expect(halves.match(/status = draft/g)).toHaveLength(2);
});
