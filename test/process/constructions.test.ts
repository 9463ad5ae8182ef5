/** A corrected construction carries over to later sentences, also after a restart. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { LspClient } from '../../scripts/editor/lsp-client';
import { splitBlocks } from '../../server/src/conllu/blocks';
import { headway } from '../support/cli';
import { sentencesIn } from '../support/convert';
import { opened } from '../support/lsp';
import { sharedText, withData } from '../support/needs';

const PATIENTLY = { timeout: 60_000, interval: 200 };

withData('in real news, 대한 is made a `case` of the word before it', () => {
  test('after two corrections, most later sentences follow, and so they do after a restart', async () => {
    const lines = sharedText('text/ko-news.txt')
      .split('\n')
      .filter((line) => line.split(/[가-힣]에 대한 /).length === 2 && line.split('대한').length === 2)
      .slice(0, 22);
    const bare = headway(['convert', '-', '--from', 'lines', '--lang', 'ko'], { input: lines.join('\n') }).stdout;
    const blocks = splitBlocks(bare).map(({ text }) => text);
    const corrected = (text: string) =>
      text.replace(/^(\d+)\t대한(?:\t_){6}/m, (_, id) => `${id}\t대한\t_\t_\t_\t_\t${id - 1}\tcase`);
    const textAfter = (count: number) => blocks.map((text, i) => (i < count ? corrected(text) : text)).join('');
    const later = sentencesIn(bare).slice(2);
    const shareFollowed = async (client, uri) => {
      let followed = 0;
      for (const [i, { words }] of later.entries()) {
        const line = blocks
          .slice(0, i + 2)
          .join('')
          .split('\n').length;
        const { diagram } = await client.request('headway/sentence', { uri, line, suggest: true });
        const word = words.findIndex(({ form }) => form === '대한');
        const arc = diagram.arcs.find(({ node }) => node === word);
        followed += Number(arc?.head === word - 1 && arc.label === 'case');
      }
      return followed / later.length;
    };

    const { client, uri, folder } = await opened(bare, { initializationOptions: { hasCommands: true } });
    expect(await shareFollowed(client, uri)).toBe(0);
    for (const count of [1, 2]) await client.change(uri, undefined, textAfter(count));
    expect(await shareFollowed(client, uri)).toBeGreaterThanOrEqual(0.8);

    writeFileSync(join(folder, 'sample.conllu'), textAfter(2));
    const workspaceFolders = [{ name: 'work', uri: LspClient.uriOf(folder) }];
    const again = await LspClient.start({ workspaceFolders, initializationOptions: { hasCommands: true } });
    await again.open(uri, textAfter(2));
    await expect.poll(() => shareFollowed(again, uri), PATIENTLY).toBeGreaterThanOrEqual(0.8);
    await again.stop();
  });
});
