/** The lexicon of the treebank that is being worked on. */
import * as vscode from 'vscode';
import { commandFor, queryFor } from '../../../server/src/corpus/lexicon-edits';
import type { Annotator } from '../editing/annotator';
import type { FromLexicon, ToLexicon } from '../pages/page-protocol';
import { loadPage } from '../pages/page-source';
import { nameTreebankOf } from '../window/page-title';
import { keepUpToDate } from '../window/treebank-changes';
import type { Search } from './search-commands';
import type { PlacesPages } from '../places/places-pages';

export function registerLexicon(
  { extensionUri }: vscode.ExtensionContext,
  { active, server }: Annotator,
  search: Search,
  places: PlacesPages,
): vscode.Disposable {
  return vscode.commands.registerCommand('headway.showLexicon', () => {
    const near = active.place?.uri;
    const panel = vscode.window.createWebviewPanel(
      'headway.lexicon',
      vscode.l10n.t('Lexicon'),
      vscode.ViewColumn.Active,
    );
    let wanted = { filter: '', isAmbiguous: false };
    const update = async (isQuiet: boolean): Promise<void> => {
      const asked = wanted;
      const page = await server.requestList('headway/lexicon', { ...asked, near }, isQuiet);
      if (!page || asked !== wanted) return;
      const texts = textsFor(page.total, new Set(page.entries.map(({ form }) => form)).size);
      await panel.webview.postMessage({ entries: page.entries, texts } satisfies ToLexicon);
    };
    panel.webview.onDidReceiveMessage(async (message: FromLexicon) => {
      if (message.type === 'search') return search.run({ query: queryFor(message.analysis), near });
      if (message.type === 'change') {
        const { analysis, column, value } = message;
        return places.preview(analysis.form, { query: queryFor(analysis), commands: commandFor(column, value), near });
      }
      wanted = message;
      return update(false);
    });
    nameTreebankOf(panel, server, near);
    keepUpToDate(panel, () => update(true));
    loadPage(panel.webview, extensionUri, 'lexicon');
  });
}

function textsFor(total: number, listed: number): ToLexicon['texts'] {
  const count =
    listed < total
      ? vscode.l10n.t('Forms: {0}. The {1} commonest are listed.', total.toLocaleString(), listed)
      : vscode.l10n.t('Forms: {0}.', total);
  return {
    summary: `${count} ${vscode.l10n.t('Edit a cell and press Enter to change all its words, after a preview.')}`,
    filter: vscode.l10n.t('Filter'),
    ambiguous: vscode.l10n.t('Only forms that vary'),
    count: vscode.l10n.t('Count'),
    example: vscode.l10n.t('Example'),
  };
}
