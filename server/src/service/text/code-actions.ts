import { t } from '@vscode/l10n';
import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type Command,
  type Diagnostic,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { host } from '#host';
import { encodingName } from '../../conllu/encoding';
import { logFailure } from '../../base/failure-log';
import { sentenceId } from '../../conllu/metadata';
import { rowAtLine } from '../../conllu/sentence';
import { isDraft } from '../../conllu/status';
import { RULES } from '../../rules/catalogue';
import { ignoreRule } from '../../rules/ignore';
import { isProjectRule } from '../../rules/options';
import { rules as reviewRules } from '../../rules/review-rules';
import type { Problem } from '../../rules/rule';
import { nameOf } from '../../rules/words';
import { signingEdits } from '../annotating/progress';
import { currentCheck, latestCheck } from '../checking/diagnostics';
import { fixAllEdits, hasReturns } from '../checking/fix-all';
import { problemsWithFixes } from '../checking/problems';
import { treebankFix } from '../checking/treebank-fixes';
import type { LocatedSentence, OpenFile } from '../document/open-file';
import { jobFor, type Parser } from '../parsing/parser-tasks';
import { knownHints } from '../parsing/review';
import { offersFor, TREE_RULES, unfinishedBlocks } from '../parsing/suggestions';
import { CLIENT_COMMANDS, SERVER_COMMANDS } from '../../protocol/commands';
import { withoutRepeats } from './repeated-actions';

export const FIX_ALL_KIND = `${CodeActionKind.SourceFixAll}.headway`;
/** Work that is left to do. */
const WITHOUT_SAFE_FIX = ['unannotated', 'merge-conflict'];

export interface ActionSupport {
  readonly parser: Parser;
  readonly hasCommands: boolean;
  readonly workspaceEdit: (file: OpenFile, edits: TextEdit[]) => WorkspaceEdit;
}

export async function codeActions(
  file: OpenFile,
  { range, context }: CodeActionParams,
  support: ActionSupport,
): Promise<CodeAction[]> {
  const wants = (kind: string): boolean =>
    context.only?.some((only) => `${kind}.`.startsWith(`${only}.`)) ?? kind === CodeActionKind.QuickFix;
  const builder = new ActionBuilder(file, context.diagnostics, support);
  const fixAll = wants(FIX_ALL_KIND) ? builder.fixAll() : [];
  if (!wants(CodeActionKind.QuickFix)) return fixAll;

  const located = file.sentenceAt(range.start.line);
  const storage = range.start.line === 0 || file.isGarbled ? builder.storageFixes() : [];
  if (!located || file.isGarbled) return storage;
  const from = range.start.line;
  const to = Math.max(range.start.line, range.end.line - Number(range.end.character === 0));
  const { version } = file;
  const asked = builder.suggestions(located, from);
  // Lets the question reach the parser's thread, which then works while the rules' fixes are made.
  await host.yieldToEvents();
  if (file.version !== version) return [];
  const problems = builder.problemsBetween(located, from, to);
  const fixes = builder.ruleFixes(located, problems);
  const rest = [
    ...builder.draftActions(located),
    ...builder.bulkAccepts(from, to),
    ...builder.dismissals(located, problems),
    ...builder.ignores(located, problems),
    // VS Code has a command of its own for the safe fixes.
    ...(context.only || support.hasCommands ? [] : builder.fixAllCommand()),
  ];
  const suggestions = await asked;
  if (file.version !== version) return [];
  const [preferred, others] = [true, false].map((wanted) =>
    suggestions.filter((action) => action.isPreferred === wanted),
  );
  return [...storage, ...withoutRepeats([preferred, fixes, others]), ...rest, ...fixAll];
}

class ActionBuilder {
  constructor(
    private readonly file: OpenFile,
    private readonly diagnostics: readonly Diagnostic[],
    private readonly support: ActionSupport,
  ) {}

