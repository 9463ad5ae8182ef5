/** The check across sentences and files. It works from each sentence's facts alone. */
import { t } from '@vscode/l10n';
import type { Span } from '../conllu/row';
import type { SentenceReport } from './check-sentence';
import { makeProblem } from './context';
import { continuesSentence, type Ends, type Facts, joinEnds, type Mention } from './facts';
import type { CheckOptions } from './options';
import type { Condition, Details, Problem } from './rule';
import { rules } from './treebank-rules';
import { clip } from './words';

/** A problem, and the line of the file at which its block starts. */
export interface Finding {
  readonly problem: Problem;
  readonly firstLine: number;
}

interface FileState {
  readonly name: string;
  readonly findings: Finding[];
  sentences: number;
  sentencesWithSplitLemmas: number;
  readonly counts: Map<Condition, number>;
  /** The last block that was not just a blank line, and where its findings start. */
  previous?: { ends: Ends; facts: Facts; firstLine: number; firstFinding: number };
}

/** Where each sentence id of a treebank is first used. */
export interface SentenceIdIndex {
  get(id: string): { readonly file: { readonly name: string }; readonly line: number } | undefined;
}

interface SentenceInFile {
  readonly file: FileState;
  readonly firstLine: number;
  readonly facts: Facts;
}

/** One check of the files of a treebank. Call `startFile` and `add` in order, then `finish`. */
export class TreebankCheck {
  readonly sentenceIds = new Map<string, { file: FileState; line: number }>();
  /** The sentences whose findings depend on another's. */
  readonly involved = new Set<Facts>();
  hasRepeatedIds = false;
  hasFeatures = false;
  sawEnhancement = false;
  private readonly files: FileState[] = [];
  private readonly parallelIds = new Set<string>();
  private readonly lastParallel = new Map<string, { alt?: number; part?: number }>();
  private glued = false;
  private firstEnhanced: SentenceInFile | undefined;
  private sawBasicOnly = false;
  private sawEmptyNode = false;
  private sawOrphan = false;

  /** `earlier` has the ids of the treebank's other files, for when one file is checked alone. */
  constructor(
    private readonly options: CheckOptions,
    private readonly earlier?: SentenceIdIndex,
  ) {}

  startFile(name: string, problems: readonly Problem[] = []): void {
    this.files.push({
      name,
      findings: problems.map((problem) => ({ problem, firstLine: 0 })),
      sentences: 0,
      sentencesWithSplitLemmas: 0,
      counts: new Map(),
    });
  }

  add({ problems, facts }: SentenceReport, firstLine: number): void {
    const file = this.files[this.files.length - 1];
    const firstFinding = file.findings.length;
    for (const problem of problems) {
      const { condition } = problem;
      if (condition) file.counts.set(condition, (file.counts.get(condition) ?? 0) + 1);
      if (condition === 'first-in-file' && file.counts.get(condition) !== 1) continue;
      const isFirstUnsplit = condition === 'lemmas-are-split' && file.counts.get(condition) === 1;
      if (condition === 'first-in-file' || isFirstUnsplit) this.involved.add(facts);
      file.findings.push({ problem, firstLine });
    }
    if (facts.ends.isBlank) return;
    file.sentences++;
    if (facts.hasSplitLemmas) file.sentencesWithSplitLemmas++;
    const place = { file, firstLine, facts };
    this.hasFeatures ||= facts.hasFeatures;
    if (facts.sentenceId) this.checkSentenceId(place, facts.sentenceId);
    if (facts.parallelId) this.checkParallelId(place, facts.parallelId);
    if (facts.paragraphMark && this.glued) {
      this.report(
        place,
        'spaceafter-newdocpar',
        facts.paragraphMark,
        t('A new paragraph starts here, but the token before it has SpaceAfter=No. Remove that.'),
      );
    }
    this.glued = facts.endsGlued ?? this.glued;
    this.checkEnhanced(place);
    this.checkContinuation(place, firstFinding);
  }

