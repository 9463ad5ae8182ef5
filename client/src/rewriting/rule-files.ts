/** In a `.grs` file: errors as one types, and above each rule its matches and its preview. */
import * as vscode from 'vscode';
import { logFailure } from '../../../server/src/base/failure-log';
import { sleep } from '../../../server/src/base/sleep';
import type { MatchCount, Remark, RuleFile, RuleFileOutline } from '../../../server/src/protocol/rewriting';
import { LANGUAGE_ID, type Server } from '../connection/server';
import type { PlacesPages } from '../places/places-pages';
import { RULES_LANGUAGE_ID } from './language';

const PREVIEW = 'headway.previewStrategy';
const LIST = 'headway.listMatches';
/** Counting waits for a pause in typing. */
const PAUSE_MILLISECONDS = 400;

const fileOf = (document: vscode.TextDocument): RuleFile => ({
  uri: document.uri.toString(),
  text: document.getText(),
});

export class RuleFiles implements vscode.CodeLensProvider, vscode.Disposable {
  private readonly faults = vscode.languages.createDiagnosticCollection('headway-rules');
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChangeCodeLenses = this.changed.event;
  /** Undefined counts are still to come. */
  private readonly counted = new Map<
    vscode.TextDocument,
    { counts?: MatchCount[]; stop: vscode.CancellationTokenSource }
  >();
  private readonly listeners: vscode.Disposable;

  constructor(
    private readonly server: Server,
    places: PlacesPages,
  ) {
    const treebanks = vscode.workspace.createFileSystemWatcher('**/*.{conllu,conll,conllup,cupt,grs,lex}');
    this.listeners = vscode.Disposable.from(
      treebanks,
      ...[treebanks.onDidChange, treebanks.onDidCreate, treebanks.onDidDelete].map((on) =>
        on(() => this.forgetCounts()),
      ),
      vscode.languages.registerCodeLensProvider({ language: RULES_LANGUAGE_ID }, this),
      vscode.commands.registerCommand(PREVIEW, (document: vscode.TextDocument, name: string, strategy: string) =>
        places.preview(name, { ...fileOf(document), strategy }),
      ),
      vscode.commands.registerCommand(LIST, (document: vscode.TextDocument, name: string) =>
        places.show({ kind: 'matches', rules: fileOf(document), name }),
      ),
      vscode.workspace.onDidOpenTextDocument((document) => this.check(document)),
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        if (document.languageId === LANGUAGE_ID || document.languageId === RULES_LANGUAGE_ID) this.forgetCounts();
        void this.check(document);
      }),
      vscode.workspace.onDidCloseTextDocument((document) => {
        this.faults.delete(document.uri);
        this.counted.get(document)?.stop.cancel();
        this.counted.delete(document);
      }),
    );
    for (const document of vscode.workspace.textDocuments) void this.check(document);
  }

  async provideCodeLenses(document: vscode.TextDocument): Promise<vscode.CodeLens[]> {
    const { rules = [], strategies = [] } = (await this.check(document)) ?? {};
    if (rules.length > 0 && !this.counted.has(document)) void this.count(document);
    const counts = this.counted.get(document)?.counts;
    const lens = (line: number, title: string, command: string, ...parameters: string[]): vscode.CodeLens =>
      new vscode.CodeLens(new vscode.Range(line, 0, line, 0), { title, command, arguments: [document, ...parameters] });
    const preview = vscode.l10n.t('Preview');
    return [
      ...rules.flatMap(({ name, line, hasCommands }) => [
        lens(line, titleOf(counts?.find((each) => each.name === name)), LIST, name),
        ...(hasCommands ? [lens(line, preview, PREVIEW, name, `Onf(${name})`)] : []),
      ]),
      ...strategies.map(({ name, line }) => lens(line, preview, PREVIEW, name, name)),
    ];
  }

  dispose(): void {
    this.forgetCounts();
    vscode.Disposable.from(this.listeners, this.faults, this.changed).dispose();
  }

  private async check(document: vscode.TextDocument): Promise<RuleFileOutline | undefined> {
    if (document.languageId !== RULES_LANGUAGE_ID) return undefined;
    const { version } = document;
    const outline = await this.server.request('headway/outlineRules', fileOf(document)).catch(logFailure);
    if (!outline || document.version !== version || document.isClosed) return undefined;
    const { fault, warnings } = outline;
    const { Error, Warning } = vscode.DiagnosticSeverity;
    const found = fault
      ? [diagnosticOf(document, fault, Error)]
      : warnings.map((each) => diagnosticOf(document, each, Warning));
    this.faults.set(document.uri, found);
    return outline;
  }

  private async count(document: vscode.TextDocument): Promise<void> {
    const stop = new vscode.CancellationTokenSource();
    this.counted.set(document, { stop });
    await sleep(PAUSE_MILLISECONDS);
    if (stop.token.isCancellationRequested) return;
    const counts = await this.server.request('headway/countMatches', fileOf(document), stop.token).catch(logFailure);
    if (!counts || stop.token.isCancellationRequested) return;
    this.counted.set(document, { counts, stop });
    this.changed.fire();
  }

  private forgetCounts(): void {
    if (this.counted.size === 0) return;
    for (const { stop } of this.counted.values()) stop.cancel();
    this.counted.clear();
    this.changed.fire();
  }
}

function titleOf(found: MatchCount | undefined): string {
  if (!found) return vscode.l10n.t('Matches: {0}', '…');
  return found.isComplete
    ? vscode.l10n.t('Matches: {0}', found.count.toLocaleString())
    : vscode.l10n.t('There are too many matches to count. Connect the nodes of the pattern.');
}

function diagnosticOf(
  document: vscode.TextDocument,
  { position, message }: Remark,
  severity: vscode.DiagnosticSeverity,
): vscode.Diagnostic {
  const start = document.validatePosition(new vscode.Position(position.line, position.character));
  const range = document.getWordRangeAtPosition(start) ?? new vscode.Range(start, start.translate(0, 1));
  return Object.assign(new vscode.Diagnostic(range, message, severity), { source: 'headway' });
}
