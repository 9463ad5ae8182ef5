/** Carries out actions and moves, for the diagram and for commands alike. Each method returns why it did nothing, if so. */
import * as vscode from 'vscode';
import type { Destination } from '../../../server/src/protocol/sentence';
import type { Requests } from '../../../server/src/protocol/requests';
import type { ActiveTreebank } from '../window/active-editor';
import { applyGuarded, outdatedMessage } from './guarded-edits';
import type { UndoHistory } from './history';
import { inform } from '../window/notify';
import { LANGUAGE_ID, type Server } from '../connection/server';
import type { FileProgress } from '../pages/page-protocol';

export class Annotator {
  constructor(
    readonly server: Server,
    readonly active: ActiveTreebank,
    readonly history: UndoHistory,
  ) {}

  /** `tell` hears of what else the action had to change, and that there is nowhere to go on to. `then` is where to go afterwards. */
  async act(request: Requests['headway/edit'][0], tell = inform, then?: Destination): Promise<string | undefined> {
    const document = this.active.editor?.document;
    if (document?.uri.toString() !== request.uri) return outdatedMessage();
    const result = await this.server.request('headway/edit', request);
    if ('refusal' in result) return result.refusal;
    const edits = await this.server.client.protocol2CodeConverter.asTextEdits(result.edits);
    const refusal = await applyGuarded(document, request.version, edits);
    if (refusal) return refusal;
    if (result.declined) this.history.noteDeclined(document, request.line, result.declined);
    this.active.moveTo(result.line, undefined, result.litLines);
    if (result.notice) tell(result.notice);
    const endOfWork = then && !result.stays ? await this.go(then) : undefined;
    if (endOfWork !== undefined) tell(endOfWork);
    return undefined;
  }

  async go(to: Destination): Promise<string | undefined> {
    const { place } = this.active;
    const line = place ? await this.server.request('headway/navigate', { ...place, to }) : null;
    if (line !== null) this.active.moveTo(line);
    else if (to === 'nextSentence' || to === 'previousSentence') return vscode.l10n.t('There is no further sentence.');
    else if (to === 'difference') return vscode.l10n.t('Every difference is settled.');
    return line === null ? this.endOfWork(place ? (this.progress?.sentences ?? 1) : 0) : undefined;
  }

  /** Of the file that is being worked on. */
  get progress(): FileProgress | undefined {
    const document = this.active.editor?.document;
    const status = document && this.server.statusOf(document);
    if (!status) return undefined;
    const errors = vscode.languages
      .getDiagnostics(document.uri)
      .filter(({ severity }) => severity === vscode.DiagnosticSeverity.Error);
    return {
      finished: status.finished,
      sentences: status.sentences,
      errors: errors.length,
      isUnsaved: document.isDirty,
      canUndo: this.history.canUndo(document),
    };
  }

  /** What to say when none of so many sentences is left to do. */
  endOfWork(sentences: number): string {
    if (sentences === 0) return vscode.l10n.t('There is no sentence yet. Run "Paste or Type a Text" to add some.');
    const isUnsaved = vscode.workspace.textDocuments.some(
      ({ languageId, isDirty }) => languageId === LANGUAGE_ID && isDirty,
    );
    return isUnsaved
      ? vscode.l10n.t('Every sentence is finished. Remember to save your work.')
      : vscode.l10n.t('Every sentence is finished.');
  }
}
