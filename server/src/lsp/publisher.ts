/** Sends diagnostics and each file's status to the editor. */
import { setImmediate as yieldToEvents } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import type { Connection } from 'vscode-languageserver';
import type { CheckedFile } from '../io/check-treebanks';
import { installedPath } from '../io/installation';
import type { Finding } from '../rules/treebank';
import { checkFile, notice, type Presentation, toDiagnostics } from '../service/diagnostics';
import type { OpenFile } from '../service/open-file';
import { type FileStatus, STATUS_NOTIFICATION } from '../service/protocol';
import type { Workspace } from './workspace';

/** VS Code shows no more than this many per file. */
const DEFAULT_LIMIT = 999;
const SLICE_MILLISECONDS = 40;
/** Scrolling less far than this keeps the problems in view among those already shown. */
const FOCUS_TOLERANCE = 30;

export class Publisher {
  /** From the last workspace check, by URI. */
  private workspaceResults = new Map<string, CheckedFile & { ratesUnannotated: boolean }>();
  private readonly focus = new WeakMap<OpenFile, number>();
  private readonly running = new Set<OpenFile>();
  private readonly manual = pathToFileURL(installedPath('docs/rules.md')).href;

  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
    private readonly sendsStatus: () => boolean,
  ) {}

  /** Checks in slices, so that a large file does not hold up requests. Changes that come meanwhile are taken along. */
  async check(file: OpenFile, focusLine?: number): Promise<void> {
    if (focusLine !== undefined) this.focus.set(file, focusLine);
    if (this.running.has(file)) return;
    this.running.add(file);
    try {
      do await yieldToEvents();
      while (this.isOpen(file) && !file.reports(performance.now() + SLICE_MILLISECONDS));
      if (!this.isOpen(file)) return;
      checkFile(file, this.workspaceResults.get(file.uri)?.sentenceIds);
      this.publish(file);
    } finally {
      this.running.delete(file);
    }
  }

  /** Where not all problems are shown, shows those around the line. */
  lookAt(file: OpenFile, line: number): void {
    const isTruncated = file.checked?.version === file.version && file.checked.findings.length > this.limit;
    if (!isTruncated || Math.abs(line - (this.focus.get(file) ?? 0)) < FOCUS_TOLERANCE) return;
    this.focus.set(file, line);
    this.publish(file);
  }

  /** A closed file keeps its problems if the workspace check covered it and they still describe what is on disk. */
  close(file: OpenFile, isSaved: boolean): void {
    const result = this.workspaceResults.get(file.uri);
    const findings = isSaved && file.checked?.version === file.version ? file.checked.findings : result?.findings;
    this.send(file.uri, result ? (findings ?? []) : [], result?.ratesUnannotated ?? false);
  }

  showWorkspace(results: Map<string, CheckedFile & { ratesUnannotated: boolean }>): void {
    const uris = new Set([...this.workspaceResults.keys(), ...results.keys()]);
    this.workspaceResults = results;
    for (const uri of uris) {
      const open = this.workspace.files.get(uri);
      if (open) void this.check(open);
      else this.send(uri, results.get(uri)?.findings ?? [], results.get(uri)?.ratesUnannotated ?? false);
    }
  }

  private get limit(): number {
    return Math.max(1, this.workspace.settings.maxProblems ?? DEFAULT_LIMIT);
  }

  private isOpen(file: OpenFile): boolean {
    return this.workspace.files.get(file.uri) === file;
  }

  private presentation(uri: string, ratesUnannotated: boolean, focusLine = 0): Presentation {
    return { uri, manual: this.manual, limit: this.limit, focusLine, ratesUnannotated };
  }

  private send(uri: string, findings: readonly Finding[], ratesUnannotated: boolean): void {
    void this.connection.sendDiagnostics({
      uri,
      diagnostics: toDiagnostics(
        findings.filter(({ problem }) => !problem.echo),
        this.presentation(uri, ratesUnannotated),
      ),
    });
  }

  private publish(file: OpenFile): void {
    const { uri, version, setup } = file;
    const diagnostics = toDiagnostics(
      file.checked?.findings ?? [],
      this.presentation(uri, file.options.severities.has('unannotated'), this.focus.get(file)),
    );
    if (setup.failure !== undefined) diagnostics.unshift(notice('invalid-configuration', setup.failure));
    void this.connection.sendDiagnostics({ uri, version, diagnostics });
    if (this.sendsStatus()) void this.connection.sendNotification(STATUS_NOTIFICATION, statusOf(file));
  }
}

function statusOf({ uri, setup, checked }: OpenFile): FileStatus {
  return {
    uri,
    language: setup.settings.language,
    model: setup.model,
    sentences: checked?.sentences ?? 0,
    finished: checked?.finished ?? 0,
  };
}
