/**
 * Undo and redo for the diagram. VS Code's own go to whatever has the focus, and lending that to the text lets the next
 * key type into it. So these are ordinary edits, from a record of all changes to the document.
 */
import * as vscode from 'vscode';
import { editsBetween } from '../../../server/src/conllu/edits';
import type { NodeColumn } from '../../../server/src/diagram/model';
import type { ActiveTreebank } from '../window/active-editor';
import { applyGuarded } from './guarded-edits';
import { LANGUAGE_ID, type Server } from '../connection/server';
import { type Direction, type UndoStep, Steps, wordsChangedBy } from './steps';

const MOST_WORDS_NAMED = 3;

interface Tracked {
  readonly steps: Steps;
  encoding: string;
}

export class UndoHistory implements vscode.Disposable {
  private readonly tracked = new WeakMap<vscode.TextDocument, Tracked>();
  private stepping: Direction | undefined;
  private readonly listeners: vscode.Disposable[];

  constructor(
    private readonly server: Server,
    private readonly active: ActiveTreebank,
  ) {
    this.listeners = [
      vscode.workspace.onDidOpenTextDocument((document) => this.track(document)),
      vscode.workspace.onDidChangeTextDocument((event) => this.record(event)),
    ];
    for (const document of vscode.workspace.textDocuments) this.track(document);
  }

  canUndo(document: vscode.TextDocument): boolean {
    return this.tracked.get(document)?.steps.next('undo') !== undefined;
  }

  /** Returns why nothing was done, if so. Otherwise `tell` hears what was done. */
  async step(direction: Direction, tell: (message: string) => void): Promise<string | undefined> {
    const document = this.active.editor?.document;
    const isGarbled = document && this.server.statusOf(document)?.isGarbled;
    const step = document && !isGarbled ? this.tracked.get(document)?.steps.next(direction) : undefined;
    if (!document || !step)
      return direction === 'undo'
        ? vscode.l10n.t('There is nothing to undo.')
        : vscode.l10n.t('There is nothing to redo.');
    if (step.declined) {
      const action = { type: 'decline', column: step.declined, stands: direction === 'redo' } as const;
      const place = { uri: document.uri.toString(), line: step.cursor };
      const result = await this.server.request('headway/edit', { ...place, version: document.version, action });
      if ('refusal' in result) return result.refusal;
      this.tracked.get(document)?.steps.pass(direction);
      this.active.moveTo(step.cursor);
      return undefined;
    }
    this.stepping = direction;
    try {
      const refusal = await applyGuarded(document, document.version, editsFor(document, step));
      if (refusal) return refusal;
      this.active.moveTo(Math.min(lineToSelect(step), document.lineCount - 1));
      tell(noticeOf(step, direction));
      return undefined;
    } finally {
      this.stepping = undefined;
    }
  }

  noteDeclined(document: vscode.TextDocument, line: number, column: NodeColumn): void {
    this.tracked.get(document)?.steps.recordDeclined(line, column);
  }

  dispose(): void {
    vscode.Disposable.from(...this.listeners).dispose();
  }

  private track(document: vscode.TextDocument): void {
    if (document.languageId !== LANGUAGE_ID) return void this.tracked.delete(document);
    this.tracked.set(document, { steps: new Steps(document.getText().split(/\r?\n/)), encoding: document.encoding });
  }

  private record({ document, contentChanges, reason }: vscode.TextDocumentChangeEvent): void {
    const tracked = this.tracked.get(document);
    if (!tracked) return;
    const { Undo, Redo } = vscode.TextDocumentChangeReason;
    const native = reason === Undo ? 'undo' : reason === Redo ? 'redo' : undefined;
    const isInText = vscode.window.activeTextEditor?.document === document;
    const isSmall =
      contentChanges.length === 1 && contentChanges[0].text.length <= 1 && contentChanges[0].rangeLength <= 1;
    tracked.steps.record(contentChanges, (line) => document.lineAt(line).text, {
      cursor: this.active.editor?.document === document ? (this.active.place?.line ?? -1) : -1,
      isTyping: isInText && isSmall && !native,
      direction: this.stepping ?? native,
    });
    // Going back to another decoding would garble the text.
    if (document.encoding !== tracked.encoding || this.server.statusOf(document)?.isGarbled) tracked.steps.forget();
    tracked.encoding = document.encoding;
  }
}

/** The step's lines with one more on each side, where there is one, so that lines can come and go at either end. */
function editsFor(document: vscode.TextDocument, { first, before, after }: UndoStep): vscode.TextEdit[] {
  const around = (line: number): string[] =>
    line >= 0 && line < document.lineCount ? [document.lineAt(line).text] : [];
  const lineEnd = document.eol === vscode.EndOfLine.CRLF ? '\r\n' : '\n';
  const textOf = (lines: readonly string[]): string =>
    [...around(first - 1), ...lines, ...around(first + before.length)].join(lineEnd);
  const base = document.offsetAt(new vscode.Position(Math.max(0, first - 1), 0));
  return editsBetween(textOf(before), textOf(after)).map(({ start, end, text }) =>
    vscode.TextEdit.replace(new vscode.Range(document.positionAt(base + start), document.positionAt(base + end)), text),
  );
}

/** The word that was selected, if it is among the changed rows; otherwise the first changed row. */
function lineToSelect({ first, after, cursor }: UndoStep): number {
  if (cursor >= first && cursor < first + after.length) return cursor;
  return (
    first +
    Math.max(
      0,
      after.findIndex((line) => /^\d/.test(line)),
    )
  );
}

function noticeOf(step: UndoStep, direction: Direction): string {
  const words = wordsChangedBy(step);
  const named = [...words.slice(0, MOST_WORDS_NAMED), ...(words.length > MOST_WORDS_NAMED ? ['…'] : [])].join(' · ');
  const done =
    direction === 'undo' ? vscode.l10n.t('The last change is undone.') : vscode.l10n.t('The change is made again.');
  return words.length === 0 ? done : `${done} ${vscode.l10n.t('It concerns these words: {0}', named)}`;
}
