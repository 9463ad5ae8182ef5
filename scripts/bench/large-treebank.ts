/** A new file beside a large treebank: how soon the right model answers, and what adapting costs. */
import { existsSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { sleep } from '../../server/src/base/sleep';
import type { FileStatus } from '../../server/src/protocol/status';
import { STATUS_NOTIFICATION } from '../../server/src/protocol/requests';
import { formsOnly } from '../blanking';
import { LspClient } from '../editor/lsp-client';
import { corpusOf, report, scratchFile, sentencesOf } from './measure';

/** Only Linux tells. */
function peakOfChildren(pid: number | undefined): number {
  const read = (path: string): string => (existsSync(path) ? readFileSync(path, 'utf8') : '');
  const children = read(`/proc/${pid}/task/${pid}/children`).split(' ').filter(Boolean);
  return Math.max(
    0,
    ...children.map((child) => Number(/VmHWM:\s*(\d+)/.exec(read(`/proc/${child}/status`))?.[1] ?? 0) / 1000),
  );
}

export async function benchLargeTreebank(): Promise<void> {
  const large = scratchFile('large/old.conllu', corpusOf(['ko_kaist/train-2018', 'ko_kaist/dev'], 350_000));
  const text = formsOnly(sentencesOf(['ko_gsd/dev']).slice(0, 20).join(''));
  const uri = LspClient.uriOf(scratchFile('large/new.conllu', text));
  const client = await LspClient.start({
    workspaceFolders: [{ name: 'large', uri: LspClient.uriOf(dirname(large)) }],
    initializationOptions: { hasCommands: true },
  });
  const start = performance.now();
  let megabytes = 0;
  const timeUntil = async (holds: (status: FileStatus) => boolean): Promise<number> => {
    const statuses = (): FileStatus[] =>
      client.received.flatMap(({ method, parameters }) =>
        method === STATUS_NOTIFICATION ? (parameters as FileStatus) : [],
      );
    while (!statuses().some(holds)) {
      megabytes = Math.max(megabytes, peakOfChildren(client.process?.pid));
      await sleep(50);
    }
    return performance.now() - start;
  };
  await client.open(uri, text);
  await timeUntil(({ model }) => model === 'ko-kaist');
  await client.request('headway/sentence', { uri, line: 3, suggest: true });
  const answered = performance.now() - start;
  await timeUntil(({ learning }) => learning?.isStudying === true);
  client.received.length = 0;
  const adapted = await timeUntil(({ learning }) => learning?.isStudying === false);
  await client.stop();
  report(`the right base answers after ${Math.round(answered)} ms, against adapting`, answered / adapted, 'times', {
    atMost: 0.1,
  });
  report('the peak memory of adapting', megabytes, 'MB', { atMost: 500 });
}
