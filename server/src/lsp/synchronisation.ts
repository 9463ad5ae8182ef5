/** Keeps the server's picture of files and settings in step with the editor's. */
import { basename } from 'node:path';
import {
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  type WorkspaceFolder,
} from 'vscode-languageserver';
import { CONFIG_FILE } from '../project/config';
import type { OpenFile } from '../service/document/open-file';
import { GIT_NOTIFICATION } from '../protocol/requests';
import type { GitAccess, Settings } from '../protocol/settings';
import type { Session } from './session';
import { identityOfUri, pathOf, uriOf } from './uris';

export function folderPaths(folders: readonly Pick<WorkspaceFolder, 'uri'>[]): string[] {
  return folders.flatMap(({ uri }) => pathOf(uri) ?? []);
}

const settingsIn = (value: unknown): Settings | undefined => (typeof value === 'object' && value) || undefined;

export function synchronise(session: Session): void {
  const { connection, workspace, publisher, treebanks, corpus } = session;
  const { fs } = workspace;
  const unsaved = new WeakSet<OpenFile>();

  const ask = async (folder?: string): Promise<Settings | undefined> => {
    if (!session.capabilities.workspace?.configuration) return undefined;
    const item = { section: 'headway', scopeUri: folder && uriOf(fs, folder) };
    return settingsIn(await connection.workspace.getConfiguration(item));
  };
  const readSettings = async (pushed: unknown): Promise<void> => {
    const settings = settingsIn(pushed) ?? (await ask()) ?? workspace.settings;
    const { folders } = workspace;
    const entryFor = async (folder: string): Promise<[string, Settings | undefined]> => [
      folder,
      (await ask(folder)) ?? workspace.folderSettings.get(folder),
    ];
    const folderSettings = new Map((await Promise.all(folders.map(entryFor))).filter(([, own]) => own));
    const spelled = (...parts: unknown[]): string => JSON.stringify(parts);
    if (spelled(settings, ...folderSettings) === spelled(workspace.settings, ...workspace.folderSettings)) return;
    workspace.settings = settings;
    workspace.folderSettings = folderSettings;
    session.reconfigure();
  };

  connection.onInitialized(() => {
    const supported = session.capabilities.workspace;
    if (supported?.didChangeConfiguration?.dynamicRegistration)
      void connection.client.register(DidChangeConfigurationNotification.type, { section: 'headway' });
    if (supported?.didChangeWatchedFiles?.dynamicRegistration) {
      const watchers = [
        { globPattern: `**/${CONFIG_FILE}` },
        { globPattern: '**/*.{conllu,conll,conllup,cupt,grs,lex,md}' },
      ];
      void connection.client.register(DidChangeWatchedFilesNotification.type, { watchers });
    }
    if (supported?.workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        workspace.folders = [
          ...workspace.folders.filter((folder) => !folderPaths(removed).includes(folder)),
          ...folderPaths(added),
        ];
        session.reconfigure();
        void readSettings(undefined);
      });
    }
    void readSettings(undefined);
  });

  connection.onShutdown(() => treebanks.suspendAll());

  connection.onDidChangeConfiguration(
    ({ settings }) => void readSettings((settings as { headway?: unknown } | null)?.headway),
  );

  connection.onNotification(GIT_NOTIFICATION, (access: GitAccess) => workspace.useGit(access));

  connection.onDidChangeWatchedFiles(({ changes }) => {
    corpus.invalidate();
    treebanks.scheduleAll();
    if (changes.some(({ uri }) => basename(uri) === CONFIG_FILE || /\.(grs|lex|md)$/.test(uri))) session.reconfigure();
    for (const file of changes.flatMap(({ uri }) => workspace.fileWith(identityOfUri(fs, uri)) ?? [])) {
      // Another program may have stored it in another encoding, which the editor goes on to read as before.
      workspace.inspect(file);
      if (workspace.settings.checkOn !== 'save' || !unsaved.has(file)) void publisher.check(file);
    }
  });

  session.serve('headway/glimpse', (viewport) => {
    publisher.checkViewport(viewport);
    return null;
  });

  connection.onDidOpenTextDocument(({ textDocument }) => {
    const file = workspace.open(textDocument);
    void session.refresh(file);
    treebanks.of(file)?.session.adapter.schedule(0);
  });

  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
    const file = workspace.openFiles.get(uri);
    if (!file || contentChanges.length === 0) return;
    const { isGarbled } = file;
    const before = file.document.blocks;
    workspace.change(file, version, contentChanges);
    treebanks.of(file)?.session.noteChange(file, before);
    treebanks.scheduleAll();
    unsaved.add(file);
    const [change] = contentChanges;
    if (workspace.settings.checkOn !== 'save' || isGarbled || file.isGarbled)
      void publisher.checkTyped(file, 'range' in change ? change.range.start.line : undefined);
  });

  connection.onDidSaveTextDocument(({ textDocument: { uri } }) => {
    const file = workspace.openFiles.get(uri);
    if (!file) return;
    unsaved.delete(file);
    treebanks.of(file)?.session.noteSaving(file);
    corpus.invalidate();
    workspace.inspect(file);
    // An editor that watches no files still gets its project file read again.
    workspace.reconfigure();
    void publisher.check(file);
  });

  connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
    const file = workspace.openFiles.get(uri);
    workspace.openFiles.delete(uri);
    if (!file) return;
    session.scopes.noteClosing(file);
    publisher.close(file, !unsaved.has(file));
    treebanks.of(file)?.session.noteClosing(file);
    treebanks.suspendIdle();
    treebanks.scheduleAll();
  });
}