  fixAll(): CodeAction[] {
    const { file, support } = this;
    const edits = fixAllEdits(file);
    const command =
      support.hasCommands && !file.isGarbled && hasReturns(file)
        ? this.command('', CLIENT_COMMANDS.useUnixLineEnds).command
        : undefined;
    if (edits.length === 0 && !command) return [];
    return [
      { title: t('Apply all safe fixes'), kind: FIX_ALL_KIND, edit: support.workspaceEdit(file, edits), command },
    ];
  }

  /** Working out the edits takes seconds in a large file, so a list that is asked for at every move holds a command. */
  fixAllCommand(): CodeAction[] {
    const { file } = this;
    const hasProblems =
      currentCheck(file)?.findings.some(({ problem }) => !WITHOUT_SAFE_FIX.includes(problem.rule)) ?? true;
    if (!hasProblems || file.setup.failure !== undefined) return [];
    return [{ ...this.command(t('Apply all safe fixes'), SERVER_COMMANDS.fix), kind: FIX_ALL_KIND }];
  }

  storageFixes(): CodeAction[] {
    const { storage, isGarbled } = this.file;
    if (!this.support.hasCommands || storage?.detection.kind !== 'known') return [];
    const { encoding } = storage.detection;
    const title = storage.hasByteOrderMark
      ? t('Remove the byte-order mark')
      : t('Convert the file from {0} to UTF-8', encodingName(encoding));
    const convert =
      encoding === 'utf8' && !storage.hasByteOrderMark ? [] : [this.command(title, CLIENT_COMMANDS.convert)];
    const reopen =
      isGarbled && !encoding.startsWith('utf32')
        ? [this.command(t('Reopen as {0}', encodingName(encoding)), CLIENT_COMMANDS.reopen, encoding)]
        : [];
    const diagnostics = this.about(['invalid-encoding', 'invalid-line']);
    return [...reopen, ...convert].map((action, i) => ({
      ...action,
      diagnostics,
      isPreferred: i === 0,
    }));
  }

  problemsBetween(located: LocatedSentence, from: number, to: number): Problem[] {
    const { file } = this;
    const own = problemsWithFixes(file, located);
    const findings = currentCheck(file)?.findingsAt(located.firstLine) ?? [];
    const across = findings.flatMap(({ problem }) => (!own.some(({ rule }) => rule === problem.rule) ? [problem] : []));
    return [...own, ...across].filter(
      ({ span, rule }) =>
        rule === 'merge-conflict' || (located.firstLine + span.line >= from && located.firstLine + span.line <= to),
    );
  }

  ruleFixes(located: LocatedSentence, problems: readonly Problem[]): CodeAction[] {
    const { file } = this;
    const actions = problems.flatMap((problem) => {
      const diagnostics = this.about([problem.rule]);
      if (problem.rule === 'non-unix-newline') {
        const title = t('Use LF line ends');
        const action = this.support.hasCommands
          ? this.command(title, CLIENT_COMMANDS.useUnixLineEnds)
          : this.edit(title, fixAllEdits(file, problem.rule));
        return [{ ...action, diagnostics, isPreferred: true }];
      }
      const across = treebankFix(file, located, problem);
      if (across) return [{ ...this.edit(across.title, file.textEdits(across.index, across.edits)), diagnostics }];
      return (problem.fixes ?? []).map((fix) => ({
        ...this.edit(fix.title, file.textEdits(located.index, fix.edits)),
        diagnostics,
        isPreferred: fix.safety !== 'guess' && !TREE_RULES.includes(problem.rule),
      }));
    });
    const mechanical = new Set(
      problems.filter(({ fixes }) => fixes?.some(({ safety }) => safety !== 'guess')).map(({ rule }) => rule),
    );
    const recurring = [...mechanical].filter((rule) => this.recurs(rule));
    const distinct = new Map(actions.map((action) => [JSON.stringify([action.title, action.edit]), action]));
    return [
      ...distinct.values(),
      ...(problems.some(({ rule }) => rule === 'merge-conflict') && this.recurs('merge-conflict')
        ? [
            this.command(
              t('Merge all conflicts in this file, as far as they do not collide'),
              SERVER_COMMANDS.fix,
              'merge-conflict',
            ),
          ]
        : []),
      ...recurring.map((rule) =>
        this.command(t('Fix all "{0}" problems in this file', rule), SERVER_COMMANDS.fix, rule),
      ),
    ];
  }

