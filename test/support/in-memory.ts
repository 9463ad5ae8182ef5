/** The language server in the test's own process, on files that exist only in memory and are fetched as in a browser. */
import { PassThrough } from 'node:stream';
import {
  createConnection,
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import { LspClient } from '../../scripts/editor/lsp-client';
import { Mirror } from '../../server/src/host/web/mirror';
import { loadingFirst } from '../../server/src/lsp/loading';
import { serve } from '../../server/src/lsp/server';

/** `files` are by absolute path, and follow what is written. `fetched` lists those that have been read. */
export function filesInMemory(files: Map<string, string>, isReadOnly = (path: string) => !path) {
  const fetched: string[] = [];
  const entryOf = (path: string, isRead: boolean) => {
    const bytes = Buffer.from(files.get(path));
    return { isFolder: false, size: bytes.length, modified: 1, bytes: isRead ? bytes : undefined };
  };
  const fs = new Mirror({
    load: async (path) => fetched.push(path) && new Map([[path, entryOf(path, true)]]),
    change: async ({ kind, path, bytes }) => {
      if (isReadOnly(path)) {
        fs.update(new Map([[path, entryOf(path, true)]]));
        return `cannot write ${path}: it is read-only`;
      }
      if (bytes) files.set(path, Buffer.from(bytes).toString());
      else if (kind === 'remove') files.delete(path);
      return undefined;
    },
  });
  fs.update(new Map(Array.from(files.keys(), (path) => [path, entryOf(path, path.endsWith('.json'))])));
  return { fs, fetched };
}

export function serverInMemory(fs: Mirror, parameters: object) {
  const toServer = new PassThrough();
  const toClient = new PassThrough();
  const messageStrategy = loadingFirst(() => session.workspace);
  const connection = createConnection(new StreamMessageReader(toServer), new StreamMessageWriter(toClient), {
    messageStrategy,
  });
  const session = serve(connection, fs);
  const own = createMessageConnection(new StreamMessageReader(toClient), new StreamMessageWriter(toServer));
  return LspClient.connect(own, parameters);
}