  /** The findings of each file, in the order of the files and then of their text. */
  finish(): Finding[][] {
    const first = this.firstEnhanced;
    if (first?.facts.depsCell && !this.sawEnhancement) {
      const message = t(
        'DEPS only copies HEAD and DEPREL throughout the treebank. Add enhancements, or leave DEPS empty.',
      );
      this.report(first, 'edeps-identical-to-basic-trees', first.facts.depsCell, message);
    }
    return this.files.map(({ findings }, file) =>
      findings
        .filter(({ problem }) => this.holds(file, problem))
        .concat(this.noteOnLemmas(file))
        .sort((a, b) => lineOf(a) - lineOf(b) || a.problem.span.start - b.problem.span.start),
    );
  }

  /** Whether a problem counts, now that the whole treebank is known. */
  holds(file: number, { condition }: Problem): boolean {
    if (condition === undefined || condition === 'first-in-file') return true;
    if (condition === 'features-in-use') return this.hasFeatures;
    const { counts, sentences, sentencesWithSplitLemmas } = this.files[file];
    // A project that has rated the rule itself wants to see every case.
    if (condition === 'lemmas-are-split')
      return (
        this.options.severities.has('morpheme-count') ||
        (counts.get(condition) ?? 0) < Math.max(5, 0.3 * sentencesWithSplitLemmas)
      );
    if (condition === 'particles-are-reliable') return (counts.get(condition) ?? 0) < Math.max(10, 0.015 * sentences);
    const isFirstRare = (counts.get('tone-on-first-is-rare') ?? 0) < (counts.get('tone-on-second-is-rare') ?? 0);
    return isFirstRare === (condition === 'tone-on-first-is-rare');
  }

  /** For a finished check without repeated ids, in which one sentence has taken an id that is free. */
  renameSentence(from: string | undefined, to: string | undefined, line: number): void {
    if (from === to) return;
    if (from !== undefined) this.sentenceIds.delete(from);
    if (to !== undefined) this.sentenceIds.set(to, { file: this.files[0], line });
  }

  /** Stands for all the warnings about a convention. */
  private noteOnLemmas(file: number): Finding[] {
    const first = this.files[file].findings.find(({ problem }) => problem.condition === 'lemmas-are-split');
    if (!first || this.holds(file, first.problem)) return [];
    const message = t(
      "In this file, many lemmas do not have one morpheme for each tag in XPOS. Headway takes that as the file's convention, and reports it only once.",
    );
    return [{ ...first, problem: { ...first.problem, message, severity: 'info' } }];
  }

  private report(place: SentenceInFile, id: keyof typeof rules, span: Span, message: string, details?: Details): void {
    const problem = place.facts.ignored?.includes(id)
      ? undefined
      : makeProblem(id, rules[id], this.options, span, message, details);
    this.involved.add(place.facts);
    if (problem) place.file.findings.push({ problem, firstLine: place.firstLine });
  }

  private checkContinuation(place: SentenceInFile, firstFinding: number): void {
    const { file, facts, firstLine } = place;
    const { previous } = file;
    file.previous = { ends: facts.ends, facts, firstLine, firstFinding };
    if (previous?.facts.blankLine === undefined || !continuesSentence(previous.ends, facts.ends)) return;
    const span = { line: previous.facts.blankLine, start: 0, end: 0 };
    const problem = makeProblem(
      'extra-empty-line',
      rules['extra-empty-line'],
      this.options,
      span,
      t('This blank line cuts a sentence in two. Delete it.'),
    );
    if (!problem) return;
    for (let i = previous.firstFinding; i < file.findings.length; i++) {
      const finding = file.findings[i];
      if (finding.problem.condition !== 'first-in-file')
        file.findings[i] = { ...finding, problem: { ...finding.problem, isConsequence: true } };
    }
    file.findings.push({ problem, firstLine: previous.firstLine });
    file.previous = { ends: joinEnds(previous.ends, facts.ends), facts, firstLine, firstFinding: file.findings.length };
  }

