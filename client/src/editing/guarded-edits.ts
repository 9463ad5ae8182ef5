/** The one way by which Headway changes a document: only the text that the edits are for, and only if it can be saved. */
import * as vscode from 'vscode';
import type { BaseLanguageClient, Middleware } from 'vscode-languageclient';
import { withLineEnds } from '../../../server/src/conllu/blocks';
import { digestOf } from '../../../server/src/conllu/digest';
import { messageOf } from '../../../server/src/base/input-error';
import type { FileEdits } from '../../../server/src/protocol/rewriting';
import { warn } from '../window/notify';

const APPLY = 'headway.applyEdits';

export function outdatedMessage(): string {
  return vscode.l10n.t('The text changed while Headway was working, so nothing was done. Try again.');
}

export function unsavedMessage(): string {
  return vscode.l10n.t('This file has unsaved changes. Save it first.');
}

/** An older encoding would save a question mark for each character that it lacks. */
async function whyUnstorable(
  { encoding }: vscode.TextDocument,
  edits: readonly { readonly newText: string }[],
): Promise<string | undefined> {
  if (encoding.startsWith('utf')) return undefined;
  const added = [...new Set(edits.flatMap(({ newText }) => newText.match(/[^\0-\x7f]/gu) ?? []))].join('');
  const saved = await vscode.workspace.decode(await vscode.workspace.encode(added, { encoding }), { encoding });
  return saved === added
    ? undefined
    : vscode.l10n.t(
        'Nothing was changed, because the encoding {0} cannot store the new text. Save the file as UTF-8 first.',
        encoding,
      );
}

interface Change {
  readonly document: vscode.TextDocument;
  /** The version that the edits were made for. */
  readonly version: number;
  readonly edits: readonly vscode.TextEdit[];
}

async function whyRefused(changes: readonly Change[]): Promise<string | undefined> {
  for (const { document, edits } of changes) {
    const refusal = await whyUnstorable(document, edits);
    if (refusal) return refusal;
  }
  const isCurrent = changes.every(({ document, version }) => document.version === version);
  return isCurrent ? undefined : outdatedMessage();
}

/** Returns why nothing was done, if so. */
export async function applyGuarded(
  document: vscode.TextDocument,
  version: number,
  edits: readonly vscode.TextEdit[],
): Promise<string | undefined> {
  const refusal = await whyRefused([{ document, version, edits }]);
  if (refusal || edits.length === 0) return refusal;
  const edit = new vscode.WorkspaceEdit();
  edit.set(document.uri, edits);
  // VS Code itself refuses the edit if the text changes from here on.
  return document.version === version && (await vscode.workspace.applyEdit(edit)) ? undefined : outdatedMessage();
}

export type Previewed =
  /** `inverse` takes the change back, as long as the files stay as it has left them. */
  | { readonly outcome: 'made'; readonly inverse: readonly FileEdits[] }
  | { readonly outcome: 'declined' }
  | { readonly outcome: 'refused'; readonly refusal: string }
  | { readonly outcome: 'misread'; readonly document: vscode.TextDocument; readonly encoding: string | undefined };

/** Changes all the files, open or closed, as one step to undo; or none, if one is gone or reads differently in the editor. */
export async function changeFilesGuarded(files: readonly FileEdits[], client: BaseLanguageClient): Promise<Previewed> {
  const changes: Change[] = [];
  for (const { uri, digest, encoding, edits } of files) {
    const document = await vscode.workspace
      .openTextDocument(vscode.Uri.parse(uri))
      .then((opened): vscode.TextDocument | string => opened, messageOf);
    if (typeof document === 'string')
      return { outcome: 'refused', refusal: `${vscode.l10n.t('Nothing was changed.')} ${document}` };
    const { version } = document;
    if (digestOf(document.getText()) !== digest) return { outcome: 'misread', document, encoding };
    changes.push({ document, version, edits: await client.protocol2CodeConverter.asTextEdits(edits) });
  }
  const refusal = await whyRefused(changes);
  if (refusal) return { outcome: 'refused', refusal };
  const edit = new vscode.WorkspaceEdit();
  for (const { document, edits } of changes)
    for (const { range, newText } of edits) edit.replace(document.uri, range, newText);
  const inverses = changes.map(inverseOf);
  if (!(await vscode.workspace.applyEdit(edit))) return { outcome: 'declined' };
  return { outcome: 'made', inverse: inverses.map((finish) => finish()) };
}

