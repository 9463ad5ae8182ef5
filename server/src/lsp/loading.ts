/** In a browser, a file is fetched only once it is needed. So a message that sets files up waits until they are there. */
import pLimit from 'p-limit';
import { Message, type MessageStrategy, type TextDocumentItem } from 'vscode-languageserver';
import { logFailure } from '../base/failure-log';
import type { Viewport } from '../protocol/requests';
import type { Choice } from '../protocol/settings';
import { SAMPLE_LENGTH } from '../service/document/open-file';
import type { EditorWorkspace } from './editor-workspace';

/** After these, the server works out anew which treebank each open file belongs to. */
const SETTING_UP =
  /^(textDocument\/did(Open|Save)|workspace\/didChange\w+|headway\/(glimpse|choose|handOut|takeBack|import))$/;

/** Later messages wait too, to keep their order. */
export function loadingFirst(workspaceOf: () => EditorWorkspace): MessageStrategy {
  const inTurn = pLimit(1);
  return {
    handleMessage: (message, next) => {
      void inTurn(async () => {
        if ((Message.isRequest(message) || Message.isNotification(message)) && SETTING_UP.test(message.method))
          await loadFor(workspaceOf(), message.method, message.params).catch(logFailure);
        void next(message);
      });
    },
  };
}

async function loadFor(workspace: EditorWorkspace, method: string, parameters: unknown): Promise<void> {
  const files: { uri: string; sample: string }[] = [...workspace.openFiles.values()];
  if (method === 'textDocument/didOpen') {
    const { uri, text } = (parameters as { textDocument: TextDocumentItem }).textDocument;
    files.push({ uri, sample: text.slice(0, SAMPLE_LENGTH) });
  } else if (method === 'headway/glimpse') {
    const { uri, start } = parameters as Viewport;
    files.push({ uri, sample: start });
  } else if (method === 'headway/import') files.push({ uri: (parameters as { near: string }).near, sample: '' });
  else if (method === 'headway/choose')
    await workspace.fs.load(Object.values(parameters as Record<string, Choice>).flatMap(({ model }) => model ?? []));
  await workspace.loadSetups(files);
}
