/** Setting Headway up as a repository's merge driver. */
import * as vscode from 'vscode';
import { platform } from '#platform';
import { logFailure } from '../../../server/src/base/failure-log';
import { messageOf } from '../../../server/src/base/input-error';
import type { Annotator } from '../editing/annotator';
import { inform, plain, warn } from '../window/notify';
import type { Server } from '../connection/server';

const INSTALLED_KEY = 'mergeDrivers';

/** For each repository's URI, the folder of the extension that its driver runs. */
type Installed = Record<string, string>;

export function registerGitCommands(
  context: vscode.ExtensionContext,
  { server, active }: Annotator,
): vscode.Disposable {
  return vscode.commands.registerCommand('headway.setUpGit', async () => {
    if (platform.isBrowser) return warn(vscode.l10n.t('Git cannot be run in a browser.'));
    const document = active.editor?.document;
    const folder =
      document?.uri.scheme === 'file'
        ? vscode.Uri.joinPath(document.uri, '..')
        : vscode.workspace.workspaceFolders?.[0].uri;
    if (!folder) return warn(vscode.l10n.t('Open a file of the repository first.'));
    await setUp(context, server, folder.toString()).catch((error: unknown) => warn(messageOf(error)));
  });
}

async function setUp(context: vscode.ExtensionContext, server: Server, folder: string): Promise<void> {
  await server.updateGit();
  const repository = await server.request('headway/mergeDriver', { folder });
  const install = {
    label: vscode.l10n.t('Merge sentence by sentence'),
    detail: vscode.l10n.t('Adds Headway to .git/config and .git/info/attributes. Each colleague does this once.'),
  };
  const picked = await vscode.window.showQuickPick(
    [install, { label: vscode.l10n.t('Merge line by line, as git does') }],
    {
      title: plain(vscode.l10n.t('How should git merge the treebanks in {0}?', vscode.Uri.parse(repository).fsPath)),
      ignoreFocusOut: true,
    },
  );
  if (!picked) return;
  await server.request('headway/mergeDriver', { folder, change: picked === install ? 'install' : 'remove' });
  const installed = { ...context.globalState.get<Installed>(INSTALLED_KEY) };
  if (picked === install) installed[repository] = context.extensionPath;
  else delete installed[repository];
  await context.globalState.update(INSTALLED_KEY, installed);
  inform(
    picked === install
      ? vscode.l10n.t('Git now merges these treebanks sentence by sentence.')
      : vscode.l10n.t('Git now merges these treebanks line by line.'),
  );
}

/** An update moves the extension to another folder, and the drivers that the user has set up must follow. */
export async function renewMergeDrivers(context: vscode.ExtensionContext, server: Server): Promise<void> {
  const installed = { ...context.globalState.get<Installed>(INSTALLED_KEY) };
  const outdated = Object.keys(installed).filter((folder) => installed[folder] !== context.extensionPath);
  if (outdated.length === 0 || !vscode.workspace.isTrusted) return;
  for (const folder of outdated) {
    if (await server.request('headway/mergeDriver', { folder, change: 'renew' }).catch(logFailure))
      installed[folder] = context.extensionPath;
  }
  await context.globalState.update(INSTALLED_KEY, installed);
}
