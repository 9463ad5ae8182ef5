/** Searching and importing, at the size of a large treebank. */
import { readFileSync } from 'node:fs';
import type { PlaceList } from '../../server/src/protocol/places';
import { LspClient } from '../editor/lsp-client';
import { sharedPath } from '../paths';
import { corpusOf, KOREAN, milliseconds, percentile, report, runCli, scratchFile } from './measure';

const SEJONG_SAMPLE = 45;

export async function benchSearch(): Promise<void> {
  const text = corpusOf(KOREAN, 1_000_000);
  const uri = LspClient.uriOf(scratchFile('ko-searched.conllu', text));
  const client = await LspClient.start();
  await client.open(uri, text);
  const search = (query: string): Promise<number> =>
    milliseconds(async () => {
      if ((await client.request<PlaceList>('headway/list', { request: { kind: 'search', query } })).rows.length === 0)
        throw new Error(`No result for ${query}`);
    });
  report('search, a million words: the first, which indexes', await search('X [upos=INTJ]'), 'ms');
  report('search, a million words: a two-word pattern', await search('V [upos=VERB]; V -[obj]-> O'), 'ms');
  const position = { line: text.split('\n', 9).findIndex((line) => line.startsWith('1\t')), character: 2 };
  await client.change(uri, { start: position, end: position }, 'edited');
  report(
    'search, a million words: finding a word that was just typed',
    await search('X [form=re"edited.*"]; H -> X'),
    'ms',
  );
  await client.stop();
}

export function benchImport(): void {
  const sample = `${readFileSync(sharedPath('imports/sejong.txt'), 'utf8')}\n`;
  const [small, large] = [60_000, 600_000].map(
    (count) =>
      runCli(['convert', scratchFile('sejong.txt', sample.repeat(Math.ceil(count / SEJONG_SAMPLE)))]).milliseconds /
      1000,
  );
  report('convert, 60,000 Sejong trees', small, 's');
  report('convert, ten times as many: time', large / small, 'times', { atMost: 12 });
}

export function benchWorkbook(): void {
  const treebank = scratchFile('workbook/ko.conllu', corpusOf(KOREAN, 300_000));
  const workbook = treebank.replace(/conllu$/, 'xlsx');
  const checking = percentile(
    [1, 2, 3].map(() => runCli(['check', treebank]).milliseconds),
    0.5,
  );
  const runs = {
    writing: runCli(['convert', treebank, '--to', 'xlsx', '--out', workbook]),
    reading: runCli(['convert', workbook]),
  };
  for (const [name, run] of Object.entries(runs)) {
    report(`${name} a workbook of 300,000 words, against check`, run.milliseconds / checking, 'times', { atMost: 10 });
    report(`${name} it: peak memory`, run.megabytes, 'MB', { atMost: 500 });
  }
  report('merging it back: peak memory', runCli(['convert', workbook, '--into', treebank, '--diff']).megabytes, 'MB');
}
