import * as vscode from 'vscode';
import { LANGUAGE_ID } from './server';

/** The treebank being worked on. It stays the same while the focus is in the diagram. */
export class ActiveTreebank implements vscode.Disposable {
  private last: vscode.TextEditor | undefined;
  private readonly moved = new vscode.EventEmitter<void>();
  /** Another treebank has become active, or the cursor has moved. */
  readonly onDidMove = this.moved.event;
  private readonly listeners: vscode.Disposable[];

  constructor() {
    this.listeners = [
      vscode.window.onDidChangeActiveTextEditor(() => this.moved.fire()),
      vscode.window.onDidChangeVisibleTextEditors(() => this.moved.fire()),
      // Changing a file's language mode closes and opens it.
      vscode.workspace.onDidOpenTextDocument(({ languageId }) => languageId === LANGUAGE_ID && this.moved.fire()),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => textEditor === this.editor && this.moved.fire()),
    ];
  }

  get editor(): vscode.TextEditor | undefined {
    const visible = vscode.window.visibleTextEditors.filter(({ document }) => document.languageId === LANGUAGE_ID);
    const current =
      [vscode.window.activeTextEditor, this.last].find((editor) => editor && visible.includes(editor)) ?? visible.at(0);
    this.last = current ?? (this.last?.document.isClosed ? undefined : this.last);
    return this.last;
  }

  dispose(): void {
    vscode.Disposable.from(this.moved, ...this.listeners).dispose();
  }
}
