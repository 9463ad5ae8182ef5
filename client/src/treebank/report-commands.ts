/** Reports on the treebank that is being worked on. */
import * as vscode from 'vscode';
import type { Annotator } from '../editing/annotator';
import { warn } from '../window/notify';
import type { FromStatistics, ToStatistics } from '../pages/page-protocol';
import { loadPage } from '../pages/page-source';
import { nameTreebankOf } from '../window/page-title';
import { keepUpToDate } from '../window/treebank-changes';
import type { Search } from './search-commands';
import { learningSummary } from '../models/status-bar';
import type { PlacesPages } from '../places/places-pages';

export function registerReportCommands(
  { extensionUri }: vscode.ExtensionContext,
  { active, server }: Annotator,
  search: Search,
  places: PlacesPages,
): vscode.Disposable {
  const showStatistics = (): void => {
    const near = active.place?.uri;
    const document = active.editor?.document;
    const panel = vscode.window.createWebviewPanel(
      'headway.statistics',
      vscode.l10n.t('Statistics'),
      active.columnBeside,
    );
    const { webview } = panel;
    const update = async (isQuiet: boolean): Promise<void> => {
      const statistics = await server.requestList('headway/statistics', { near }, isQuiet);
      if (!statistics) return;
      const heading = vscode.l10n.t(
        'Sentences: {0}. Words: {1}. Click a bar to see its examples.',
        statistics.sentences.toLocaleString(),
        statistics.words.toLocaleString(),
      );
      const notes = learningSummary(document && server.statusOf(document)?.learning);
      await webview.postMessage({ heading, notes, charts: statistics.charts } satisfies ToStatistics);
    };
    webview.onDidReceiveMessage((message: FromStatistics) =>
      message.type === 'search' ? search.run({ query: message.query, near }) : update(false),
    );
    nameTreebankOf(panel, server, near);
    keepUpToDate(panel, () => update(true));
    loadPage(webview, extensionUri, 'statistics');
  };
  return vscode.Disposable.from(
    vscode.commands.registerCommand('headway.showStatistics', showStatistics),
    vscode.commands.registerCommand('headway.workThroughProblems', () =>
      places.show({ kind: 'problems', near: active.place?.uri }),
    ),
    vscode.commands.registerCommand('headway.findPrecedents', () => {
      const { place } = active;
      return place
        ? places.show({ kind: 'precedents', ...place })
        : warn(vscode.l10n.t('Put the cursor in a sentence.'));
    }),
    vscode.commands.registerCommand('headway.findInconsistencies', () =>
      places.show({ kind: 'consistency', near: active.place?.uri }),
    ),
  );
}
