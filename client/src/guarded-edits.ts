/** The one way by which Headway changes a document: only the version that the edits are for, and only if it can be saved. */
import * as vscode from 'vscode';
import type { LanguageClient, Middleware } from 'vscode-languageclient/node';
import { warn } from './notify';

const APPLY = 'headway.applyEdits';

export function outdatedMessage(): string {
  return vscode.l10n.t('The text has changed meanwhile, so nothing was done. Try again.');
}

/** An older encoding would save a question mark for each character that it lacks. */
export async function whyUnstorable(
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

/** Returns why nothing was done, if so. */
export async function applyGuarded(
  document: vscode.TextDocument,
  version: number,
  edits: readonly vscode.TextEdit[],
): Promise<string | undefined> {
  const refusal = await whyUnstorable(document, edits);
  if (refusal) return refusal;
  const edit = new vscode.WorkspaceEdit();
  edit.set(document.uri, edits);
  // VS Code itself refuses the edit if the text changes from here on.
  const isMade = document.version === version && (edits.length === 0 || (await vscode.workspace.applyEdit(edit)));
  return isMade ? undefined : outdatedMessage();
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
export function guardEdits(client: () => LanguageClient): Middleware {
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
