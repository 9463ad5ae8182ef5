/** The command line, the server and the library give the same answers, because they run the same operations. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { LspClient } from '../../scripts/editor/lsp-client';
import { rewrite } from '../../server/src/entry/library';
import { headway } from '../support/cli';
import { folderWith, ko } from '../support/fixtures';
import { appliedPreview, opened } from '../support/lsp';
import { preview } from '../support/lists';

const rulesFor = (pattern: string, commands: string) =>
  `rule r { pattern { ${pattern} } commands { ${commands} } }\nstrat main { Onf(r) }\n`;
const BATCHES = [{ source: 'a.conllu', mode: 'blind', files: { an: 'an.conllu', binh: 'binh.conllu' } }];
const team = (text: string) => ({
  'a.conllu': text,
  'an.conllu': text,
  'binh.conllu': text,
  'headway.json': JSON.stringify({ formatVersion: 2, batches: BATCHES }),
});

test.each([
  ['a harmless rule', ko(), rulesFor('e: V -[obj]-> O', 'e.label = obl'), ko('3.deprel=obl'), 0],
  ['a rule that brings in an error', ko(), rulesFor('e: V -[obj]-> O', 'e.label = nsubj'), ko('3.deprel=nsubj'), 1],
  ['a label with @', ko('3.deprel=obj:x@y'), rulesFor('e: V -[1=obj, 2<>z]-> O', 'e.2 = z'), ko('3.deprel=obj:z'), 1],
])("%s changes the same in each front, and no annotator's copy", async (_, text, rules, expected, errors) => {
  const { client, folder } = await opened(text, { name: 'a.conllu', files: { ...team(text), 'r.grs': rules } });
  const list = await preview(client, {
    uri: LspClient.uriOf(join(folder, 'r.grs')),
    text: rules,
    strategy: 'main',
  });
  const files = await list.take();
  expect([files.length, appliedPreview(text, files), Number(/New errors: (\d+)/.exec(list.summary)?.[1] ?? 0)]).toEqual(
    [1, expected, errors],
  );

  const result = rewrite(text, rules, { path: join(folder, 'a.conllu') });
  expect([result.text, result.newErrors.length]).toEqual([expected, errors]);

  const { stderr } = headway(['rewrite', 'r.grs', '.', '--write'], { cwd: folder });
  const onDisk = ['a', 'an', 'binh'].map((name) => readFileSync(join(folder, `${name}.conllu`), 'utf8'));
  expect(onDisk).toEqual([expected, text, text]);
  expect(Number(/(\d+) new error/.exec(stderr)?.[1] ?? 0)).toBe(errors);
});

test('fix leaves a copy alone unless it is named', () => {
  const cwd = folderWith(team(ko('1.upos=noun')));
  const copy = () => readFileSync(join(cwd, 'an.conllu'), 'utf8');
  expect(headway(['fix', '.', '--write'], { cwd }).stderr).toContain("Annotators' copies were left alone: 2");
  expect(copy()).toBe(ko('1.upos=noun'));
  headway(['fix', 'a.conllu', 'an.conllu', '--write'], { cwd });
  expect(copy()).toBe(ko());
});

test('fix gives files of the same name different ids', () => {
  const withoutId = ko().replace(/^# sent_id.*\n/, '');
  const cwd = folderWith({ 'x.conllu': withoutId, 'sub/x.conllu': withoutId, 'y.conllu': ko(['k1', 'x-2']) });
  headway(['fix', '.', '--write'], { cwd });
  expect(headway(['check', '.'], { cwd })).toMatchObject({ status: 0, stdout: '' });
});

test('adjudicate --write names a sentence that it leaves alone by its new line', () => {
  const wrong = ko() + ko(['k1', 'k2'], '3.deprel=nsubj');
  const cwd = folderWith({ ...team(wrong), 'a.conllu': ko() + ko(['k1', 'k2']) });
  const { stderr } = headway(['adjudicate', '--write'], { cwd });
  const line = Number(/a\.conllu:(\d+): This sentence was not changed/.exec(stderr)[1]);
  expect(readFileSync(join(cwd, 'a.conllu'), 'utf8').split('\n')[line - 1]).toBe('# sent_id = k2');
});

test("fix gives a project's files different ids, also one at a time", () => {
  const withoutId = ko().replace(/^# sent_id.*\n/, '');
  const cwd = folderWith({ 'headway.json': '{}', 'a/x.conllu': withoutId, 'b/x.conllu': withoutId });
  for (const name of ['a', 'b']) headway(['fix', `${name}/x.conllu`, '--write'], { cwd });
  expect(headway(['check', '.'], { cwd })).toMatchObject({ status: 0, stdout: '' });
});
