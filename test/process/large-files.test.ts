import { join } from 'node:path';
import { expect, test } from 'vitest';
import { viewportOf } from '../../client/src/connection/viewport-check';
import { checkText } from '../../server/src/rules/check-files';
import { checkOptions } from '../../server/src/rules/options';
import { lineOf } from '../../server/src/rules/treebank';
import { headway } from '../support/cli';
import { folderWith, ko, withoutTree } from '../support/fixtures';
import { opened } from '../support/lsp';

const numbered = (count, sentenceAt) =>
  Array.from({ length: count }, (_, i) => sentenceAt(i).replace(/sent_id = .*/, `sent_id = s${i}`)).join('');
const LINES = ko().split('\n').length - 1;

test('a viewport check shows the problems around a line, and none for the sentences that it cuts', async () => {
  const { client, uri: small } = await opened(ko());
  const uri = small.replace('.conllu', '-large.conllu');
  const good = ko();
  const bad = ko('3.head=3');
  const text = numbered(12_000, (i) => (i % 1000 === 0 ? bad : good));
  const diagnostics = await client.checkViewport(viewportOf({ uri, version: 1, text }, 5000 * LINES + 3));
  expect(diagnostics).toMatchObject([{ code: 'head-self-loop', range: { start: { line: 5000 * LINES + 4 } } }]);
});

test('with too many problems, a keystroke brings those around it, and a pause the full list', async () => {
  const bad = ko('3.head=3');
  const { client, uri, diagnostics } = await opened(numbered(2000, () => bad));
  expect(diagnostics).toHaveLength(901);
  const start = { line: 1500 * LINES + 2, character: 2 };
  const typed = await client.change(uri, { start, end: start }, '가');
  expect(typed.length).toBeLessThan(200);
  expect(typed.filter(({ range }) => range.start.line === start.line)).toMatchObject([{ code: 'text-form-mismatch' }]);
  await expect.poll(() => client.published.get(uri).diagnostics.length, { timeout: 60_000 }).toBeGreaterThan(900);
});

test('check finds on several threads what it finds on one, also across sentences', async () => {
  const ignoring = `# headway_ignore = non-unique-sent-id\n${ko()}`;
  const good = ko();
  const bad = ko('3.head=3', '1.deprel=dobj');
  const misnumbered = ko('5.id=x') + good.replace(/^#.*\n/gm, '');
  const text =
    numbered(60_000, (i) => [bad, misnumbered][i % 997] ?? good) + [good, ignoring, good].join('').repeat(300);
  const path = join(folderWith({ 'large.conllu': text }), 'large.conllu');
  expect(Buffer.byteLength(text)).toBeGreaterThan(12e6);
  const { stdout } = headway(['check', path, '--format', 'json']);
  expect(JSON.parse(stdout).map(({ line, message }) => [line, message])).toEqual(
    checkText(text, checkOptions({ language: 'ko' })).map((finding) => [lineOf(finding) + 1, finding.problem.message]),
  );
});

test('the views fetched ahead are those of the finished sentences, as they would be on arrival', async () => {
  const { ask } = await opened(numbered(4, (i) => (i === 2 ? withoutTree(ko()) : ko())));
  const arrivingAt = (...sentences) =>
    Promise.all(sentences.map((i) => ask('headway/sentence', { line: i * LINES + 3, suggest: false })));
  expect(await ask('headway/nearby', { line: 0 })).toEqual(await arrivingAt(0, 1));
  expect(await ask('headway/nearby', { line: 2 * LINES })).toEqual(await arrivingAt(3, 1));
});