/** Call this before the edits are made, and the function that it gives right after. */
function inverseOf({ document, edits }: Change): () => FileEdits {
  let shift = 0;
  const spans = edits
    .toSorted((a, b) => a.range.start.compareTo(b.range.start))
    .map(({ range, newText }) => {
      const old = document.getText(range);
      // The editor gives new lines the document's own line ends.
      const { length } = withLineEnds(newText, document.eol === vscode.EndOfLine.CRLF ? '\r\n' : '\n');
      const start = document.offsetAt(range.start) + shift;
      shift += length - old.length;
      return { start, end: start + length, old };
    });
  const positionAt = (offset: number): { line: number; character: number } => {
    const { line, character } = document.positionAt(offset);
    return { line, character };
  };
  return () => ({
    uri: document.uri.toString(),
    version: document.version,
    digest: digestOf(document.getText()),
    edits: spans.map(({ start, end, old }) => ({
      range: { start: positionAt(start), end: positionAt(end) },
      newText: old,
    })),
  });
}

/** No text edit can change an encoding, so the server converts the file on disk. Returns why nothing was done, if so. */
export async function convertGuarded(
  document: vscode.TextDocument,
  client: BaseLanguageClient,
): Promise<string | undefined> {
  if (document.isDirty) return unsavedMessage();
  const refusal = await client
    .sendRequest('headway/convert', { uri: document.uri.toString(), version: document.version })
    .then(() => undefined, messageOf);
  if (refusal === undefined) await vscode.workspace.openTextDocument(document.uri, { encoding: 'utf8' });
  return refusal;
}

function documentAt(uri: vscode.Uri): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());
}

/** VS Code makes a code action's own edit whatever has happened to the text since the menu opened. */
function asGuardedCommand(
  action: vscode.CodeAction,
  document: vscode.TextDocument,
  version: number,
): vscode.CodeAction {
  if (!action.edit) return action;
  const parameters = [document, version, action.edit.get(document.uri), action.command];
  action.command = { title: action.title, command: APPLY, arguments: parameters };
  action.edit = undefined;
  return action;
}

/** Sends the edits that the server offers or asks for through the guard. */
export function guardEdits(client: () => BaseLanguageClient): Middleware {
  return {
    provideCodeActions: async (document, range, context, token, next) => {
      const { version } = document;
      const actions = await next(document, range, context, token);
      return actions?.map((action) =>
        action instanceof vscode.CodeAction ? asGuardedCommand(action, document, version) : action,
      );
    },
    workspace: {
      handleApplyEdit: async (request, next) => {
        const edit = await client().protocol2CodeConverter.asWorkspaceEdit(request.edit);
        for (const [uri, edits] of edit.entries()) {
          const document = documentAt(uri);
          const failureReason = document ? await whyUnstorable(document, edits) : outdatedMessage();
          if (failureReason) return { applied: false, failureReason };
        }
        // This compares the versions.
        return next(request, new vscode.CancellationTokenSource().token);
      },
    },
  };
}

export function registerGuardedEdits(): vscode.Disposable {
  return vscode.commands.registerCommand(
    APPLY,
    async (document: vscode.TextDocument, version: number, edits: vscode.TextEdit[], then?: vscode.Command) => {
      const refusal = await applyGuarded(document, version, edits);
      if (refusal) warn(refusal);
      else if (then) await vscode.commands.executeCommand(then.command, ...((then.arguments ?? []) as unknown[]));
    },
  );
}
