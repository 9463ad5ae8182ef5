/** Makes a UD release step by step, or checks one. Escape at any step writes nothing. */
import * as vscode from 'vscode';
import type { ReleaseRequest } from '../../../server/src/release/choices';
import { languageNameOf, RECORD_FILE } from '../../../server/src/release/name';
import type { ReleaseReport } from '../../../server/src/release/report';
import { LANGUAGE_ID } from '../connection/server';
import type { Annotator } from '../editing/annotator';
import { plain, warn } from '../window/notify';
import { askAboutNotes, askChoices, askFolder, askName, askPreference } from './release-questions';
import type { PlacesPages } from '../places/places-pages';

const LAST_FOLDER = 'releaseFolder';

export class ReleaseCommands implements vscode.Disposable {
  private readonly commands = vscode.Disposable.from(
    vscode.commands.registerCommand('headway.release', () => this.release()),
    vscode.commands.registerCommand('headway.checkRelease', () => this.check()),
  );

  constructor(
    private readonly state: vscode.Memento,
    private readonly annotator: Annotator,
    private readonly places: PlacesPages,
  ) {}

  dispose(): void {
    this.commands.dispose();
  }

  private async release(): Promise<void> {
    const { active, server } = this.annotator;
    const folder = this.workingFolder();
    if (!folder) return warn(vscode.l10n.t('Open a folder first.'));
    if (!isAllSaved()) return;
    const language = (active.editor && server.statusOf(active.editor.document)?.language) ?? 'ko';
    const name = await askName(this.state.get(LAST_FOLDER, `UD_${languageNameOf(language) ?? 'Korean'}-`));
    if (name === undefined) return;
    const out = vscode.Uri.joinPath(folder, '..', name);
    const choices = (await exists(vscode.Uri.joinPath(out, RECORD_FILE))) ? {} : await askChoices();
    const request = choices && (await this.confirmed({ folder: folder.toString(), out: out.toString(), ...choices }));
    const report = request && isAllSaved() && (await server.requestWithProgress('headway/release', request));
    if (!report) return;
    if (report.doubt !== undefined) return warn(report.doubt);
    await this.state.update(LAST_FOLDER, name);
    await this.show(out.fsPath, report);
    void this.offerNextSteps(request, report);
  }

  /** Shows what the release would do, and asks where it would take something away or cannot decide. */
  private async confirmed(given: ReleaseRequest): Promise<ReleaseRequest | undefined> {
    const tryOut = async (request: ReleaseRequest): Promise<(ReleaseReport & { doubt?: string }) | null> => {
      const report = await this.annotator.server.requestWithProgress('headway/release', { ...request, isDryRun: true });
      if (report)
        await this.show(vscode.l10n.t('Nothing has been written yet. This is what the release would do.'), report);
      return report;
    };
    let report = await tryOut(given);
    if (!report) return undefined;
    const asks = (option: string): boolean =>
      report?.obstacles.some(({ answeredBy }) => answeredBy === option) === true;
    const preference = asks('prefer') ? await askPreference() : {};
    const notes = preference && (asks('notes') ? await askAboutNotes() : {});
    if (!notes) return undefined;
    const request = { ...given, ...preference, ...notes };
    if (request.prefer ?? request.notes) report = await tryOut(request);
    if (!report) return undefined;
    const { changes, doubt } = report;
    if (doubt === undefined && !changes.some(({ kind }) => kind === 'changed' || kind === 'removed')) return request;
    const detail = changes
      .filter(({ kind }) => ['added', 'changed', 'removed'].includes(kind))
      .map(({ message }) => message);
    const goOn = await vscode.window.showWarningMessage(
      plain(doubt ?? vscode.l10n.t('Write the release?')),
      { modal: true, detail: detail.join('\n') },
      vscode.l10n.t('Write the Release'),
    );
    return goOn === undefined ? undefined : { ...request, force: doubt !== undefined };
  }

  private async offerNextSteps(request: ReleaseRequest, { changes, obstacles }: ReleaseReport): Promise<void> {
    const carry = vscode.l10n.t('Carry Corrections Back');
    const mend = vscode.l10n.t('Work Through Problems');
    const step = await vscode.window.showInformationMessage(
      plain(
        vscode.l10n.t(
          'The release is in {0}. The page lists what is left to do.',
          vscode.Uri.parse(request.out).fsPath,
        ),
      ),
      ...(changes.some(({ kind }) => kind === 'corrected') ? [carry] : []),
      ...(obstacles.some(({ kind }) => kind === 'errors') ? [mend] : []),
    );
    if (step === carry && isAllSaved()) await this.places.preview(carry, { carryBack: request });
    if (step === mend) await vscode.commands.executeCommand('headway.workThroughProblems');
  }

  private async check(): Promise<void> {
    const own = this.workingFolder();
    const last = this.state.get<string>(LAST_FOLDER);
    const released = own && last !== undefined ? [vscode.Uri.joinPath(own, '..', last)] : [];
    const splits = await vscode.workspace.findFiles('**/UD_*/*-ud-*.conllu');
    const inWorkspace = [...splits.map((uri) => vscode.Uri.joinPath(uri, '..')), ...(own ? [own] : [])];
    const folder = await askFolder([
      ...new Map([...released, ...inWorkspace].map((uri) => [uri.toString(), uri])).values(),
    ]);
    if (!folder || !isAllSaved()) return;
    const report = await this.annotator.server.requestWithProgress('headway/checkRelease', {
      folder: folder.toString(),
    });
    if (report) await this.show(folder.fsPath, report);
  }

  private workingFolder(): vscode.Uri | undefined {
    const { editor } = this.annotator.active;
    const own = editor && vscode.workspace.getWorkspaceFolder(editor.document.uri);
    return (own ?? vscode.workspace.workspaceFolders?.at(0))?.uri;
  }

  /** The page leaves the focus where it is, since a question may follow. */
  private async show(heading: string, report: ReleaseReport): Promise<void> {
    await this.places.show({ kind: 'release', heading, report }, true);
  }
}

function isAllSaved(): boolean {
  const isUnsaved = vscode.workspace.textDocuments.some(
    ({ isDirty, languageId }) => isDirty && languageId === LANGUAGE_ID,
  );
  if (isUnsaved) warn(vscode.l10n.t('A treebank has unsaved changes. Save it first.'));
  return !isUnsaved;
}

function exists(uri: vscode.Uri): Thenable<boolean> {
  return vscode.workspace.fs.stat(uri).then(
    () => true,
    () => false,
  );
}
