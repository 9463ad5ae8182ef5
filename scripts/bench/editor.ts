/** The language server, measured from the editor's side of real stdio. */
import { readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { splitBlocks } from '../../server/src/conllu/blocks';
import type { FileStatus } from '../../server/src/protocol/status';
import { STATUS_NOTIFICATION } from '../../server/src/protocol/requests';
import { formsOnly, withoutTree } from '../blanking';
import { LspClient } from '../editor/lsp-client';
import { sharedPath } from '../paths';
import { inTurn, reportAgainstRelease } from './compare';
import {
  corpusOf,
  figure,
  KOREAN,
  milliseconds,
  percentile,
  report,
  scratchFile,
  sentencesOf,
  VIETNAMESE,
  wordsIn,
} from './measure';
import { viewportOf } from '../../client/src/connection/viewport-check';

const KEYSTROKES = 200;
/** Long enough for a server to finish what it does unasked. */
const SETTLING_MILLISECONDS = 4000;
const READING_MILLISECONDS = 300;

/** NaN unless the system tells it, which Linux does. */
async function peakMegabytes({ process: server }: LspClient): Promise<number> {
  return (
    Number(/VmHWM:\s*(\d+)/.exec(await readFile(`/proc/${String(server?.pid)}/status`, 'utf8').catch(() => ''))?.[1]) /
    1000
  );
}

const linesStarting = (text: string, start: string): number[] =>
  text.split('\n').flatMap((line, number) => (line.startsWith(start) ? number : []));

export async function benchTyping(): Promise<void> {
  const text = corpusOf(KOREAN, 350_000);
  const uri = LspClient.uriOf(scratchFile('large/ko-large.conllu', text));
  const rows = linesStarting(text, '2\t');
  const pairs = await inTurn(async ({ cli }) => {
    const client = await LspClient.start({ initializationOptions: { hasCommands: true } }, cli);
    const opening = await milliseconds(() => client.checkViewport(viewportOf({ uri, version: 1, text }, 0)));
    await client.open(uri, text);
    await sleep(SETTLING_MILLISECONDS);
    const times: number[] = [];
    for (let i = 0; i < KEYSTROKES; i++) {
      const position = { line: rows[(i * 7919) % rows.length], character: 2 };
      times.push(await milliseconds(() => client.change(uri, { start: position, end: position }, '가')));
    }
    await client.request('headway/sentence', { uri, line: rows[0], suggest: true });
    const megabytes = await peakMegabytes(client);
    await client.stop();
    return { opening, keystroke: percentile(times, 0.5), slowKeystroke: percentile(times, 0.95), megabytes };
  });
  reportAgainstRelease('350,000 words, diagnostics for the visible lines', pairs, ({ opening }) => opening);
  const plain = await inTurn(async ({ cli }) => {
    const client = await LspClient.start({}, cli);
    const opening = await milliseconds(() => client.open(uri, text));
    await client.stop();
    return opening;
  });
  reportAgainstRelease('the same in an editor that sends no viewport check', plain, (time) => time);
  reportAgainstRelease("350,000 words, a keystroke's diagnostics, median", pairs, ({ keystroke }) => keystroke);
  reportAgainstRelease('the same, 95th percentile', pairs, ({ slowKeystroke }) => slowKeystroke);
  const [before, now] = [pairs.before, pairs.now].map((runs) =>
    percentile(
      runs.map(({ megabytes }) => megabytes),
      0.5,
    ),
  );
  if (now > 0) report('350,000 words and a model, peak memory of the server', now, `MB (${figure(before)} before)`);
}

/** Each sentence is new to the server, and they are asked for from the last to the first, so no looking ahead helps. */
export async function benchSuggestions(): Promise<void> {
  for (const [language, treebanks] of [
    ['ko', KOREAN],
    ['vi', VIETNAMESE],
  ] as const) {
    const sentences = sentencesOf(treebanks).filter((each) => wordsIn(each) >= 40 && wordsIn(each) <= 44);
    // The server warms up on the start of a file, so that holds other sentences.
    const start = sentencesOf(treebanks)
      .slice(0, 100)
      .filter((each) => !sentences.includes(each));
    const asked = sentences.slice(0, 41);
    const text = [...start, ...asked].map(withoutTree).join('');
    const uri = LspClient.uriOf(scratchFile(`open/${language}-open.conllu`, text));
    const pairs = await inTurn(async ({ cli }) => {
      const client = await LspClient.start({}, cli);
      await client.open(uri, text);
      await sleep(SETTLING_MILLISECONDS / 2);
      const times: number[] = [];
      for (const line of linesStarting(text, '5\t').slice(-asked.length).reverse())
        times.push(await milliseconds(() => askForHeads(client, uri, line)));
      await client.stop();
      return percentile(times, 0.95);
    });
    reportAgainstRelease(`suggestion for 40 words, 95th percentile (${language})`, pairs, (time) => time);
  }
}

async function askForHeads(client: LspClient, uri: string, line: number): Promise<void> {
  const range = { start: { line, character: 0 }, end: { line, character: 0 } };
  const actions = await client.request<{ title: string }[]>('textDocument/codeAction', {
    textDocument: { uri },
    range,
    context: { diagnostics: [] },
  });
  if (!actions.some(({ title }) => title.startsWith('Attach'))) throw new Error('No suggestion came');
}

/** Going from one unfinished sentence to the next, against asking for the same one again, which needs no parse. */
export async function benchMoving(): Promise<void> {
  const text = sentencesOf(KOREAN)
    .filter((each) => wordsIn(each) >= 30)
    .slice(0, 21)
    .map(formsOnly)
    .join('');
  const uri = LspClient.uriOf(scratchFile('moving/ko-open.conllu', text));
  const pairs = await inTurn(async ({ cli }) => {
    const client = await LspClient.start({ initializationOptions: { hasCommands: true } }, cli);
    await client.open(uri, text);
    const next: number[] = [];
    const again: number[] = [];
    for (const line of linesStarting(text, '1\t')) {
      for (const times of [next, again]) {
        times.push(await milliseconds(() => client.request('headway/sentence', { uri, line, suggest: true })));
        await sleep(READING_MILLISECONDS);
      }
    }
    await client.stop();
    return { next: percentile(next, 0.5), again: percentile(again, 0.5) };
  });
  reportAgainstRelease('moving to the next unfinished sentence, median', pairs, ({ next }) => next);
  const ratios = pairs.now.map(({ next, again }) => next / again);
  report('the same, against asking again about the sentence at hand', percentile(ratios, 0.5), 'times as long', {
    atMost: 1.5,
  });
}

/** Keystrokes with the suggestions that an editor asks for after each, while the treebank is adapted to and afterwards. */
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
