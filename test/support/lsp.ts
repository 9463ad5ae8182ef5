import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { LspClient } from '../../scripts/editor/lsp-client';
import { folderWith } from './fixtures';

export const at = (line: number, character = 0) => ({ start: { line, character }, end: { line, character } });

/** Applies LSP edits without the product's own code. */
export function applied(text: string, edits) {
  const starts = [0, ...Array.from(text.matchAll(/\r\n|\r|\n/g), (end) => end.index + end[0].length)];
  const offset = ({ line, character }) => starts[line] + character;
  const sorted = edits.toSorted((a, b) => offset(a.range.start) - offset(b.range.start)).reverse();
  return sorted.reduce(
    (result, { range, newText }) => result.slice(0, offset(range.start)) + newText + result.slice(offset(range.end)),
    text,
  );
}

/** Applies all sentences of the preview's first file. */
export const appliedPreview = (text: string, [{ edits }]) => applied(text, edits);

export const editsOf = ({ edit }) => edit.documentChanges?.[0].edits ?? Object.values(edit.changes)[0];

/** A server with one file open, in a folder that may hold other files. */
export async function opened(text: string, { name = 'sample.conllu', files = {}, ...parameters } = {}) {
  const folder = folderWith({ [name]: text, ...files });
  const client = await LspClient.start({
    workspaceFolders: [{ name: 'work', uri: LspClient.uriOf(folder) }],
    ...parameters,
  });
  onTestFinished(() => client.stop());
  const uri = LspClient.uriOf(join(folder, name));
  const diagnostics = await client.open(uri, text);
  const ask = (method: string, request = {}) => client.request(method, { uri, textDocument: { uri }, ...request });
  const actions = (range, only = undefined) =>
    ask('textDocument/codeAction', { range, context: { diagnostics: client.published.get(uri).diagnostics, only } });
  return { client, folder, uri, diagnostics, ask, actions };
}
