/** Lines columns up on screen with decorations. The file is not changed. */
import * as vscode from 'vscode';
import { paddings } from './column-padding';
import { LANGUAGE_ID } from '../connection/server';

/** The padded stretch starts and ends at multiples of this, so that scrolling seldom changes it. */
const STEP_LINES = 40;
const MOST_ROWS = 300;

export class Alignment implements vscode.Disposable {
  private readonly decoration = vscode.window.createTextEditorDecorationType({ after: { color: 'transparent' } });
  /** The inlay hints last shown, by line and cell. They take up room too. */
  private hints = new WeakMap<vscode.TextDocument, Map<number, Map<number, string>>>();
  /** Setting decorations is slow in the editor, so it is done only when they change. */
  private readonly shown = new WeakMap<vscode.TextEditor, string>();
  private readonly listeners: vscode.Disposable[];

  constructor() {
    this.listeners = [
      vscode.window.onDidChangeVisibleTextEditors(() => this.update()),
      vscode.window.onDidChangeTextEditorVisibleRanges(({ textEditor }) => this.update(textEditor.document)),
      vscode.workspace.onDidOpenTextDocument((document) => this.update(document)),
      vscode.workspace.onDidChangeTextDocument(({ document }) => this.update(document)),
      vscode.workspace.onDidChangeConfiguration((change) => {
        if (change.affectsConfiguration('editor.inlayHints')) this.hints = new WeakMap();
        this.update();
      }),
    ];
    this.update();
  }

  noteHints(document: vscode.TextDocument, range: vscode.Range, hints: readonly vscode.InlayHint[]): void {
    const byLine = this.hints.get(document) ?? new Map<number, Map<number, string>>();
    for (const line of byLine.keys()) if (line >= range.start.line && line <= range.end.line) byLine.delete(line);
    for (const { position, label } of hints) {
      if (position.line >= document.lineCount || typeof label !== 'string') continue;
      const cell = document.lineAt(position.line).text.slice(0, position.character).split('\t').length - 1;
      byLine.set(position.line, new Map([[cell, label]]));
    }
    this.hints.set(document, byLine);
    this.update(document);
  }

  dispose(): void {
    vscode.Disposable.from(this.decoration, ...this.listeners).dispose();
  }

  private update(only?: vscode.TextDocument): void {
    for (const editor of vscode.window.visibleTextEditors) {
      const { document } = editor;
      if (only && document !== only) continue;
      const isOn =
        document.languageId === LANGUAGE_ID &&
        vscode.workspace.getConfiguration('headway', document).get('alignColumns', true);
      const decorations = isOn ? this.decorations(editor) : [];
      const key = [
        document.version,
        decorations.at(0)?.range.start.line,
        ...decorations.map(({ renderOptions }) => renderOptions?.after?.contentText),
      ].join();
      if (this.shown.get(editor) !== key) editor.setDecorations(this.decoration, decorations);
      this.shown.set(editor, key);
      if (document.languageId !== LANGUAGE_ID) continue;
      // The editor does not know of the padding, so any wider tab would stop in different places.
      const tabSize = isOn ? 1 : vscode.workspace.getConfiguration('editor', document).get<number>('tabSize');
      const insertSpaces = vscode.workspace.getConfiguration('editor', document).get('insertSpaces', false);
      // Setting one option fixes the other too, perhaps at what it was before the file's language was known.
      if (editor.options.tabSize !== tabSize) editor.options = { tabSize, insertSpaces };
    }
  }

  private decorations({ document, visibleRanges }: vscode.TextEditor): vscode.DecorationOptions[] {
    const showsHints = ['on', 'onUnlessPressed'].includes(
      vscode.workspace.getConfiguration('editor.inlayHints', document).get('enabled', 'on'),
    );
    const hints = showsHints ? this.hints.get(document) : undefined;
    return sentencesIn(document, visibleRanges).flatMap((lines) => {
      const rows = lines.map((line) => document.lineAt(line).text.split('\t').slice(0, -1));
      const padded = paddings(
        rows.map((cells, i) => cells.map((cell, column) => cell + (hints?.get(lines[i])?.get(column) ?? ''))),
      );
      return rows.flatMap((cells, i) => {
        let tab = -1;
        return cells.map((cell, column) => {
          tab += cell.length + 1;
          return {
            range: new vscode.Range(lines[i], tab, lines[i], tab + 1),
            renderOptions: { after: { contentText: `${padded[i][column]}\xa0` } },
          };
        });
      });
    });
  }
}

/** The lines of the rows of each sentence in or near view. */
function sentencesIn(document: vscode.TextDocument, ranges: readonly vscode.Range[]): number[][] {
  const isRow = (line: number): boolean =>
    line >= 0 && line < document.lineCount && /^\d/.test(document.lineAt(line).text);
  const sentences: number[][] = [];
  let line = 0;
  ranges.forEach(({ start, end }, index) => {
    const first = line;
    line = Math.max(line, index === 0 ? STEP_LINES * Math.floor(start.line / STEP_LINES - 0.5) : start.line);
    for (let steps = 0; steps < MOST_ROWS && line > first && isRow(line - 1); steps++) line--;
    const last = index === ranges.length - 1 ? STEP_LINES * Math.ceil(end.line / STEP_LINES + 0.5) : end.line;
    while (line <= last) {
      const lines: number[] = [];
      for (; isRow(line) && lines.length < MOST_ROWS; line++) lines.push(line);
      if (lines.length > 0) sentences.push(lines);
      else line++;
    }
  });
  return sentences;
}
