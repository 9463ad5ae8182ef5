/** The treebank's home in the side bar: what to do next, the files with their progress, and the notes. */
import * as vscode from 'vscode';
import { logFailure } from '../../../server/src/base/failure-log';
import type { Annotator } from '../editing/annotator';
import { mention } from '../window/notify';
import { entriesFor, hiddenSources, type HomeItem, myFiles, myName, OPEN_AT } from './home-entries';
import { diagramTabs } from '../diagram/placement';

const VIEW_ID = 'headway.home';
const QUIET_MILLISECONDS = 800;

export class HomeView implements vscode.TreeDataProvider<HomeItem>, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<undefined>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly view = vscode.window.createTreeView(VIEW_ID, { treeDataProvider: this });
  private readonly parts: vscode.Disposable[];
  private entries: readonly HomeItem[] = [];
  /** By entry id. */
  private readonly calls = new Map<string, NonNullable<HomeItem['call']>>();
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly annotator: Annotator) {
    const watcher = vscode.workspace.createFileSystemWatcher('**/{*.conllu,*.conll,*.conllup,*.cupt,headway.json}');
    const later = (): void => this.refreshIn(QUIET_MILLISECONDS);
    this.parts = [
      ...[this.view, this.changed, watcher],
      ...[watcher.onDidChange(later), watcher.onDidCreate(later), watcher.onDidDelete(later)],
      annotator.server.onDidCheck(later),
      vscode.window.onDidChangeActiveTextEditor(later),
      vscode.workspace.onDidChangeConfiguration(later),
      this.view.onDidChangeVisibility(() => this.refreshIn(0)),
      vscode.commands.registerCommand(OPEN_AT, (uri: string, line: number) => this.openAt(uri, line)),
      vscode.commands.registerCommand('headway.nextUnfinishedSentence', () => this.goOn()),
    ];
    this.refreshIn(0);
  }

  getChildren(entry?: HomeItem): HomeItem[] {
    return [...((entry ? entry.children : this.entries) ?? [])];
  }

  /** VS Code forgets a command's arguments at each refresh, and a click that comes just then fails. So each entry has a command of its own. */
  getTreeItem(entry: HomeItem): vscode.TreeItem {
    const { id, call } = entry;
    if (!call) return entry;
    const command = `_${VIEW_ID}.${id}`;
    if (!this.calls.has(id))
      this.parts.push(
        vscode.commands.registerCommand(command, () => vscode.commands.executeCommand(...(this.calls.get(id) ?? call))),
      );
    this.calls.set(id, call);
    return { ...entry, command: { command, title: '' } };
  }

  dispose(): void {
    clearTimeout(this.timer);
    vscode.Disposable.from(...this.parts).dispose();
  }

  /** Reading every file is worth it only while the view shows. */
  private refreshIn(milliseconds: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.view.visible && void this.refresh(), milliseconds);
  }

  private async refresh(): Promise<void> {
    const { server, active } = this.annotator;
    const files = await server.request('headway/overview', null).catch(logFailure);
    const status = active.editor && server.statusOf(active.editor.document);
    const entries = entriesFor(files ?? [], status);
    if (JSON.stringify(entries) === JSON.stringify(this.entries)) return;
    this.entries = entries;
    this.changed.fire(undefined);
  }

  private async openAt(uri: string, line: number): Promise<void> {
    const { active } = this.annotator;
    const viewColumn = active.editor?.viewColumn ?? vscode.ViewColumn.One;
    active.moveTo(line, await vscode.window.showTextDocument(vscode.Uri.parse(uri), { viewColumn }));
    await vscode.commands.executeCommand('headway.focusDiagram');
  }

  /** In this file if it has one, and otherwise in the first file that has. */
  private async goOn(): Promise<void> {
    const { server, active } = this.annotator;
    const { place } = active;
    const files = (await server.request('headway/overview', null)) ?? [];
    if (myName() === '' && hiddenSources(files).length > 0) await vscode.commands.executeCommand('headway.chooseName');
    const mine = myFiles(files);
    const isOthers = files.some((file) => file.uri === place?.uri && !mine.includes(file));
    // Somebody who has not seen the diagram yet has not seen the sentence at the cursor either.
    const first = files.find(({ uri }) => uri === place?.uri)?.firstUnfinished;
    if (place && !isOthers && first !== undefined && diagramTabs().length === 0) return this.openAt(place.uri, first);
    const line =
      place && !isOthers ? await server.request('headway/navigate', { ...place, to: 'unfinishedSentence' }) : null;
    if (place && line !== null) return this.openAt(place.uri, line);
    const file = mine.find(({ firstUnfinished }) => firstUnfinished !== undefined);
    if (file) return this.openAt(file.uri, file.firstUnfinished ?? 0);
    if (hiddenSources(files).length === 0)
      mention(this.annotator.endOfWork(files.reduce((sum, { sentences }) => sum + sentences, 0)));
  }
}
