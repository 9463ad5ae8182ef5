/** The language server, measured from the editor's side of real stdio. */
import { readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { splitBlocks } from '../../server/src/conllu/blocks';
import { type FileStatus, STATUS_NOTIFICATION } from '../../server/src/service/protocol';
import { formsOnly, withoutTree } from '../blanking';
import { LspClient } from '../editor/lsp-client';
import { sharedPath } from '../paths';
import {
  corpusOf,
  KOREAN,
  milliseconds,
  percentile,
  report,
  scratchFile,
  sentencesOf,
  VIETNAMESE,
  wordsIn,
} from './measure';

/** Where the system tells it, which Linux does. */
async function reportMemory(what: string, { process: { pid } }: LspClient): Promise<void> {
  const peak = /VmHWM:\s*(\d+)/.exec(await readFile(`/proc/${String(pid)}/status`, 'utf8').catch(() => ''));
  if (peak) report(`${what}: peak memory`, Number(peak[1]) / 1000, 'MB', { atMost: 400 });
}

export async function benchTyping(): Promise<void> {
  const text = corpusOf(KOREAN, 350_000);
  const uri = LspClient.uriOf(scratchFile('ko-large.conllu', text));
  const client = await LspClient.start({ initializationOptions: { hasCommands: true } });
  report('350,000 words: first diagnostics', await milliseconds(() => client.open(uri, text)), 'ms', { atMost: 1500 });
  const rows = text.split('\n').flatMap((line, number) => (line.startsWith('2\t') ? [number] : []));
  const times: number[] = [];
  for (let i = 0; i < 300; i++) {
    const position = { line: rows[(i * 7919) % rows.length], character: 2 };
    times.push(await milliseconds(() => client.change(uri, { start: position, end: position }, '가')));
  }
  report('350,000 words: diagnostics after a keystroke, 95th percentile', percentile(times, 0.95), 'ms', {
    atMost: 20,
  });
  await client.request('headway/sentence', { uri, line: rows[0], suggest: true });
  await reportMemory('server with 350,000 words and a model', client);
  await client.stop();
}

/** Each sentence is new to the server, so no cache helps. */
export async function benchSuggestions(): Promise<void> {
  for (const [language, treebanks] of [
    ['ko', KOREAN],
    ['vi', VIETNAMESE],
  ] as const) {
    const sentences = sentencesOf(treebanks)
      .filter((text) => wordsIn(text) >= 40 && wordsIn(text) <= 44)
      .slice(0, 31)
      .map(withoutTree);
    const text = sentences.join('');
    const uri = LspClient.uriOf(scratchFile(`${language}-open.conllu`, text));
    const client = await LspClient.start();
    await client.open(uri, text);
    const times: number[] = [];
    for (const [line, content] of text.split('\n').entries()) {
      if (!content.startsWith('5\t')) continue;
      const range = { start: { line, character: 0 }, end: { line, character: 0 } };
      times.push(
        await milliseconds(async () => {
          const actions = await client.request<{ title: string }[]>('textDocument/codeAction', {
            textDocument: { uri },
            range,
            context: { diagnostics: [] },
          });
          if (!actions.some(({ title }) => title.startsWith('Attach'))) throw new Error('No suggestion came');
        }),
      );
    }
    // The first request waits for the model.
    report(`suggestion for a 40-word sentence (${language}), 95th percentile`, percentile(times.slice(1), 0.95), 'ms', {
      atMost: 50,
    });
    await reportMemory(`server with the ${language} model`, client);
    await client.stop();
  }
}

/** Keystrokes with the suggestions that an editor asks for after each, while the treebank is studied and afterwards. */
export async function benchLearning(): Promise<void> {
  const sentences = splitBlocks(readFileSync(sharedPath('projects/ko-littleprince.conllu'), 'utf8')).map(
    ({ text }) => text,
  );
  const text = sentences.slice(300).map(formsOnly).join('');
  const finished = scratchFile('learning/finished.conllu', sentences.slice(0, 300).join(''));
  const uri = LspClient.uriOf(scratchFile('learning/open.conllu', text));
  const client = await LspClient.start({
    workspaceFolders: [{ name: 'learning', uri: LspClient.uriOf(dirname(finished)) }],
    initializationOptions: { hasCommands: true },
  });
  const isStudying = (): boolean | undefined => {
    const status = client.received.findLast(({ method }) => method === STATUS_NOTIFICATION)?.parameters;
    return (status as FileStatus | undefined)?.learning?.isStudying;
  };
  const line = text.split('\n').findIndex((each) => each.startsWith('2\t'));
  const typeWhile = async (goesOn: (count: number) => boolean | undefined): Promise<number[][]> => {
    const times: number[][] = [];
    while (goesOn(times.length)) {
      const range = { start: { line, character: 2 }, end: { line, character: 3 } };
      const letter = String.fromCharCode(0xac00 + ((client.versions.get(uri) ?? 0) % 11172));
      const checked = await milliseconds(() => client.change(uri, range, letter));
      const suggested = await milliseconds(() => client.request('headway/sentence', { uri, line, suggest: true }));
      times.push([checked, suggested]);
      await sleep(100);
    }
    return times;
  };
  await client.open(uri, text);
  await client.request('headway/sentence', { uri, line, suggest: true });
  while (!isStudying()) await sleep(20);
  const learning = await typeWhile(isStudying);
  const resting = await typeWhile((count) => count < 200);
  ['diagnostics', 'suggestions'].forEach((what, i) => {
    const [busy, idle] = [learning, resting].map((times) =>
      percentile(
        times.map((each) => each[i]),
        0.5,
      ),
    );
    report(`a keystroke's ${what} while learning, against at rest`, busy / idle, 'times', { atMost: 1.5 });
  });
  await client.stop();
}
