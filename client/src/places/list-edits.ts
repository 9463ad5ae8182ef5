/** Makes the changes that are accepted on the page of places, and takes them back. The page has no editor whose undo could. */
import * as vscode from 'vscode';
import type { Taken } from '../../../server/src/protocol/places';
import type { FileEdits } from '../../../server/src/protocol/rewriting';
import { LANGUAGE_ID, type Server } from '../connection/server';
import { changeFilesGuarded, outdatedMessage } from '../editing/guarded-edits';
import { offerRemedy } from '../text/encoding-commands';

interface Step {
  readonly files: readonly FileEdits[];
  readonly keys: readonly string[];
}

export interface Outcome {
  readonly message: string;
  /** The rows that are back in the list. */
  readonly keys?: readonly string[];
}

export class ListEdits {
  private readonly steps: Record<'undo' | 'redo', Step[]> = { undo: [], redo: [] };

  constructor(private readonly server: Server) {}

  async take(taken: readonly Taken[]): Promise<Outcome> {
    const { files, refusals } = await this.server.request('headway/takeProposals', { taken });
    const made = files.length > 0 ? await this.change(files, outdatedMessage()) : [];
    if (typeof made === 'string') return { message: made };
    if (made.length > 0) {
      this.steps.undo.push({ files: made, keys: taken.map(({ key }) => key) });
      this.steps.redo = [];
    }
    return { message: refusals.at(0) ?? '' };
  }

  async step(direction: 'undo' | 'redo'): Promise<Outcome> {
    const step = this.steps[direction].at(-1);
    if (!step) return { message: vscode.l10n.t('There is no such step on this page.') };
    const made = await this.change(
      step.files,
      vscode.l10n.t('The text has been edited since. Undo in the text editor instead.'),
    );
    if (typeof made === 'string') return { message: made };
    this.steps[direction].pop();
    this.steps[direction === 'undo' ? 'redo' : 'undo'].push({ files: made, keys: step.keys });
    return { message: '', keys: step.keys };
  }

  async save(): Promise<Outcome> {
    const unsaved = vscode.workspace.textDocuments.filter(
      ({ languageId, isDirty, isUntitled }) => isDirty && !isUntitled && languageId === LANGUAGE_ID,
    );
    const saved = await Promise.all(unsaved.map((document) => Promise.resolve(document.save())));
    return { message: vscode.l10n.t('Files saved: {0}.', saved.filter(Boolean).length) };
  }

  /** Gives the edits that take the change back, or else the reason why it was not made. */
  private async change(files: readonly FileEdits[], ifOutdated: string): Promise<readonly FileEdits[] | string> {
    const changed = await changeFilesGuarded(files, this.server.client);
    if (changed.outcome === 'misread' && changed.encoding) void offerRemedy(changed.document, changed.encoding);
    if (changed.outcome !== 'made') return changed.outcome === 'refused' ? changed.refusal : ifOutdated;
    return changed.inverse;
  }
}