  dismissals({ sentence, index }: LocatedSentence, problems: readonly Problem[]): CodeAction[] {
    const hints = knownHints(this.file).get(this.file.document.blocks[index]) ?? [];
    return hints
      .filter(({ problem }) => problem.rule !== 'marked-for-review' && problems.includes(problem))
      .map(({ problem, key, word }) => {
        const note = `${sentenceId(sentence) ?? ''} ${nameOf(sentence.words[word - 1])}`.trim();
        return {
          ...this.command(t('The annotation is right: dismiss this hint for good'), SERVER_COMMANDS.dismiss, key, note),
          diagnostics: this.about([problem.rule]),
        };
      });
  }

  ignores({ sentence, index }: LocatedSentence, problems: readonly Problem[]): CodeAction[] {
    const mayIgnore = (rule: string): boolean =>
      isProjectRule(this.file.options, rule) || ((RULES.get(rule)?.level ?? 1) > 2 && !(rule in reviewRules));
    const rules = new Set(problems.map(({ rule }) => rule).filter(mayIgnore));
    return [...rules].map((rule) => ({
      ...this.edit(t('Ignore "{0}" in this sentence', rule), this.file.textEdits(index, ignoreRule(sentence, rule))),
      diagnostics: this.about([rule]),
    }));
  }

  async suggestions({ sentence, index, firstLine }: LocatedSentence, line: number): Promise<CodeAction[]> {
    const { file } = this;
    const job = jobFor(file);
    const row = rowAtLine(sentence, line - firstLine);
    const { version } = file;
    // A model that fails to load is reported once, and must not take the other fixes with it.
    const found =
      job && (await this.support.parser('suggestAt', job, sentence.text, row?.position ?? 0).catch(logFailure));
    if (!found || file.version !== version) return [];
    return offersFor(sentence, row, found, file.options, signingEdits(file, sentence)).map(
      ({ title, edits, remedies, isPreferred }) => ({
        ...this.edit(title, file.textEdits(index, edits)),
        diagnostics: this.about(remedies),
        isPreferred,
      }),
    );
  }

  draftActions({ sentence, index }: LocatedSentence): CodeAction[] {
    const edits = isDraft(sentence.text) ? signingEdits(this.file, sentence) : [];
    return edits.length > 0 ? [this.edit(t('Mark this draft as read'), this.file.textEdits(index, edits))] : [];
  }

  bulkAccepts(from: number, to: number): CodeAction[] {
    const { file } = this;
    if (!jobFor(file) || unfinishedBlocks(file, from, to).length === 0) return [];
    const hasOthers = this.recurs('unannotated');
    return [
      ...(to > from
        ? [this.command(t('Accept all suggestions in the selection'), SERVER_COMMANDS.accept, from, to)]
        : []),
      ...(hasOthers ? [this.command(t('Accept all suggestions in this file'), SERVER_COMMANDS.accept)] : []),
    ];
  }

  private recurs(rule: string): boolean {
    const findings = latestCheck(this.file)?.findings ?? [];
    const first = findings.findIndex(({ problem }) => problem.rule === rule);
    return findings.some(({ problem }, index) => index > first && problem.rule === rule);
  }

  private about(rules: readonly string[]): Diagnostic[] | undefined {
    const diagnostics = this.diagnostics.filter(({ code }) => rules.includes(String(code)));
    return diagnostics.length > 0 ? diagnostics : undefined;
  }

  private edit(title: string, edits: TextEdit[]): CodeAction {
    return { title, kind: CodeActionKind.QuickFix, edit: this.support.workspaceEdit(this.file, edits) };
  }

  private command(title: string, command: string, ...parameters: unknown[]): CodeAction & { command: Command } {
    return {
      title,
      kind: CodeActionKind.QuickFix,
      command: { title, command, arguments: [this.file.uri, ...parameters] },
    };
  }
}
