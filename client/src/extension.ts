import type * as vscode from 'vscode';
import { ActiveTreebank } from './active-editor';
import { Alignment } from './alignment';
import { Annotator } from './annotator';
import { registerCompareCommands } from './compare-commands';
import { registerDiagram } from './diagram-commands';
import { registerEditCommands } from './edit-commands';
import { registerEncodingCommands } from './encoding-commands';
import { EncodingGuard } from './encoding-guard';
import { registerFileCommands } from './file-commands';
import { registerGitCommands, renewMergeDrivers } from './git-commands';
import { registerGuardedEdits } from './guarded-edits';
import { UndoHistory } from './history';
import { HomeView } from './home-view';
import { registerImportCommands } from './import-commands';
import { registerManual } from './manual';
import { registerModelCommands } from './model-commands';
import { registerReportCommands } from './report-commands';
import { ResultsView } from './results-view';
import { Search } from './search-commands';
import { Server } from './server';
import { registerStatusBar } from './status-bar';

let server: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const alignment = new Alignment();
  const active = new ActiveTreebank();
  server = new Server(context, alignment.noteHints.bind(alignment));
  const history = new UndoHistory(server, active);
  const annotator = new Annotator(server, active, history);
  const results = new ResultsView(annotator);
  const search = new Search(server, results);
  context.subscriptions.push(
    search,
    registerReportCommands(context, annotator, results, search),
    registerCompareCommands(annotator, results),
    registerGitCommands(context, annotator),
    results,
    new HomeView(annotator),
    registerImportCommands(annotator),
    registerModelCommands(annotator, results),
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
    registerEditCommands(annotator),
    registerDiagram(context, annotator),
  );
  await server.client.start();
  void renewMergeDrivers(context, server);
}

export async function deactivate(): Promise<void> {
  await server?.client.stop();
}
