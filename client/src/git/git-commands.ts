/** Setting Headway up as a repository's merge driver. */
import * as vscode from 'vscode';
import { platform } from '#platform';
import { logFailure } from '../../../server/src/base/failure-log';
import { messageOf } from '../../../server/src/base/input-error';
import type { Annotator } from '../editing/annotator';
import { statOf } from '../platform/workspace-files';
import { inform, plain, warn } from '../window/notify';
import type { Server } from '../connection/server';

const INSTALLED_KEY = 'mergeDrivers';

/** The keys are the URIs of the repositories in which the user has set the driver up. */
type Installed = Record<string, unknown>;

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
  if (picked === install) installed[repository] = true;
  else delete installed[repository];
  await context.globalState.update(INSTALLED_KEY, installed);
  inform(
    picked === install
      ? vscode.l10n.t('Git now merges these treebanks sentence by sentence.')
      : vscode.l10n.t('Git now merges these treebanks line by line.'),
  );
}

/** An update may move VS Code or the extension, and the drivers that the user has set up must follow. */
export async function renewMergeDrivers(context: vscode.ExtensionContext, server: Server): Promise<void> {
  if (platform.isBrowser || !vscode.workspace.isTrusted) return;
  // An open folder may be a repository that has been moved, or was set up in another profile.
  const open = (vscode.workspace.workspaceFolders ?? []).map(({ uri }) => uri.toString());
  const folders = new Set([...open, ...Object.keys(context.globalState.get<Installed>(INSTALLED_KEY, {}))]);
  await server.updateGit();
  for (const folder of folders) await renewIn(folder, server).catch(logFailure);
}

async function renewIn(folder: string, server: Server): Promise<void> {
  // Git runs only in a repository, because on a Mac without git it opens a dialog that offers to install it.
  const isRepository = await statOf(vscode.Uri.joinPath(vscode.Uri.parse(folder), '.git'));
  if (isRepository) await server.request('headway/mergeDriver', { folder, change: 'renew' });
}
