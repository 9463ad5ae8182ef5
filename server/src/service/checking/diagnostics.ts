import { t } from '@vscode/l10n';
import { type Diagnostic, DiagnosticSeverity } from 'vscode-languageserver';
import { RULES } from '../../rules/catalogue';
import { byteOrderMarkMessage } from '../../rules/checks/lines';
import { makeProblem } from '../../rules/context';
import { encodingProblem, rules as fileRules } from '../../rules/file-problems';
import type { Problem, Severity } from '../../rules/rule';
import { type Finding, lineOf, type SentenceIdIndex } from '../../rules/treebank';
import { type OpenFile, rangeOf } from '../document/open-file';
import { garbledMessage } from '../document/refusals';
import { FileCheck, firstFindingFrom } from './file-check';

export const SOURCE = 'headway';

const SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};
const FILE_START = { line: 0, start: 0, end: 1 };

export interface Presentation {
  readonly uri: string;
  /** The URL of the manual's page of rules. */
  readonly manual: string;
  readonly limit: number;
  /** When there are too many problems, those around this line are among the shown. */
  readonly focusLine: number;
  /** Whether the user has chosen a severity for `unannotated`. */
  readonly ratesUnannotated: boolean;
}

const checks = new WeakMap<OpenFile, FileCheck>();

/** It may be of an earlier version. */
export function latestCheck(file: OpenFile): FileCheck | undefined {
  return checks.get(file);
}

/** Undefined if the file has changed since it was checked. */
export function currentCheck(file: OpenFile): FileCheck | undefined {
  const check = checks.get(file);
  return check?.version === file.version ? check : undefined;
}

export function checkFile(file: OpenFile, workspaceIds?: SentenceIdIndex): FileCheck {
  const known = checks.get(file);
  const check = known?.amend(workspaceIds) ? known : new FileCheck(file, storageProblems(file), workspaceIds);
  checks.set(file, check);
  return check;
}

function storageProblems(file: OpenFile): Problem[] {
  const { storage, isGarbled, options, document } = file;
  if (!storage) return [];
  const { detection } = storage;
  if (isGarbled) {
    // No setting switches this off, since it is all that explains the missing checks.
    const unruled = { ...options, severities: new Map() };
    const line = detection.kind === 'unknown' ? detection.line : 0;
    const rule = fileRules['invalid-encoding'];
    return [makeProblem('invalid-encoding', rule, unruled, { ...FILE_START, line }, garbledMessage(file)) ?? []].flat();
  }
  const rule = RULES.get('invalid-line');
  // VS Code takes the mark out of the text, and puts it back on saving.
  const isMarkHidden = storage.hasByteOrderMark && !document.blocks.at(0)?.text.startsWith('\ufeff');
  const problem =
    isMarkHidden && rule
      ? makeProblem('invalid-line', rule, options, FILE_START, byteOrderMarkMessage())
      : encodingProblem(detection, options);
  return problem ? [problem] : [];
}

/** Work in progress is no mistake while one is doing it. */
export function editorSeverity({ rule, severity }: Problem, ratesUnannotated: boolean): Severity {
  return rule === 'unannotated' && !ratesUnannotated ? 'info' : severity;
}

export function toDiagnostic(
  { problem, firstLine }: Finding,
  { uri, manual, ratesUnannotated }: Presentation,
): Diagnostic {
  return {
    range: rangeOf(firstLine, problem.span),
    severity: SEVERITIES[editorSeverity(problem, ratesUnannotated)],
    code: problem.rule,
    codeDescription: {
      href: RULES.has(problem.rule) ? `${manual}#${problem.rule}` : manual.replace(/rules\.md$/, 'rewriting.md'),
    },
    source: SOURCE,
    message: problem.message,
    relatedInformation: problem.related
      ?.slice(0, 100)
      .map(({ span, message }) => ({ location: { uri, range: rangeOf(firstLine, span) }, message })),
  };
}

/** `causes` are findings without mere consequences. */
export function toDiagnostics(causes: readonly Finding[], presentation: Presentation): Diagnostic[] {
  const shown = causes.length > presentation.limit ? choose(causes, presentation) : causes;
  const diagnostics = shown.map((finding) => toDiagnostic(finding, presentation));
  if (shown.length < causes.length) {
    const message =
      causes.length - shown.length === 1
        ? t('1 more problem is not shown. It appears as you scroll to it.')
        : t(
            '{0} more problems are not shown. They appear as you scroll to them, and "headway check" lists them all.',
            causes.length - shown.length,
          );
    diagnostics.unshift(notice('too-many-problems', message));
  }
  return diagnostics;
}

/** A diagnostic about the checking itself. */
export function notice(code: string, message: string): Diagnostic {
  return { range: rangeOf(0, FILE_START), severity: DiagnosticSeverity.Warning, code, source: SOURCE, message };
}

/** The problems around the focus, then errors, then the others from the top of the file on. */
function choose(findings: readonly Finding[], { limit, focusLine, ratesUnannotated }: Presentation): Finding[] {
  const nearby = Math.ceil(limit / 3);
  const start = Math.max(0, firstFindingFrom(findings, focusLine) - Math.ceil(nearby / 2));
  const chosen = new Set(findings.slice(start, start + nearby));
  for (let i = 0; i < findings.length && chosen.size < limit; i++) {
    if (editorSeverity(findings[i].problem, ratesUnannotated) === 'error') chosen.add(findings[i]);
  }
  for (let i = 0; chosen.size < limit; i++) chosen.add(findings[i]);
  return [...chosen].sort((a, b) => lineOf(a) - lineOf(b));
}
