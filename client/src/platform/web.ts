import pLimit from 'p-limit';
import * as vscode from 'vscode';
import {
  BrowserMessageReader,
  BrowserMessageWriter,
  LanguageClient,
  type Message,
  type MessageTransports,
} from 'vscode-languageclient/browser';
import { asJson } from '../../../server/src/host/web/messages';
import { pathOf } from '../../../server/src/host/web/paths';
import type { Platform } from './platform';
import { WebFiles } from './web-files';
import { WebWorkers } from './web-workers';
import { createInWorkspace } from './workspace-files';

/** These make the server read the files that they name, which may have changed or lie outside the workspace. */
const ABOUT_FILES =
  /^(textDocument\/did(Open|Save)|workspace\/didChange(WatchedFiles|WorkspaceFolders)|headway\/(compare|import|export|release))$/;
/** These go through all files, so they wait until the server has heard of the latest changes. */
const ABOUT_ALL_FILES = /^headway\/(search|lexicon|statistics|consistency|overview|previewRewrite)$/;
const URI_FIELDS = ['uri', 'near', 'target', 'out'];

function urisIn(value: unknown, field = ''): string[] {
  if (typeof value === 'string') return URI_FIELDS.includes(field) && /^[\w+.-]+:\//.test(value) ? [value] : [];
  const parts = typeof value === 'object' && value !== null ? Object.entries(value) : [];
  return parts.flatMap(([name, part]) => urisIn(part, name));
}

/** The server must not hear of a file before it knows that file's state. Later messages wait too, to keep their order. */
class WriterAfterFiles extends BrowserMessageWriter {
  private readonly inTurn = pLimit(1);

  constructor(
    port: MessagePort,
    private readonly files: WebFiles,
  ) {
    super(port);
  }

  override async write(message: Message & { method?: string; params?: unknown }): Promise<void> {
    const sent = asJson(message);
    const uris = ABOUT_FILES.test(message.method ?? '') ? urisIn(message.params) : [];
    const needsFiles = uris.length > 0 || ABOUT_ALL_FILES.test(message.method ?? '');
    return this.inTurn(async () => {
      if (needsFiles) await this.files.refresh(uris.map((uri) => vscode.Uri.parse(uri)));
      await super.write(sent);
    });
  }
}

export const platform: Platform = {
  isBrowser: true,
  createClient: (context, options) => {
    const files = new WebFiles(context);
    const workers = new WebWorkers(context, files);
    context.subscriptions.push(files, workers);
    const connect = async (): Promise<MessageTransports> => {
      const port = await workers.startServer();
      return { reader: new BrowserMessageReader(port), writer: new WriterAfterFiles(port, files) };
    };
    return new LanguageClient('headway', 'Headway', connect, options);
  },
  pathOf: (uri) => pathOf(uri.toString()),
  createFile: createInWorkspace,
  replaceFile: async (uri, bytes) => vscode.workspace.fs.writeFile(uri, bytes),
};