  private checkSentenceId(place: SentenceInFile, { value, span }: Mention): void {
    const elsewhere = this.earlier?.get(value);
    const first = elsewhere && elsewhere.file.name !== place.file.name ? elsewhere : this.sentenceIds.get(value);
    if (!first) {
      this.sentenceIds.set(value, { file: place.file, line: place.firstLine + span.line + 1 });
      return;
    }
    this.hasRepeatedIds = true;
    const { line } = first;
    const message =
      first.file === place.file
        ? t('The id {0} is already used on line {1}. Give this sentence its own.', clip(value), line)
        : t(
            'The id {0} is already used in {1}, line {2}. Give this sentence its own.',
            clip(value),
            first.file.name,
            line,
          );
    this.report(place, 'non-unique-sent-id', span, message);
  }

  private checkParallelId(place: SentenceInFile, { value, span }: Mention): void {
    if (this.parallelIds.has(value)) {
      this.report(
        place,
        'non-unique-parallel-id',
        span,
        t('The parallel id {0} is already used. Number the sentences with /alt1 or /part1.', clip(value)),
      );
      return;
    }
    this.parallelIds.add(value);
    const [corpus, sentence, suffix = ''] = value.split('/');
    const numberAfter = (word: string): number | undefined =>
      Number(new RegExp(`${word}(\\d+)`).exec(suffix)?.[1]) || undefined;
    const current = { alt: numberAfter('alt'), part: numberAfter('part') };
    const last = this.lastParallel.get(`${corpus}/${sentence}`);
    this.lastParallel.set(`${corpus}/${sentence}`, current);
    const isNextPart = current.alt === last?.alt && current.part === (last?.part ?? NaN) + 1;
    const isNextAlternative = current.alt === (last?.alt ?? NaN) + 1 && current.part === 1 && last?.part !== undefined;
    for (const word of ['alt', 'part'] as const) {
      const expected = last ? last[word] && last[word] + 1 : current[word] && 1;
      if (current[word] === expected) continue;
      if (isNextPart || isNextAlternative) {
        const message = t(
          'The order of {0} is reasonable, but the official validator wants the numbers after alt and part to rise together.',
          clip(value),
        );
        this.report(place, `parallel-id-${word}`, span, message, { severity: 'warning' });
      } else {
        const message = expected
          ? t('{0} should have {1} here. Number them without gaps.', clip(value), `${word}${expected}`)
          : t('{0} has a number after "{1}", but the earlier one has none. Number both.', clip(value), word);
        this.report(place, `parallel-id-${word}`, span, message);
      }
    }
  }

  private checkEnhanced(place: SentenceInFile): void {
    const { facts } = place;
    const wasMixed = this.firstEnhanced !== undefined && this.sawBasicOnly;
    if (facts.hasEnhancedGraph) this.firstEnhanced ??= place;
    else if (facts.depsCell) this.sawBasicOnly = true;
    if (facts.depsCell && !wasMixed && this.firstEnhanced && this.sawBasicOnly) {
      const message = facts.hasEnhancedGraph
        ? t('This sentence has an enhanced graph, but earlier ones have none. Fill DEPS everywhere or nowhere.')
        : t('This sentence has no enhanced graph, but earlier ones have. Fill DEPS everywhere or nowhere.');
      this.report(place, 'edeps-only-sometimes', facts.depsCell, message, { isConsequence: facts.unfinished });
    }
    this.sawEnhancement ||= facts.hasEnhancement;
    if (!facts.ellipses) return;
    for (const { kind, mention } of facts.ellipses) {
      if (kind === 'orphan' && this.sawEmptyNode) {
        this.report(
          place,
          'eorphan-after-empty-node',
          mention.span,
          t(
            '{0} has the label orphan in DEPS, but this treebank uses empty nodes. Attach the word to an empty node.',
            mention.value,
          ),
        );
      } else if (kind === 'empty-node' && this.sawOrphan && !this.sawEmptyNode) {
        this.report(
          place,
          'empty-node-after-eorphan',
          mention.span,
          t(
            '{0} is an empty node, but this treebank uses the label orphan in DEPS. Use only one of the two.',
            mention.value,
          ),
        );
      }
      this.sawOrphan ||= kind === 'orphan';
      this.sawEmptyNode ||= kind === 'empty-node';
    }
  }
}

/** Counted from 0. */
export function lineOf(finding: Finding): number {
  return finding.firstLine + finding.problem.span.line;
}
