import * as vscode from 'vscode';
import { platform } from '#platform';
import { registerTeamCommands } from './team/commands';
import { ReleaseCommands } from './treebank/release-commands';
import { ActiveTreebank } from './window/active-editor';
import { Alignment } from './text/alignment';
import { Annotator } from './editing/annotator';
import { registerCompareCommands } from './git/compare-commands';
import { registerDiagram } from './diagram/commands';
import { registerEditCommands } from './editing/edit-commands';
import { registerEncodingCommands } from './text/encoding-commands';
import { EncodingGuard } from './text/encoding-guard';
import { registerFileCommands } from './editing/file-commands';
import { registerGitCommands, renewMergeDrivers } from './git/git-commands';
import { registerGuardedEdits } from './editing/guarded-edits';
import { UndoHistory } from './editing/history';
import { HomeView } from './treebank/home-view';
import { registerImportCommands } from './importing/import-commands';
import { registerManual } from './window/manual';
import { registerModelCommands } from './models/model-commands';
import { registerReportCommands } from './treebank/report-commands';
import { registerLexicon } from './treebank/lexicon-panel';
import { registerRewriteCommands } from './rewriting/commands';
import { RuleFiles } from './rewriting/rule-files';
import { PlacesPages } from './places/places-pages';
import { Search } from './treebank/search-commands';
import { Server } from './connection/server';
import { registerStatusBar } from './models/status-bar';
import { Contexts, setContext } from './window/contexts';
import { Importer } from './importing/importer';
import { registerNewText } from './importing/new-text';
import { registerPractice } from './importing/practice';

let server: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const alignment = new Alignment();
  const active = new ActiveTreebank();
  server = new Server(context, alignment.noteHints.bind(alignment));
  const history = new UndoHistory(server, active);
  const annotator = new Annotator(server, active, history);
  const places = new PlacesPages(context.extensionUri, annotator);
  const search = new Search(server, places);
  const contexts = new Contexts(server);
  const importer = new Importer(annotator, places);
  context.subscriptions.push(
    contexts,
    importer,
    search,
    places,
    new RuleFiles(server, places),
    registerRewriteCommands(context, active, places, server),
    registerLexicon(context, annotator, search, places),
    registerReportCommands(context, annotator, search, places),
    registerCompareCommands(annotator, places),
    registerTeamCommands(context, annotator, places, contexts),
    new ReleaseCommands(context.workspaceState, annotator, places),
    registerGitCommands(context, annotator),
    vscode.workspace.onDidGrantWorkspaceTrust(() => renewMergeDrivers(context, annotator.server)),
    new HomeView(annotator),
    registerImportCommands(annotator, importer),
    registerNewText(context, importer),
    registerPractice(annotator),
    registerModelCommands(annotator, places),
    server,
    active,
    alignment,
    registerManual(context),
    registerStatusBar(server, active),
    registerFileCommands(server, active),
    registerEncodingCommands(server),
    new EncodingGuard(server),
    registerGuardedEdits(),
    history,
    registerEditCommands(annotator, places),
    registerDiagram(context, annotator),
  );
  setContext('isInBrowser', platform.isBrowser);
  await server.client.start();
  void contexts.refresh();
  void renewMergeDrivers(context, server);
}

export async function deactivate(): Promise<void> {
  await server?.client.stop();
}
