/**
 * The findings of an open file. Going over the facts of every sentence takes tens of milliseconds in a large file, so
 * a change to one sentence that cannot affect any other only replaces that sentence's findings.
 */
import { sharedEnds } from '../../base/lists';
import type { SentenceReport } from '../../rules/check-sentence';
import { continuesSentence, isToDo } from '../../rules/facts';
import type { Problem } from '../../rules/rule';
import { type Finding, type SentenceIdIndex, TreebankCheck } from '../../rules/treebank';
import type { OpenFile } from '../document/open-file';

export class FileCheck {
  version: number;
  /** Without mere consequences, in the order of the text. */
  readonly findings: Finding[];
  sentences = 0;
  finished = 0;
  /** The file's sentence ids. It is another object whenever they have changed. */
  ids = this.indexOfIds();
  private reports: readonly SentenceReport[];
  private lineCount: number;
  private readonly treebank: TreebankCheck;
  private readonly basis: readonly unknown[];

  /** `fileProblems` are those of the file as stored. */
  constructor(
    private readonly file: OpenFile,
    fileProblems: readonly Problem[],
    readonly workspaceIds: SentenceIdIndex | undefined,
  ) {
    this.version = file.version;
    this.reports = file.reports();
    this.lineCount = file.document.lineCount;
    this.basis = basisOf(file, workspaceIds);
    this.treebank = new TreebankCheck(file.options, workspaceIds);
    this.treebank.startFile(file.identity, fileProblems);
    this.reports.forEach((report, index) => {
      this.count(report, 1);
      if (!file.isGarbled) this.treebank.add(report, file.document.firstLine(index));
    });
    this.findings = this.treebank.finish()[0].filter(({ problem }) => !problem.isConsequence);
  }

  /** Brings the findings up to date if that is possible without a new check, and says whether it was. */
  amend(workspaceIds: SentenceIdIndex | undefined): boolean {
    const { file } = this;
    const reports = file.reports();
    if (
      file.isGarbled ||
      reports.length !== this.reports.length ||
      basisOf(file, workspaceIds).some((part, i) => part !== this.basis[i])
    )
      return false;
    const { start: index, tail } = sharedEnds(reports, this.reports);
    if (index < reports.length) {
      const shift = file.document.lineCount - this.lineCount;
      // The first sentence shares its place with the problems of the file as stored.
      if (
        index === 0 &&
        this.findings.some(({ problem, firstLine }) => firstLine === 0 && !this.reports[0].problems.includes(problem))
      )
        return false;
      if (index + 1 + tail < reports.length || !this.isIsolated(index, reports[index], shift)) return false;
      this.renameSentence(index, reports[index]);
      this.replaceFindings(file.document.firstLine(index), reports[index], shift);
      this.count(this.reports[index], -1);
      this.count(reports[index], 1);
    }
    [this.reports, this.version, this.lineCount] = [reports, file.version, file.document.lineCount];
    return true;
  }

  /** The findings of the sentence that starts at that line. */
  findingsAt(firstLine: number): Finding[] {
    return this.findings.slice(
      firstFindingFrom(this.findings, firstLine),
      firstFindingFrom(this.findings, firstLine + 1),
    );
  }

  private renameSentence(index: number, { facts }: SentenceReport): void {
    const old = this.reports[index].facts.sentenceId?.value;
    if (old === facts.sentenceId?.value) return;
    const line = this.file.document.firstLine(index) + (facts.sentenceId?.span.line ?? 0) + 1;
    this.treebank.renameSentence(old, facts.sentenceId?.value, line);
    this.ids = this.indexOfIds();
  }

  private indexOfIds(): SentenceIdIndex {
    return { get: (id) => this.treebank.sentenceIds.get(id) };
  }

  private count({ facts }: SentenceReport, sign: number): void {
    if (facts.wordCount === 0) return;
    this.sentences += sign;
    if (!isToDo(facts)) this.finished += sign;
  }

  private isIsolated(index: number, report: SentenceReport, shift: number): boolean {
    const { treebank } = this;
    const old = this.reports[index];
    const was = old.facts;
    const is = report.facts;
    const before = index > 0 ? this.reports[index - 1].facts : undefined;
    const after = this.reports.at(index + 1)?.facts;
    const standsAlone = ({ ends }: typeof is): boolean =>
      ends.hasRows &&
      (!before || (before.ends.hasRows && !continuesSentence(before.ends, ends))) &&
      (!after || (after.ends.hasRows && !continuesSentence(ends, after.ends)));
    const keepsFlag = (had: boolean, has: boolean, isSetAnyway: boolean): boolean =>
      had === has || (has && isSetAnyway);
    const newId = is.sentenceId?.value;
    const keepsId = newId === was.sentenceId?.value;
    const isFreeId = newId === undefined || !(treebank.sentenceIds.has(newId) || this.workspaceIds?.get(newId));
    return (
      !treebank.involved.has(was) &&
      standsAlone(was) &&
      standsAlone(is) &&
      sharedTraits(old) === sharedTraits(report) &&
      (treebank.hasRepeatedIds
        ? keepsId && shift === 0 && is.sentenceId?.span.line === was.sentenceId?.span.line
        : keepsId || isFreeId) &&
      (was.endsGlued === is.endsGlued || !after || (!after.paragraphMark && after.endsGlued !== undefined)) &&
      keepsFlag(was.hasFeatures, is.hasFeatures, treebank.hasFeatures) &&
      keepsFlag(was.hasEnhancement, is.hasEnhancement, treebank.sawEnhancement)
    );
  }

  private replaceFindings(firstLine: number, { problems }: SentenceReport, shift: number): void {
    const fresh = problems
      .filter(
        (problem) => !problem.isConsequence && problem.condition !== 'first-in-file' && this.treebank.holds(0, problem),
      )
      .sort((a, b) => a.span.line - b.span.line || a.span.start - b.span.start)
      .map((problem) => ({ problem, firstLine }));
    const from = firstFindingFrom(this.findings, firstLine);
    const { findings } = this;
    findings.splice(from, firstFindingFrom(findings, firstLine + 1) - from, ...fresh);
    for (let i = from + fresh.length; shift !== 0 && i < findings.length; i++)
      findings[i] = { problem: findings[i].problem, firstLine: findings[i].firstLine + shift };
  }
}

/** The index of the first finding whose sentence starts at the line or later. */
export function firstFindingFrom(findings: readonly Finding[], line: number): number {
  let low = 0;
  let high = findings.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (findings[middle].firstLine < line) low = middle + 1;
    else high = middle;
  }
  return low;
}

function basisOf(file: OpenFile, workspaceIds: SentenceIdIndex | undefined): unknown[] {
  return [file.options, file.storage, file.isGarbled, workspaceIds];
}

/** All else that the treebank-wide rules take from a sentence. */
function sharedTraits({ facts, problems }: SentenceReport): string {
  const counted = problems.flatMap(({ condition }) => (condition && condition !== 'features-in-use' ? condition : []));
  const { parallelId, paragraphMark, hasEnhancedGraph, depsCell, ellipses, ignored } = facts;
  return JSON.stringify([
    counted,
    parallelId?.value,
    !paragraphMark,
    hasEnhancedGraph,
    facts.hasSplitLemmas,
    !depsCell,
    ellipses?.map(({ kind }) => kind),
    ignored,
  ]);
}
