/** The treebank's home in the side bar: what to do next, the files with their progress, and the notes. */
import { basename } from 'node:path';
import * as vscode from 'vscode';
import { logFailure } from '../../../server/src/base/failure-log';
import type { FileOverview, FileStatus, Result } from '../../../server/src/service/protocol';
import type { Annotator } from '../editing/annotator';
import { mention } from '../window/notify';
import { learningSummary, modelSummary } from '../models/status-bar';

interface Entry extends vscode.TreeItem {
  readonly id: string;
  readonly children?: readonly Entry[];
  /** What a click does. */
  readonly call?: readonly [command: string, ...parameters: unknown[]];
}

const VIEW_ID = 'headway.home';
const OPEN_AT = 'headway.openAt';
const OPEN_NOTE = '_headway.openNote';
const QUIET_MILLISECONDS = 800;

export class HomeView implements vscode.TreeDataProvider<Entry>, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<undefined>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly view = vscode.window.createTreeView(VIEW_ID, { treeDataProvider: this });
  private readonly parts: vscode.Disposable[];
  private entries: readonly Entry[] = [];
  /** By entry id. */
  private readonly calls = new Map<string, NonNullable<Entry['call']>>();
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly annotator: Annotator) {
    const watcher = vscode.workspace.createFileSystemWatcher('**/*.{conllu,conll,conllup,cupt}');
    const later = (): void => this.refreshIn(QUIET_MILLISECONDS);
    this.parts = [
      ...[this.view, this.changed, watcher],
      ...[watcher.onDidChange(later), watcher.onDidCreate(later), watcher.onDidDelete(later)],
      annotator.server.onDidCheck(later),
      vscode.window.onDidChangeActiveTextEditor(later),
      this.view.onDidChangeVisibility(() => this.refreshIn(0)),
      vscode.commands.registerCommand(OPEN_AT, (uri: string, line: number) => this.openAt(uri, line)),
      vscode.commands.registerCommand(OPEN_NOTE, async (note: Result) => {
        await vscode.commands.executeCommand('headway.openResult', note);
        await vscode.commands.executeCommand('headway.focusDiagram');
      }),
      vscode.commands.registerCommand('headway.nextUnfinishedSentence', () => this.goOn()),
    ];
    this.refreshIn(0);
  }

  getChildren(entry?: Entry): Entry[] {
    return [...((entry ? entry.children : this.entries) ?? [])];
  }

  /** VS Code forgets a command's arguments at each refresh, and a click that comes just then fails. So each entry has a command of its own. */
  getTreeItem(entry: Entry): vscode.TreeItem {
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
    const line = place ? await server.request('headway/navigate', { ...place, to: 'unfinishedSentence' }) : null;
    if (place && line !== null) return this.openAt(place.uri, line);
    const file = (await server.request('headway/overview', null))?.find(
      ({ firstUnfinished }) => firstUnfinished !== undefined,
    );
    if (file) return this.openAt(file.uri, file.firstUnfinished ?? 0);
    mention(vscode.l10n.t('Every sentence is finished.'));
  }
}

const fileName = (uri: string): string => basename(vscode.Uri.parse(uri).path);

function action(label: string, icon: string, command: string, description?: string): Entry {
  return { id: command, label, description, iconPath: new vscode.ThemeIcon(icon), call: [command] };
}

function group(id: string, label: string, description: string, children: Entry[]): Entry[] {
  return children.length === 0
    ? []
    : [{ id, label, description, children, collapsibleState: vscode.TreeItemCollapsibleState.Expanded }];
}

function fileEntry({ uri, sentences, finished, errors, firstUnfinished, firstError }: FileOverview): Entry {
  const done = finished === sentences ? 'pass' : 'circle-large-outline';
  return {
    id: uri,
    label: fileName(uri),
    tooltip: vscode.workspace.asRelativePath(vscode.Uri.parse(uri)),
    description: `${finished}/${sentences}${errors > 0 ? ` · ${vscode.l10n.t('errors: {0}', errors)}` : ''}`,
    iconPath:
      errors > 0 ? new vscode.ThemeIcon('error', new vscode.ThemeColor('errorForeground')) : new vscode.ThemeIcon(done),
    call: [OPEN_AT, uri, firstError ?? firstUnfinished ?? 0],
  };
}

function entriesFor(files: readonly FileOverview[], status: FileStatus | undefined): Entry[] {
  const total = (count: 'finished' | 'sentences'): number => files.reduce((sum, file) => sum + file[count], 0);
  const notes = files
    .flatMap((file) => file.notes)
    .map((note): Entry => ({
      id: JSON.stringify([note.uri, note.lines, note.label]),
      label: { label: note.label, highlights: note.highlights },
      description: `${note.description} · ${fileName(note.uri)}`,
      iconPath: new vscode.ThemeIcon('bookmark'),
      call: [OPEN_NOTE, note],
    }));
  const left = total('sentences') - total('finished');
  const forFile = status
    ? [
        action(vscode.l10n.t('Review queue'), 'checklist', 'headway.reviewTreebank'),
        {
          ...action(vscode.l10n.t('Model'), 'type-hierarchy', 'headway.selectModel', modelSummary(status).join(' · ')),
          tooltip: learningSummary(status.learning).join('\n') || undefined,
        },
      ]
    : [];
  return [
    ...(left > 0
      ? [
          action(
            vscode.l10n.t('Next unfinished sentence'),
            'play',
            'headway.nextUnfinishedSentence',
            vscode.l10n.t('{0} left', left),
          ),
        ]
      : []),
    ...forFile,
    action(vscode.l10n.t('Import a file'), 'new-file', 'headway.importFile'),
    ...group('notes', vscode.l10n.t('To come back to'), String(notes.length), notes),
    ...group('files', vscode.l10n.t('Files'), `${total('finished')}/${total('sentences')}`, files.map(fileEntry)),
  ];
}
