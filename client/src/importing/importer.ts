/** Takes a source through its questions and its conversion to a new file. The source is only ever read. */
import { posix } from 'node:path';
import * as vscode from 'vscode';
import { platform } from '#platform';
import { InputError } from '../../../server/src/base/input-error';
import { soundFor } from '../../../server/src/conllu/times';
import type { ImportOutcome, ImportRequest } from '../../../server/src/protocol/importing';
import type { Annotator } from '../editing/annotator';
import type { PlacesPages } from '../places/places-pages';
import { namesIn } from '../platform/workspace-files';
import { mention, warn } from '../window/notify';
import { askAboutEarlierImport, askCut, askLabels, askOrigin, askParts } from './import-questions';
import { askForPlace, confirmPlace, folderFor, freeNameIn, nameForText, showWithDiagram } from './new-file';

/** VS Code hands no document over 50 MB to extensions, and a result can be several times its source. */
const LARGEST_SOURCE_MEGABYTES = 8;

type Failures = ImportOutcome['failures'];

export interface Origin {
  readonly source?: vscode.Uri;
  /** The name of a format, if that is not to be detected. */
  readonly from?: string;
  /** Whether the bytes are that whole file, as it is saved. */
  readonly isFile?: boolean;
  /** Set if the user has chosen the new file's name already. If it is empty, the first words give the name. */
  readonly newName?: string;
}

export class Importer implements vscode.Disposable {
  private log: vscode.OutputChannel | undefined;

  constructor(
    private readonly annotator: Annotator,
    private readonly places: PlacesPages,
  ) {}

  /** `name` stands for the source in messages. True if a file with its sentences is then open. */
  async run(name: string, bytes: Uint8Array, origin: Origin = {}): Promise<boolean> {
    if (bytes.length > LARGEST_SOURCE_MEGABYTES * 1e6)
      throw new InputError(
        vscode.l10n.t('{0} is larger than {1} MB. Use "headway convert" for it.', name, LARGEST_SOURCE_MEGABYTES),
      );
    const outcome = await this.converted(name, bytes, origin);
    if (!outcome) return false;
    const { text = '', converted, failures, warnings, importedIn } = outcome;
    if (importedIn !== undefined) {
      const answer = await askAboutEarlierImport(vscode.Uri.parse(importedIn));
      if (answer instanceof vscode.Uri) await showWithDiagram(answer, this.annotator.active);
      if (answer !== 'new file') return answer !== undefined;
    }
    if (converted > 0) {
      const uri = await placeFor(text, origin);
      if (!uri) return false;
      await platform.createFile(uri, text);
      await showWithDiagram(uri, this.annotator.active);
    }
    this.report(name, converted, failures, warnings);
    return converted > 0;
  }

  report(name: string, converted: number, failures: Failures, warnings: Failures = []): void {
    const summary = vscode.l10n.t('Sentences converted: {0}. Failed: {1}.', converted, failures.length);
    if (failures.length > 0) this.list(name, summary, [...failures, ...warnings]);
    else if (warnings.length > 0)
      this.list(name, summary, warnings, `${name}:${warnings[0].line}: ${warnings[0].cause}`);
    else if (converted > 0) mention(summary);
    else warn(summary);
  }

  dispose(): void {
    this.log?.dispose();
  }

  /** Null if the user cancels, or merges the source into a treebank instead. */
  private async converted(
    name: string,
    bytes: Uint8Array,
    { source, from, isFile, newName }: Origin,
  ): Promise<ImportOutcome | null> {
    const { server, active } = this.annotator;
    const fileName = isFile && source ? posix.basename(source.path) : undefined;
    const folder = folderFor(source);
    const isInFolder = source !== undefined && vscode.workspace.getWorkspaceFolder(source) !== undefined;
    const inFolder = folder && vscode.Uri.joinPath(folder, 'new.txt');
    let request: ImportRequest = {
      name,
      from,
      fileName,
      sound: source && fileName && soundFor(fileName, await namesIn(vscode.Uri.joinPath(source, '..'))),
      base64: Buffer.from(bytes).toString('base64'),
      near: (isInFolder ? source.toString() : active.place?.uri) ?? inFolder?.toString() ?? 'untitled:',
      mayMerge: isFile,
    };
    const askAgain = async (answer: Partial<ImportRequest> | undefined): Promise<ImportOutcome | null> => {
      request = { ...request, ...answer };
      return answer ? server.request('headway/import', request) : null;
    };
    let outcome = await askAgain({});
    if (outcome?.origins && source) {
      const origin = await askOrigin(outcome.origins);
      if (origin instanceof vscode.Uri) await this.mergeSheet(source, origin, outcome.failures);
      outcome = await askAgain(origin === 'new file' ? { mayMerge: false } : undefined);
    }
    if (outcome?.parts) outcome = await askAgain(await askParts(outcome.parts));
    if (outcome && outcome.text === undefined) outcome = await askAgain(await askLabels(outcome.format));
    const cut = outcome?.mayKeepEojeols && newName === undefined ? await askCut() : 'apart';
    return cut === 'apart' ? outcome : askAgain(cut && { words: 'spaces', scheme: 'klue' });
  }

  private async mergeSheet(sheet: vscode.Uri, treebank: vscode.Uri, failures: Failures): Promise<void> {
    const name = vscode.workspace.asRelativePath(sheet);
    await vscode.window.showTextDocument(treebank, {
      viewColumn: this.annotator.active.editor?.viewColumn,
      preview: false,
    });
    await this.places.preview(vscode.l10n.t('Changes from {0}', name), {
      uri: treebank.toString(),
      sheet: sheet.toString(),
    });
    if (failures.length > 0)
      this.list(name, vscode.l10n.t('Parts of the sheet are left out, and stay as the treebank has them.'), failures);
  }

  private list(name: string, summary: string, remarks: Failures, message = summary): void {
    this.log ??= vscode.window.createOutputChannel(vscode.l10n.t('Headway Import'));
    this.log.replace([summary, ...remarks.map(({ line, cause }) => `${name}:${line}: ${cause}`), ''].join('\n'));
    this.log.show(true);
    warn(message);
  }
}

function placeFor(conllu: string, { source, newName }: Origin): Promise<vscode.Uri | undefined> {
  const folder = folderFor(source);
  const ofSource = source && platform.pathOf(source) ? posix.parse(source.path).name : undefined;
  const name = newName || (ofSource ?? nameForText(/^# text = (.*)/m.exec(conllu)?.[1] ?? ''));
  if (newName === undefined) return confirmPlace(folder, name);
  return folder ? freeNameIn(folder, name) : askForPlace(undefined);
}
