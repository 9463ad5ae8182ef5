import * as vscode from 'vscode';
import type { LineLocation } from '../../../server/src/protocol/sentence';
import { LANGUAGE_ID } from '../connection/server';

/** The treebank being worked on, and the line in it. Both stay the same while the focus is in the diagram. */
export class ActiveTreebank implements vscode.Disposable {
  private last: vscode.TextEditor | undefined;
  /** Where the diagram has put the cursor. The editor confirms a move late, and must not undo a newer one. */
  private pinned: { editor: vscode.TextEditor; line: number } | undefined;
  /** The lines that the cursor has been sent to, and that the editor has yet to confirm. */
  private unconfirmed: number[] = [];
  private lit: { document: vscode.TextDocument; version: number; lines: readonly number[] } | undefined;
  private readonly moved = new vscode.EventEmitter<void>();
  /** Another treebank has become active, or the cursor has moved. */
  readonly onDidMove = this.moved.event;
  private readonly listeners: vscode.Disposable[];

  constructor() {
    this.listeners = [
      vscode.window.onDidChangeActiveTextEditor((editor) => {
        if (editor) this.pinned = undefined;
        this.moved.fire();
      }),
      vscode.window.onDidChangeVisibleTextEditors(() => this.moved.fire()),
      // Changing a file's language mode closes and opens it.
      vscode.workspace.onDidOpenTextDocument(({ languageId }) => languageId === LANGUAGE_ID && this.moved.fire()),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
        if (textEditor === this.pinned?.editor && this.isOvertaken(textEditor.selection.active.line)) return;
        if (textEditor === vscode.window.activeTextEditor) this.pinned = undefined;
        if (textEditor === this.editor && !this.pinned) this.moved.fire();
      }),
    ];
  }

  get editor(): vscode.TextEditor | undefined {
    const visible = vscode.window.visibleTextEditors.filter(({ document }) => document.languageId === LANGUAGE_ID);
    const current =
      [this.pinned?.editor, vscode.window.activeTextEditor, this.last].find(
        (editor) => editor && visible.includes(editor),
      ) ?? visible.at(0);
    this.last = current ?? (this.last?.document.isClosed ? undefined : this.last);
    return this.last;
  }

  /** Where a page opens. Beside the diagram, it would get a third column, and a narrow one. */
  get columnBeside(): vscode.ViewColumn {
    return (this.editor?.viewColumn ?? vscode.ViewColumn.One) + 1;
  }

  get place(): LineLocation | undefined {
    const { editor, pinned } = this;
    return (
      editor && {
        uri: editor.document.uri.toString(),
        line: pinned?.editor === editor ? pinned.line : editor.selection.active.line,
      }
    );
  }

  /** The lines of the result that was opened last, while the cursor stays in that file. */
  get litLines(): readonly number[] {
    return this.lit?.document === this.editor?.document && this.lit?.version === this.lit?.document.version
      ? (this.lit?.lines ?? [])
      : [];
  }

  moveTo(line: number, editor = this.editor, litLines?: readonly number[]): void {
    if (!editor) return;
    this.last = editor;
    if (litLines) this.lit = { document: editor.document, version: editor.document.version, lines: litLines };
    if (this.pinned?.editor !== editor) this.unconfirmed = [];
    this.pinned = { editor, line };
    if (vscode.window.visibleTextEditors.includes(editor)) {
      if (editor.selection.active.line !== line) {
        this.unconfirmed.push(line);
        editor.selection = new vscode.Selection(line, 0, line, 0);
      }
      editor.revealRange(editor.selection, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
    }
    this.moved.fire();
  }

  /** Takes note that the editor's cursor has reached that line, and says whether a later move is still on its way. */
  private isOvertaken(line: number): boolean {
    const index = this.unconfirmed.indexOf(line);
    this.unconfirmed = index < 0 ? [] : this.unconfirmed.slice(index + 1);
    return this.unconfirmed.length > 0;
  }

  async focusText(): Promise<void> {
    const { editor, place } = this;
    if (!editor || !place) return;
    const selection =
      editor.selection.active.line === place.line ? editor.selection : new vscode.Range(place.line, 0, place.line, 0);
    await vscode.window.showTextDocument(editor.document, { viewColumn: editor.viewColumn, selection });
  }

  dispose(): void {
    vscode.Disposable.from(this.moved, ...this.listeners).dispose();
  }
}
