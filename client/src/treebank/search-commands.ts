/** Searching the workspace, counting the results, and changing them all. */
import * as vscode from 'vscode';
import type { Scope } from '../../../server/src/protocol/results';
import { makeRule } from '../rewriting/make-rule';
import { plain } from '../window/notify';
import type { Server } from '../connection/server';
import type { PlacesPages } from '../places/places-pages';

const EXAMPLE_QUERY = 'pattern { X [upos=VERB]; X -[obj]-> Y }';

export class Search implements vscode.Disposable {
  private latest: Scope & { readonly query: string } = { query: EXAMPLE_QUERY };
  private readonly commands = [
    vscode.commands.registerCommand('headway.search', () => this.ask()),
    vscode.commands.registerCommand('headway.countResults', () => this.count()),
    vscode.commands.registerCommand('headway.changeResults', () => this.change()),
    vscode.commands.registerCommand('headway.makeRule', () => makeRule(this.server, this.last)),
  ];

  constructor(
    private readonly server: Server,
    private readonly places: PlacesPages,
  ) {}

  /** After a reload, only the page knows it. */
  private get last(): Search['latest'] {
    const { query, near } = this.places.requestOf('search') ?? this.latest;
    return { query, near };
  }

  async run(search: Search['latest'], keys?: string): Promise<void> {
    this.latest = search;
    await this.places.show({ kind: 'search', ...search, keys });
  }

  dispose(): void {
    vscode.Disposable.from(...this.commands).dispose();
  }

  private async ask(): Promise<void> {
    const query = await vscode.window.showInputBox({
      title: vscode.l10n.t('Search the treebanks in this workspace'),
      value: this.last.query,
      ignoreFocusOut: true,
      validateInput: async (typed) => {
        const fault = await this.server.request('headway/checkQuery', { query: typed });
        return fault && plain(fault);
      },
    });
    if (query) await this.run({ query });
  }

  private async count(): Promise<void> {
    const keys = await vscode.window.showInputBox({
      ignoreFocusOut: true,
      title: vscode.l10n.t('Count the results by these fields'),
      placeHolder: 'X.upos, Y.lemma',
    });
    if (keys !== undefined) await this.run(this.last, keys);
  }

  private async change(): Promise<void> {
    const change = await vscode.window.showInputBox({
      // The page takes the focus back a moment after the command palette has closed.
      ignoreFocusOut: true,
      title: vscode.l10n.t('Change every result. A preview comes first.'),
      placeHolder: 'Y.deprel = obl',
    });
    if (!change) return;
    await this.places.preview(change, { ...this.last, commands: change });
  }
}
