/** The side-bar view that lists places in the treebank. */
import * as vscode from 'vscode';
import type { Result, ResultGroup, ResultList } from '../../../server/src/protocol/results';
import type { Annotator } from '../editing/annotator';
import { plain, warn } from '../window/notify';
import { afterTreebankChanges } from '../window/treebank-changes';
import { locate } from './locate';

type ResultNode = Result | ResultGroup;
/** Decides which buttons the view's title bar has. */
type Kind = 'search' | 'report' | 'comparison';
/** Makes the list. With `isQuiet`, nobody has asked for it, so it shows neither progress nor failure. */
type Source = (isQuiet?: boolean) => Thenable<ResultList | null>;

const VIEW_ID = 'headway.results';
const OPEN = 'headway.openResult';
/** With few groups, all are shown open. */
const FEW = 3;

export class ResultsView implements vscode.TreeDataProvider<ResultNode>, vscode.Disposable {
  private list: ResultList | undefined;
  private shown: { readonly kind: Kind; readonly source: Source } | undefined;
  private isOutdated = false;
  private readonly dismissed = new Set<string>();
  private readonly fixed = new WeakSet<ResultNode>();
  private readonly changed = new vscode.EventEmitter<ResultNode | undefined>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly view = vscode.window.createTreeView(VIEW_ID, { treeDataProvider: this });
  private readonly light = vscode.window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: new vscode.ThemeColor('editor.findMatchHighlightBackground'),
  });
  private readonly parts: vscode.Disposable[];

  constructor(private readonly annotator: Annotator) {
    this.parts = [
      ...[this.view, this.light, this.changed],
      vscode.commands.registerCommand(
        'headway.refreshResults',
        () => this.shown && this.load(this.shown.kind, this.shown.source),
      ),
      afterTreebankChanges(() => void this.follow()),
      this.view.onDidChangeVisibility(() => this.isOutdated && void this.follow()),
      annotator.server.onDidDismiss((key) => this.noteDismissed(key)),
      vscode.commands.registerCommand(OPEN, (result: Result) => this.open(result)),
      vscode.commands.registerCommand('headway.applyResultFix', (result: Result) => this.applyFix(result)),
    ];
  }

  async load(kind: Kind, source: Source): Promise<void> {
    const list = await source();
    if (list) await this.show(list, kind, source);
  }

  /** `source` makes the list anew. */
  async show(list: ResultList, kind: Kind, source: Source): Promise<void> {
    this.shown = { kind, source };
    await this.put(list, kind);
    await vscode.commands.executeCommand(`${VIEW_ID}.focus`);
  }

  /** Unless a list of another kind has taken its place. */
  async clear(kind: Kind): Promise<void> {
    if (this.shown?.kind !== kind) return;
    this.shown = undefined;
    await this.put(undefined, undefined);
  }

  getChildren(entry?: ResultNode): ResultNode[] {
    const group = entry ?? this.list;
    const children = group && 'children' in group ? group.children : [];
    return children.filter((child) => 'children' in child || !this.dismissed.has(child.hint ?? ''));
  }

  getTreeItem(entry: ResultNode): vscode.TreeItem {
    const { Collapsed, Expanded } = vscode.TreeItemCollapsibleState;
    if ('children' in entry) {
      return {
        label: entry.label,
        description: entry.description,
        collapsibleState: this.list?.children.includes(entry) && this.list.children.length > FEW ? Collapsed : Expanded,
      };
    }
    const isFixed = this.fixed.has(entry);
    return {
      label: { label: entry.label, highlights: entry.highlights },
      description: entry.description,
      tooltip: [entry.label, vscode.workspace.asRelativePath(vscode.Uri.parse(entry.uri)), entry.fix?.title]
        .filter(Boolean)
        .join('\n'),
      iconPath: isFixed ? new vscode.ThemeIcon('check') : undefined,
      contextValue: entry.fix && !isFixed ? 'fixable' : undefined,
      command: { command: OPEN, title: '', arguments: [entry] },
    };
  }

  dispose(): void {
    vscode.Disposable.from(...this.parts).dispose();
  }

  private async put(list: ResultList | undefined, kind: Kind | undefined): Promise<void> {
    this.list = list;
    this.isOutdated = false;
    this.dismissed.clear();
    this.view.message = list && plain(`${list.title} · ${list.summary}`);
    this.changed.fire(undefined);
    await vscode.commands.executeCommand('setContext', 'headway.resultKind', kind);
  }

  /** Searches and comparisons are made anew. A report may take minutes, so it only says that it is out of date. */
  private async follow(): Promise<void> {
    const { shown, list } = this;
    if (!shown || !list) return;
    this.isOutdated = true;
    const fresh = shown.kind !== 'report' && this.view.visible ? await shown.source(true) : null;
    if (this.shown !== shown) return;
    if (!fresh) {
      const notice = vscode.l10n.t('The text has changed since. Refresh to bring this list up to date.');
      this.view.message = plain(`${list.title} · ${list.summary} · ${notice}`);
    } else await this.put(fresh, shown.kind);
  }

  private noteDismissed(key: string): void {
    this.dismissed.add(key);
    if (this.shown?.kind === 'comparison') void this.follow();
    else this.changed.fire(undefined);
  }

  /** Follows the sentence if edits have moved it. `line` is undefined when the result's own words have changed. */
  private async open(result: Result): Promise<{ document: vscode.TextDocument; line: number | undefined }> {
    const { active } = this.annotator;
    const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(result.uri));
    const editor = await vscode.window.showTextDocument(document, {
      viewColumn: active.editor?.viewColumn ?? vscode.ViewColumn.One,
      preserveFocus: true,
    });
    const found = locate(document.getText(), result);
    const moved = found ?? result.lines.map((line) => Math.min(line, document.lineCount - 1));
    for (const other of vscode.window.visibleTextEditors)
      other.setDecorations(this.light, other === editor ? moved.map((line) => new vscode.Range(line, 0, line, 0)) : []);
    active.moveTo(moved[0], editor, moved);
    return { document, line: found?.[0] };
  }

  private async applyFix(result: Result): Promise<void> {
    const { document, line } = await this.open(result);
    if (!result.fix) return;
    const outdated = vscode.l10n.t('This sentence has changed since the list was made, so nothing was done.');
    const refusal =
      line === undefined
        ? outdated
        : await this.annotator.act({
            uri: document.uri.toString(),
            version: document.version,
            line,
            action: result.fix.action,
          });
    if (refusal) return warn(refusal);
    this.fixed.add(result);
    this.changed.fire(result);
  }
}
