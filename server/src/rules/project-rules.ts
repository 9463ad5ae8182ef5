/** A project's own checks: the rules of its guideline files that have a comment such as `% error: …` directly above. */
import { t } from '@vscode/l10n';
import { InputError } from '../base/input-error';
import type { Rule as RewriteRule } from '../grew/rewriting/rule';
import { type ReadBeside, readRuleFile, type Source } from '../grew/rewriting/rule-file';
import { type Severity, SEVERITIES } from './rule';

/** Plain data, so that any thread can read the rules again. */
export interface Guidelines {
  readonly files: readonly Source[];
  /** The files that those name, by `keyOf`. */
  readonly named: Readonly<Record<string, Source>>;
}

export interface ProjectRule {
  readonly id: string;
  readonly severity: Severity;
  readonly message: string;
  readonly rewriting: RewriteRule;
}

const HEADING = new RegExp(`^(${SEVERITIES.join('|')})\\s*:\\s*(.*)`, 'i');
const MOST_KEPT = 8;
const kept = new Map<string, readonly ProjectRule[]>();

const keyOf = (name: string, beside: string): string => JSON.stringify([name, beside]);

/** Throws an InputError if a file is faulty. */
export function collectGuidelines(files: readonly Source[], readBeside: ReadBeside): Guidelines {
  const named: Record<string, Source> = {};
  readProjectRules(files, (name, beside) => {
    named[keyOf(name, beside)] ??= readBeside(name, beside);
    return named[keyOf(name, beside)];
  });
  return { files, named };
}

export function projectRulesOf(guidelines: Guidelines): readonly ProjectRule[] {
  const key = JSON.stringify(guidelines);
  const rules =
    kept.get(key) ?? readProjectRules(guidelines.files, (name, beside) => guidelines.named[keyOf(name, beside)]);
  if (kept.size >= MOST_KEPT) kept.clear();
  kept.set(key, rules);
  return rules;
}

function readProjectRules(files: readonly Source[], readBeside: ReadBeside): ProjectRule[] {
  const byId = new Map<string, ProjectRule>();
  const rules = files.flatMap((file) => readRuleFile(file, readBeside).allRules).flatMap((rule) => asCheck(rule) ?? []);
  for (const rule of rules) {
    const other = byId.get(rule.id) ?? rule;
    // Two files may well include the same third one.
    if (placeOf(other) !== placeOf(rule))
      throw new InputError(`${placeOf(rule)}: ${t('The check at {0} has the name {1} too.', placeOf(other), rule.id)}`);
    byId.set(rule.id, rule);
  }
  return [...byId.values()];
}

export function placeOf({ rewriting: { origin } }: ProjectRule): string {
  return `${origin?.file}:${(origin?.line ?? 0) + 1}`;
}

/** The comment's later lines continue the message. */
export function asCheck(rewriting: RewriteRule): ProjectRule | undefined {
  const comments = rewriting.origin?.comments ?? [];
  const first = comments.findLastIndex((comment) => HEADING.test(comment));
  const [, severity, start] = HEADING.exec(comments[first] ?? '') ?? [];
  if (first < 0) return undefined;
  const id = rewriting.name.slice(rewriting.name.lastIndexOf('.') + 1);
  const message = [start, ...comments.slice(first + 1)].join(' ').trim() || id;
  return { id, severity: severity.toLowerCase() as Severity, message, rewriting };
}
