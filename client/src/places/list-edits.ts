/** Makes the changes that are accepted on the page of places, and takes them back. The page has no editor whose undo could. */
import * as vscode from 'vscode';
import type { Dismissal, ListKind, Taken } from '../../../server/src/protocol/places';
import { digestOf } from '../../../server/src/conllu/digest';
import type { FileEdits } from '../../../server/src/protocol/rewriting';
import { LANGUAGE_ID, type Server } from '../connection/server';
import { changeFilesGuarded, outdatedMessage } from '../editing/guarded-edits';
import { offerRemedy } from '../text/encoding-commands';
import { anchored, type AnchoredEdit, relocated } from './anchored-edits';

type Inverse = FileEdits & { readonly anchors: readonly AnchoredEdit[] };

/** What takes one decision back, or makes it again. `keys` are its rows. */
type Step = { readonly keys: readonly string[] } & (
  { readonly files: readonly Inverse[] } | { readonly dismissals: readonly Dismissal[] }
);

export interface Outcome {
  readonly message: string;
  /** The rows that are back in the list. */
  readonly keys?: readonly string[];
  /** The files that have changed. */
  readonly files?: readonly FileEdits[];
}

export class ListEdits {
  private readonly steps: Record<'undo' | 'redo', Step[]> = { undo: [], redo: [] };

  constructor(
    private readonly server: Server,
    private readonly kind: ListKind,
  ) {}

  async take(taken: readonly Taken[]): Promise<Outcome> {
    const { files, refusals } = await this.server.request('headway/takeProposals', { kind: this.kind, taken });
    const made = files.length > 0 ? await this.change(files) : [];
    if (typeof made === 'string') return { message: made };
    if (made.length > 0) this.note({ files: made, keys: taken.map(({ key }) => key) });
    return { message: refusals.at(0) ?? '', files: made };
  }

  async dismiss(keys: readonly string[]): Promise<Outcome> {
    const dismissals = await this.server.request('headway/dismissalsOf', { kind: this.kind, keys });
    await this.server.request('headway/setDismissed', { dismissals, stands: true });
    this.note({ dismissals, keys });
    return { message: '' };
  }

  async step(direction: 'undo' | 'redo'): Promise<Outcome> {
    let step = this.steps[direction].at(-1);
    if (!step) return { message: vscode.l10n.t('There is no such step on this page.') };
    if ('dismissals' in step)
      await this.server.request('headway/setDismissed', { dismissals: step.dismissals, stands: direction === 'redo' });
    else {
      const files = await Promise.all(step.files.map(forCurrentText));
      if (!files.every((file) => file !== undefined)) {
        // The steps before it can still be taken back.
        this.steps[direction].pop();
        return { message: vscode.l10n.t('That sentence has been edited since, so this step was left out.') };
      }
      const made = await this.change(files);
      if (typeof made === 'string') return { message: made };
      step = { files: made, keys: step.keys };
    }
    this.steps[direction].pop();
    this.steps[direction === 'undo' ? 'redo' : 'undo'].push(step);
    return { message: '', keys: step.keys };
  }

  async save(): Promise<Outcome> {
    const unsaved = vscode.workspace.textDocuments.filter(
      ({ languageId, isDirty, isUntitled }) => isDirty && !isUntitled && languageId === LANGUAGE_ID,
    );
    const saved = await Promise.all(unsaved.map((document) => Promise.resolve(document.save())));
    return { message: vscode.l10n.t('Files saved: {0}.', saved.filter(Boolean).length) };
  }

  private note(step: Step): void {
    this.steps.undo.push(step);
    this.steps.redo = [];
  }

  /** Gives the edits that take the change back, or else the reason why it was not made. */
  private async change(files: readonly FileEdits[]): Promise<readonly Inverse[] | string> {
    const changed = await changeFilesGuarded(files, this.server.client);
    if (changed.outcome === 'misread' && changed.encoding) void offerRemedy(changed.document, changed.encoding);
    if (changed.outcome !== 'made') return changed.outcome === 'refused' ? changed.refusal : outdatedMessage();
    return changed.inverse.map((file) => {
      const document = vscode.workspace.textDocuments.find(({ uri }) => uri.toString() === file.uri);
      return { ...file, anchors: anchored(document?.getText() ?? '', file.edits) };
    });
  }
}

async function forCurrentText({ anchors, ...file }: Inverse): Promise<FileEdits | undefined> {
  // The guard says why a file cannot be opened.
  const text = await vscode.workspace.openTextDocument(vscode.Uri.parse(file.uri)).then(
    (document) => document.getText(),
    () => undefined,
  );
  if (text === undefined || digestOf(text) === file.digest) return file;
  const edits = relocated(text, anchors);
  return edits && { ...file, digest: digestOf(text), edits };
}
