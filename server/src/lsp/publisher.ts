/** Sends diagnostics to the editor. */
import { type Connection, DiagnosticSeverity } from 'vscode-languageserver';
import { host } from '#host';
import { type Block, splitBlocks } from '../conllu/blocks';
import { Slices } from '../host/slices';
import type { CheckedFile } from '../workspace/check-treebanks';
import type { Finding } from '../rules/treebank';
import {
  checkFile,
  currentCheck,
  latestCheck,
  notice,
  type Presentation,
  toDiagnostic,
  toDiagnostics,
} from '../service/checking/diagnostics';
import type { OpenFile } from '../service/document/open-file';
import { knownHints, misfitMessage } from '../service/parsing/review';
import { SharedIds } from './shared-ids';
import { isSnapshot } from './uris';
import type { EditorWorkspace } from './editor-workspace';
import type { Viewport } from '../protocol/requests';
import { firstFindingFrom } from '../service/checking/file-check';

/** VS Code shows no more than 1,000 for a file, and notices and review hints need room too. */
const DEFAULT_LIMIT = 900;
/** Sending a full list takes longer than checking, so where problems are left out anyway, a keystroke gets a shorter one. */
const LIMIT_WHILE_TYPING = 180;
const TYPING_PAUSE_MILLISECONDS = 1500;
const SENTENCES_AROUND = 50;
const SENTENCES_WORTH_A_PREVIEW = 3000;
const SLICE_MILLISECONDS = 40;
/** Scrolling less far than this keeps the problems in view among those already shown. */
const FOCUS_TOLERANCE = 30;

interface BlockAtLine {
  readonly block: Block;
  readonly firstLine: number;
}

/** Its name is the file's identity. */
interface WorkspaceResult extends CheckedFile {
  readonly uri: string;
  readonly ratesUnannotated: boolean;
}

export class Publisher {
  /** From the last workspace check, by identity. */
  private workspaceResults = new Map<string, WorkspaceResult>();
  private readonly focus = new WeakMap<OpenFile, number>();
  private readonly sentFocus = new WeakMap<OpenFile, number>();
  /** The review hints last sent, to tell whether there is anything new. */
  private readonly sentHints = new WeakMap<OpenFile, string>();
  private readonly typing = new WeakMap<OpenFile, NodeJS.Timeout>();
  private readonly running = new Set<OpenFile>();
  private readonly sharedIds: SharedIds;
  private readonly manual = host.uriOf(host.installedPath('docs/rules.md'));

  constructor(
    private readonly connection: Connection,
    private readonly workspace: EditorWorkspace,
    private readonly showStatus: (file: OpenFile) => void,
    private readonly onSettled: (file: OpenFile, line: number) => void,
  ) {
    this.sharedIds = new SharedIds(workspace);
  }

  /** Checks in slices, so that a large file does not hold up requests. Changes that come meanwhile are taken along. */
  async check(file: OpenFile, focusLine?: number): Promise<void> {
    if (focusLine !== undefined) this.focus.set(file, focusLine);
    if (this.running.has(file)) return;
    this.running.add(file);
    try {
      this.preview(file);
      const slices = new Slices(SLICE_MILLISECONDS);
      do await slices.next();
      while (this.isOpen(file) && !file.reports(slices.deadline));
      if (!this.isOpen(file)) return;
      const oldIds = latestCheck(file)?.ids;
      const { ids } = checkFile(
        file,
        this.sharedIds.idsBefore(file, this.workspaceResults.get(file.identity)?.sentenceIds),
      );
      if (ids !== oldIds) this.checkFilesAfter(file);
      this.withdrawOtherSpelling(file);
      this.publish(file);
      this.onSettled(file, this.focus.get(file) ?? 0);
    } finally {
      this.running.delete(file);
    }
  }

  checkTyped(file: OpenFile, line: number | undefined): Promise<void> {
    clearTimeout(this.typing.get(file));
    const showAll = (): void => {
      this.typing.delete(file);
      if (this.isOpen(file) && (currentCheck(file)?.findings.length ?? 0) > this.limit) this.publish(file);
    };
    this.typing.set(file, setTimeout(showAll, TYPING_PAUSE_MILLISECONDS));
    return this.check(file, line);
  }

  /** Shows what the sentences on screen have wrong by themselves, while the editor is still sending the whole file. */
  checkViewport({ uri, version, start, firstLine, text }: Viewport): void {
    if (this.workspace.openFiles.has(uri) || isSnapshot(uri) || text.includes('\ufffd')) return;
    const file = this.workspace.standIn(uri, version, start);
    const placed: BlockAtLine[] = [];
    let line = firstLine;
    for (const block of splitBlocks(text)) {
      placed.push({ block, firstLine: line });
      line += block.lineEnds;
    }
    // The sentences at the edges may be cut.
    this.sendOwnProblems(file, placed.slice(Number(firstLine > 0), -1));
  }

  /** Where not all problems are shown, shows those around the line. */
  lookAt(file: OpenFile, line: number): void {
    const check = currentCheck(file);
    if ((!check && latestCheck(file)) || Math.abs(line - (this.focus.get(file) ?? 0)) < FOCUS_TOLERANCE) return;
    this.focus.set(file, line);
    if (!check) return this.preview(file);
    const moved =
      firstFindingFrom(check.findings, line) - firstFindingFrom(check.findings, this.sentFocus.get(file) ?? 0);
    if (check.findings.length > this.limit && Math.abs(moved) >= this.limitFor(file) / 20) this.publish(file);
    this.onSettled(file, line);
  }

