/** The language server, on any connection and any file system. */
import { CodeActionKind, type Connection, type InitializeResult, TextDocumentSyncKind } from 'vscode-languageserver';
import { version } from '../../../package.json';
import { logFailuresTo } from '../base/failure-log';
import type { FileSystem } from '../host/host';
import { useLocale } from '../io/translations';
import type { InitializationOptions } from '../protocol/settings';
import { FIX_ALL_KIND } from '../service/text/code-actions';
import { COMMANDS } from './commands';
import { serveCorpus } from './corpus-features';
import { servePlaces } from './lists/list-features';
import { serveReleases } from './release-features';
import { serveFeatures } from './features';
import { serveRules } from './rule-features';
import { Session } from './session';
import { folderPaths, synchronise } from './synchronisation';
import { serveTeam } from './team-features';
import { pathOf } from './uris';

export function serve(connection: Connection, fs: FileSystem): Session {
  const session = new Session(connection, fs);
  logFailuresTo((message) => connection.console.warn(message));

  connection.onInitialize((request): InitializeResult => {
    const options = (request.initializationOptions ?? {}) as InitializationOptions;
    const { workspace } = session;
    const { rootUri } = request as { rootUri?: string | null };
    useLocale(request.locale);
    session.capabilities = request.capabilities;
    session.hasCommands = options.hasCommands ?? false;
    workspace.settings = options.settings ?? {};
    workspace.folders = folderPaths(request.workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : []));
    workspace.folderSettings = new Map(
      Object.entries(options.folderSettings ?? {}).map(([uri, settings]) => [pathOf(uri), settings]),
    );
    workspace.choose(options.choices ?? {});
    workspace.useGit(options);
    return {
      serverInfo: { name: 'Headway', version },
      capabilities: {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, FIX_ALL_KIND] },
        inlayHintProvider: true,
        completionProvider: {},
        hoverProvider: true,
        definitionProvider: true,
        referencesProvider: true,
        documentSymbolProvider: true,
        foldingRangeProvider: true,
        executeCommandProvider: { commands: [...COMMANDS.keys()] },
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
      },
    };
  });

  synchronise(session);
  serveFeatures(session);
  serveCorpus(session);
  serveReleases(session);
  servePlaces(session);
  serveRules(session);
  serveTeam(session);
  connection.listen();
  return session;
}
