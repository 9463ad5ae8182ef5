/** The output formats of `headway check`. */
import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import { version } from '../../../package.json';
import { RULES } from '../rules/catalogue';
import type { Severity } from '../rules/rule';
import { type Finding, lineOf } from '../rules/treebank';
import { printable } from './terminal';

export interface FileFindings {
  readonly name: string;
  readonly findings: readonly Finding[];
}

type Format = (files: readonly FileFindings[]) => Iterable<string>;

function* each(
  files: readonly FileFindings[],
  write: (file: string, finding: Finding) => string,
  separator = '',
): Iterable<string> {
  let isFirst = true;
  for (const { name, findings } of files) {
    for (const finding of findings) {
      yield (isFirst ? '' : separator) + write(name, finding);
      isFirst = false;
    }
  }
}

const text: Format = (files) =>
  each(files, (file, finding) => {
    const { span, severity, message, rule } = finding.problem;
    return `${printable(`${file}:${lineOf(finding) + 1}:${span.start + 1}: ${severity}: ${message} [${rule}]`)}\n`;
  });

const json: Format = function* (files) {
  const entry = (file: string, finding: Finding): string => {
    const { span, severity, message, rule } = finding.problem;
    return `\n${JSON.stringify({ file, line: lineOf(finding) + 1, column: span.start + 1, rule, severity, message })}`;
  };
  yield '[';
  yield* each(files, entry, ',');
  yield files.some(({ findings }) => findings.length > 0) ? '\n]\n' : ']\n';
};

/** In SARIF's messages, square brackets make a link and braces a placeholder. */
function sarifText(message: string): string {
  return message.replace(/[[\]\\]/g, '\\$&').replace(/[{}]/g, '$&$&');
}

const sarif: Format = function* (files) {
  const levels: Record<Severity, string> = { error: 'error', warning: 'warning', info: 'note', hint: 'note' };
  const used = new Map(files.flatMap(({ findings }) => findings.map(({ problem }) => [problem.rule, problem.message])));
  const rules = Array.from(used, ([id, message]) => ({
    id,
    fullDescription: { text: sarifText(RULES.get(id)?.about ?? message) },
  }));
  const result = (file: string, finding: Finding): string => {
    const { span, severity, message, rule } = finding.problem;
    const uri = isAbsolute(file) ? pathToFileURL(file).href : file.split(/[\\/]/).map(encodeURIComponent).join('/');
    const region = { startLine: lineOf(finding) + 1, startColumn: span.start + 1, endColumn: span.end + 1 };
    const locations = [{ physicalLocation: { artifactLocation: { uri }, region } }];
    return `\n${JSON.stringify({ ruleId: rule, level: levels[severity], message: { text: sarifText(message) }, locations })}`;
  };
  const tool = JSON.stringify({ driver: { name: 'Headway', version, rules } });
  yield `{"$schema":"https://json.schemastore.org/sarif-2.1.0.json","version":"2.1.0","runs":[{"tool":${tool},"columnKind":"utf16CodeUnits","results":[`;
  yield* each(files, result, ',');
  yield '\n]}]}\n';
};

const github: Format = (files) =>
  each(files, (file, finding) => {
    const { span, severity, message, rule } = finding.problem;
    const data = (value: string): string => printable(value).replaceAll('%', '%25');
    const path = data(file).replace(/[:,]/g, encodeURIComponent);
    const command = severity === 'error' || severity === 'warning' ? severity : 'notice';
    return `::${command} file=${path},line=${lineOf(finding) + 1},col=${span.start + 1},endColumn=${span.end + 1},title=${rule}::${data(message)}\n`;
  });

export const REPORT_FORMATS = { text, json, sarif, github } as const;