  showHints(file: OpenFile): void {
    if (this.isOpen(file) && currentCheck(file) && JSON.stringify(this.hintsInView(file)) !== this.sentHints.get(file))
      this.publish(file);
  }

  /** A closed file keeps its problems if the workspace check covered it and they still describe what is on disk. */
  close(file: OpenFile, isSaved: boolean): void {
    const result = this.workspaceResults.get(file.identity);
    const check = isSaved && !file.isGarbled ? currentCheck(file) : undefined;
    const findings = (check ?? result)?.findings;
    if (result) this.workspaceResults.set(file.identity, { ...result, uri: file.uri });
    this.send(file.uri, result ? (findings ?? []) : [], result?.ratesUnannotated ?? false);
    this.checkFilesAfter(file);
  }

  showWorkspace(results: readonly WorkspaceResult[]): void {
    const old = this.workspaceResults;
    this.workspaceResults = new Map(results.map((result) => [result.name, result]));
    for (const [identity, { uri }] of old)
      if (this.workspaceResults.get(identity)?.uri !== uri && !this.workspace.openFiles.has(uri))
        this.send(uri, [], false);
    for (const { uri, findings, ratesUnannotated } of results)
      if (!this.workspace.openFiles.has(uri)) this.send(uri, findings, ratesUnannotated);
    for (const file of this.workspace.openFiles.values()) void this.check(file);
  }

  private checkFilesAfter(file: OpenFile): void {
    for (const other of this.sharedIds.filesAfter(file)) void this.check(other);
  }

  /** Until a large file has had its first check, shows what the sentences in view have wrong by themselves. */
  private preview(file: OpenFile): void {
    const { uri, document } = file;
    if (latestCheck(file) || document.blocks.length < SENTENCES_WORTH_A_PREVIEW || file.isGarbled || isSnapshot(uri))
      return;
    this.sendOwnProblems(file, this.blocksInView(file));
  }

  private sendOwnProblems(file: OpenFile, blocks: readonly BlockAtLine[]): void {
    const { uri, version } = file;
    const findings = blocks.flatMap(({ block, firstLine }) =>
      file
        .report(block)
        .problems.flatMap((problem) => (problem.isConsequence || problem.condition ? [] : { problem, firstLine })),
    );
    const presentation = this.presentation(uri, file.options.severities.has('unannotated'), this.focus.get(file));
    void this.connection.sendDiagnostics({ uri, version, diagnostics: toDiagnostics(findings, presentation) });
  }

  /** The workspace check may have listed the file's problems under another spelling of its name. */
  private withdrawOtherSpelling({ uri, identity }: OpenFile): void {
    const result = this.workspaceResults.get(identity);
    if (!result || this.workspace.openFiles.has(result.uri)) return;
    this.send(result.uri, [], false);
    this.workspaceResults.set(identity, { ...result, uri });
  }

  private get limit(): number {
    return Math.max(1, this.workspace.settings.maxProblems ?? DEFAULT_LIMIT);
  }

  private limitFor(file: OpenFile): number {
    const isShort = this.typing.has(file) && (latestCheck(file)?.findings.length ?? 0) > this.limit;
    return isShort ? Math.min(this.limit, LIMIT_WHILE_TYPING) : this.limit;
  }

  private blocksInView(file: OpenFile): BlockAtLine[] {
    const { document } = file;
    const first = Math.max(0, document.blockIndexAt(this.focus.get(file) ?? 0) - SENTENCES_AROUND);
    return document.blocks
      .slice(first, first + 2 * SENTENCES_AROUND)
      .map((block, i) => ({ block, firstLine: document.firstLine(first + i) }));
  }

  private hintsInView(file: OpenFile): Finding[] {
    if (this.workspace.settings.review === false) return [];
    const hints = knownHints(file);
    return this.blocksInView(file).flatMap(
      ({ block, firstLine }) => hints.get(block)?.map(({ problem }) => ({ problem, firstLine })) ?? [],
    );
  }

  private isOpen(file: OpenFile): boolean {
    return this.workspace.openFiles.get(file.uri) === file;
  }

  private presentation(uri: string, ratesUnannotated: boolean, focusLine = 0): Presentation {
    return { uri, manual: this.manual, limit: this.limit, focusLine, ratesUnannotated };
  }

  private send(uri: string, findings: readonly Finding[], ratesUnannotated: boolean): void {
    void this.connection.sendDiagnostics({
      uri,
      diagnostics: toDiagnostics(
        findings.filter(({ problem }) => !problem.isConsequence),
        this.presentation(uri, ratesUnannotated),
      ),
    });
  }

  private publish(file: OpenFile): void {
    const { uri, version, setup } = file;
    const presentation = this.presentation(uri, file.options.severities.has('unannotated'), this.focus.get(file));
    const diagnostics = toDiagnostics(latestCheck(file)?.findings ?? [], {
      ...presentation,
      limit: this.limitFor(file),
    });
    this.sentFocus.set(file, presentation.focusLine);
    const hints = this.hintsInView(file);
    this.sentHints.set(file, JSON.stringify(hints));
    diagnostics.push(...hints.map((hint) => toDiagnostic(hint, presentation)));
    if (setup.learnt?.misfits && this.workspace.settings.review !== false)
      diagnostics.unshift({
        ...notice('model-does-not-fit', misfitMessage()),
        severity: DiagnosticSeverity.Information,
      });
    const failure = setup.failure ?? setup.guidelineFailure;
    if (failure !== undefined) diagnostics.unshift(notice('invalid-configuration', failure));
    void this.connection.sendDiagnostics({ uri, version, diagnostics: isSnapshot(uri) ? [] : diagnostics });
    this.showStatus(file);
  }
}
