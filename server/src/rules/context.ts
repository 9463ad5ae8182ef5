import { attribute } from '../conllu/attributes';
import { type Row, type Span } from '../conllu/row';
import { rowAtLine, type Sentence } from '../conllu/sentence';
import { findCycles, type Heads, NO_HEAD, readHeads, rootsOf } from '../tree/heads';
import { TreeShape } from '../tree/projectivity';
import { getLanguage, type Language } from '../ud/language';
import type { Facts } from './facts';
import type { CheckOptions } from './options';
import type { ProjectRule } from './project-rules';
import type { Details, Fix, Level, Problem, Rule, RuleTable } from './rule';
import { readWords, type Word } from './words';

type Rating = Pick<Rule, 'level' | 'severity'>;

/** What fixes need to know about the rest of the file. */
export interface FixSupport {
  newSentenceId(): string;
  /** Leaves out the fixes that would not be applied, since trying whether a fix does harm takes a check of its own. */
  readonly wants?: (fix: Fix) => boolean;
  /** The problems of other rules get no fixes, which saves the time of working them out. */
  readonly isAbout?: (rule: string, level: Level) => boolean;
}

/** One sentence under check: what the rules share, and where they report. `Table` is the rules that may be named. */
export class Context<Table extends RuleTable = RuleTable> {
  readonly problems: Problem[] = [];
  readonly heads: Heads;
  readonly cycles: readonly number[][];
  readonly roots: readonly number[];
  readonly words: readonly Word[];
  /** Words and empty nodes whose cells can be trusted. */
  readonly nodes: readonly Row[];
  /** Set by the id checks when it is unclear which words a multiword token covers. */
  rangesAreBroken = false;
  /** Counts reports of rules that are switched off, too. */
  reportCount = 0;
  private treeShape: TreeShape | undefined;

  constructor(
    readonly sentence: Sentence,
    readonly options: CheckOptions,
    readonly facts: Facts,
    private readonly rules: ReadonlyMap<string, Rule>,
    private readonly ignored: readonly string[] | undefined,
    readonly fixSupport: FixSupport | undefined,
  ) {
    this.heads = readHeads(sentence);
    this.cycles = findCycles(this.heads);
    this.roots = rootsOf(this.heads);
    this.words = readWords(sentence, this.heads, this.cycles, options);
    const isNode = (row: Row): boolean => (row.kind === 'word' || row.kind === 'empty-node') && !row.damaged;
    this.nodes = sentence.rows.every(isNode) ? sentence.rows : sentence.rows.filter(isNode);
  }

  /** Undefined unless the words form one complete tree. */
  get shape(): TreeShape | undefined {
    const isTree = this.roots.length === 1 && this.cycles.length === 0 && !this.heads.includes(NO_HEAD, 1);
    if (!isTree) return undefined;
    this.treeShape ??= new TreeShape(this.heads);
    return this.treeShape;
  }

  /** The language that a node names in its MISC, if any. */
  ownLanguage(row: Row): string {
    if (!row.misc.includes('Lang')) return '';
    return attribute(row.misc, 'Lang') || (row.misc.split('|').includes('Lang') ? '?' : '');
  }

  languageOf(row: Row): Language {
    const own = this.ownLanguage(row);
    return own === '' ? this.options.language : getLanguage(own);
  }

  /** The foreign language that a node and its head both name, if they do. */
  sharedLanguage(row: Row, head: Row | undefined): Language | undefined {
    const own = this.ownLanguage(row);
    return own !== '' && head && this.ownLanguage(head) === own ? getLanguage(own) : undefined;
  }

  report(id: keyof Table & string, span: Span, message: string, details?: Details): void {
    this.reportCount++;
    const rule = this.rules.get(id);
    if (rule) this.add(id, rule, span, message, details);
  }

  reportOwn({ id, severity }: ProjectRule, span: Span, message: string, details?: Details): void {
    this.add(id, { level: 5, severity }, span, message, details);
  }

  private add(id: string, rule: Rating, span: Span, message: string, details: Details | undefined): void {
    if (this.ignored?.includes(id)) return;
    if (rule.level > 1 && rowAtLine(this.sentence, span.line)?.damaged) return;
    const support = this.fixSupport?.isAbout?.(id, rule.level) === false ? undefined : this.fixSupport;
    const wants = support && (support.wants ?? (() => true));
    const problem = makeProblem(id, rule, this.options, span, message, details, wants);
    if (problem) this.problems.push(problem);
  }
}

/** Undefined when the rule is switched off, or lies above the level asked for. */
export function makeProblem(
  id: string,
  rule: Rating,
  options: CheckOptions,
  span: Span,
  message: string,
  details?: Details,
  /** Without it, the problem gets no fixes. */
  wants?: (fix: Fix) => boolean,
): Problem | undefined {
  const severity = options.severities.get(id) ?? details?.severity ?? rule.severity ?? 'error';
  if (severity === 'off' || rule.level > options.level) return undefined;
  return {
    rule: id,
    severity,
    span,
    message,
    related: details?.related,
    isConsequence: details?.isConsequence ?? false,
    condition: details?.condition,
    fixes: wants && details?.fixes?.().filter(wants),
  };
}
