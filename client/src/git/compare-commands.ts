/** Comparing the file with another annotator's, or with an earlier revision. */
import * as vscode from 'vscode';
import { platform } from '#platform';
import { logFailure } from '../../../server/src/base/failure-log';
import type { ComparisonTarget } from '../../../server/src/protocol/results';
import type { Annotator } from '../editing/annotator';
import { plain } from '../window/notify';
import type { Server } from '../connection/server';
import type { PlacesPages } from '../places/places-pages';
import { setContext } from '../window/contexts';

const MOST_FILES = 200;

export function registerCompareCommands(annotator: Annotator, places: PlacesPages): vscode.Disposable {
  const { active, server } = annotator;
  /** The file whose comparison is listed. */
  let compared: string | undefined;
  const stop = (uri: string): Promise<unknown> =>
    // A file that has been closed is compared no longer.
    server.request('headway/compare', { uri, target: null }).catch(logFailure);
  return vscode.Disposable.from(
    vscode.commands.registerCommand('headway.compareWith', async () => {
      const { place } = active;
      const target =
        place && (await pickTarget(server, place.uri, vscode.l10n.t('Compare with a file or a git revision')));
      if (!target) return;
      const { uri } = place;
      if (!(await server.requestWithProgress('headway/compare', { uri, target }))) return;
      if (compared !== undefined && compared !== uri) await stop(compared);
      compared = uri;
      setContext('isComparing', true);
      active.moveTo(0);
      await annotator.go('difference');
      await vscode.commands.executeCommand('headway.focusDiagram');
      await places.show({ kind: 'comparison', uri }, true);
    }),
    vscode.commands.registerCommand('headway.showChanges', async () => {
      const { place } = active;
      const target =
        place &&
        (await pickTarget(
          server,
          place.uri,
          vscode.l10n.t('Show the changes since a git revision, or since an older file'),
          true,
        ));
      if (target) await places.show({ kind: 'diff', uri: place.uri, target });
    }),
    vscode.commands.registerCommand('headway.stopComparing', async () => {
      if (compared === undefined) return;
      await stop(compared);
      compared = undefined;
      setContext('isComparing', false);
      places.close('comparison');
      if (active.place) active.moveTo(active.place.line);
    }),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => {
      if (uri.toString() === compared) void vscode.commands.executeCommand('headway.stopComparing');
    }),
  );
}

/** VS Code's own search never ends on a virtual file system that offers none. */
async function treebankFiles(server: Server): Promise<vscode.Uri[]> {
  if (!platform.isBrowser) return vscode.workspace.findFiles('**/*.{conllu,conllup,cupt}', undefined, MOST_FILES);
  const files = (await server.request('headway/overview', null)) ?? [];
  return files.slice(0, MOST_FILES).map(({ uri }) => vscode.Uri.parse(uri));
}

function whyNoRevisions(): string | undefined {
  if (platform.isBrowser) return vscode.l10n.t('Git cannot be run in a browser.');
  return vscode.workspace.isTrusted ? undefined : vscode.l10n.t('Revisions are listed once you trust this workspace.');
}

type Choice = vscode.QuickPickItem & { target?: ComparisonTarget };

/** Any revision may be typed, such as a tag or `HEAD~3`. */
function pickOrType(items: readonly Choice[], title: string, hasGit: boolean): Promise<Choice | undefined> {
  const list = vscode.window.createQuickPick<Choice>();
  Object.assign(list, { items, title, placeholder: whyNoRevisions(), matchOnDescription: true, ignoreFocusOut: true });
  list.onDidChangeValue((value) => {
    const revision = value.trim();
    const isListed = items.some(({ label, description = '' }) =>
      `${label} ${description}`.toLowerCase().includes(revision.toLowerCase()),
    );
    const typed = { label: `$(git-commit) ${plain(revision)}`, alwaysShow: true, target: { revision } };
    const wanted = hasGit && !isListed ? [...items, typed] : items;
    if (wanted !== items || list.items.length > items.length) list.items = wanted;
  });
  return new Promise<Choice | undefined>((resolve) => {
    list.onDidAccept(() => list.selectedItems.length > 0 && resolve(list.selectedItems[0]));
    list.onDidHide(() => resolve(undefined));
    list.show();
  }).finally(() => list.dispose());
}

/** For a whole treebank, the revisions come first, and are those of its folder. */
async function pickTarget(
  server: Server,
  own: string,
  title: string,
  isOfFolder = false,
): Promise<ComparisonTarget | undefined> {
  // The git extension may have finished its own search since the server started.
  await server.updateGit();
  const [uris, revisions] = await Promise.all([
    treebankFiles(server),
    server.request('headway/revisions', { uri: own, isOfFolder }),
  ]);
  const files = uris
    .filter((uri) => uri.toString() !== own)
    .map((uri) => ({
      label: `$(file) ${plain(vscode.workspace.asRelativePath(uri))}`,
      target: { uri: uri.toString() },
    }));
  const commits = revisions.map(({ revision, description }) => ({
    label: `$(git-commit) ${revision}`,
    description: plain(description),
    target: { revision },
  }));
  const items = [
    ...(isOfFolder ? [...commits, ...files] : [...files, ...commits]),
    { label: `$(folder-opened) ${vscode.l10n.t('Another file…')}` },
  ];
  const picked = await pickOrType(items, title, commits.length > 0);
  if (!picked || picked.target) return picked?.target;
  const chosen = (
    await vscode.window.showOpenDialog({
      title: vscode.l10n.t('Choose the other file'),
      filters: { 'CoNLL-U': ['conllu', 'conllup', 'cupt'] },
    })
  )?.at(0);
  return chosen && { uri: chosen.toString() };
}
