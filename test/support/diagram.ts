/** The diagram's real input code on a real language server, without a browser. */
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { LspClient } from '../../scripts/editor/lsp-client';
import { HeadlessDiagram } from '../../scripts/keys/headless-diagram';
import { splitBlocks } from '../../server/src/conllu/blocks';
import { readSentence } from '../../server/src/conllu/sentence';
import { isBelow } from '../../server/src/diagram/model';
import { folderWith } from './fixtures';

export const CELLS = ['lemma', 'upos', 'xpos', 'feats', 'head', 'deprel'];

/** Each word's cells, as the file has them. */
export const cellsInFile = (text: string, index = 0) =>
  readSentence(splitBlocks(text)[index].text).words.map((row) => Object.fromEntries(CELLS.map((c) => [c, row[c]])));

/** Each word's cells, as the diagram draws them. */
export const cellsDrawn = ({ nodes, arcs }) =>
  nodes.map(({ lemma, upos, xpos, feats }, node) => {
    const arc = arcs.find((each) => each.node === node && !isBelow(each));
    const head = arc && arc.head >= -1 ? String(arc.head + 1) : '_';
    return { lemma, upos, xpos, feats, head, deprel: arc?.label.replace(/^\? /, '') ?? '_' };
  });

/** Presses keys, separated by spaces, without waiting. A name in quotes is typed letter by letter. */
export function press(diagram: HeadlessDiagram, keys: string) {
  for (const key of keys.split(' ')) for (const name of /^'(.+)'$/.exec(key)?.[1] ?? [key]) diagram.press(name);
}

/** Starts a server. The result opens a text in a diagram, and closes the one before. */
export async function diagrams(settings = {}) {
  const folder = folderWith();
  const client = await LspClient.start({
    workspaceFolders: [{ name: 'work', uri: LspClient.uriOf(folder) }],
    initializationOptions: { hasCommands: true, settings },
  });
  const uri = LspClient.uriOf(join(folder, 'a.conllu'));
  let current: HeadlessDiagram | undefined;
  onTestFinished(async () => {
    await current?.settled();
    await client.stop();
  });
  return async (text: string, wordsInView = 100) => {
    if (current) await client.connection.sendNotification('textDocument/didClose', { textDocument: { uri } });
    await client.open(uri, text);
    const server = {
      uri,
      request: (name, parameters) => client.request(name, parameters),
      change: (changed, version) =>
        client.connection.sendNotification('textDocument/didChange', {
          textDocument: { uri, version },
          contentChanges: [{ text: changed }],
        }),
    };
    const diagram = new HeadlessDiagram(server, text, wordsInView);
    current = diagram;
    await diagram.settled();
    /** Types the keys as fast as they come, and waits for the last answer. */
    const type = async (keys: string) => {
      press(diagram, keys);
      await diagram.settled();
    };
    return { diagram, page: diagram.page, type, folder };
  };
}
