/** The errors and warnings of a treebank, as a list to work through. */
import { t } from '@vscode/l10n';
import { fileNameOf } from '../base/file-name';
import { tally } from '../base/tally';
import type { Row } from '../conllu/row';
import { rowAtLine, type Sentence } from '../conllu/sentence';
import type { Pausable } from '../host/slices';
import { SentenceIdSource } from '../rules/fixer';
import type { Problem } from '../rules/rule';
import { TreebankCheck } from '../rules/treebank';
import { type AskParser, fixedPartsOf, type Remedies, remediesFor } from '../service/checking/remedies';
import type { LocatedSentence, OpenFile } from '../service/document/open-file';
import { PlaceMaker, type Places, proposalOf } from '../service/treebank/places';

export interface FoundProblem {
  readonly file: OpenFile;
  readonly located: LocatedSentence;
  readonly problem: Problem;
}

/** Nobody reads further before the list is made anew, and the parser takes a while for each. */
const MOST_FOR_PARSER = 500;
const SLICE_MILLISECONDS = 10;

/** Sentences that are only unfinished are no problem. */
export function* problemsIn(files: readonly OpenFile[]): Pausable<FoundProblem[]> {
  const readable = files.filter(({ isGarbled }) => !isGarbled);
  if (readable.length === 0) return [];
  for (const file of readable) while (!file.reports(performance.now() + SLICE_MILLISECONDS)) yield;
  const check = new TreebankCheck(readable[0].options);
  for (const file of readable) {
    check.startFile(fileNameOf(file.name));
    for (const [index, report] of file.reports().entries()) check.add(report, file.document.firstLine(index));
  }
  return check.finish().flatMap((findings, i) =>
    findings.flatMap(({ problem, firstLine }) => {
      const counts =
        ['error', 'warning'].includes(problem.severity) && !problem.isConsequence && problem.rule !== 'unannotated';
      const located = counts ? readable[i].sentenceAt(firstLine) : undefined;
      return located ? { file: readable[i], located, problem } : [];
    }),
  );
}

/** Keeps the proposals for unchanged sentences, so that a new list is quick and their order stays. */
export class ProblemLister {
  private known = new Map<string, Remedies>();
  private readonly ranks = new Map<string, number>();

  constructor(private readonly parserFor: (file: OpenFile) => AskParser) {}

  async placesOf(found: readonly FoundProblem[]): Promise<Places> {
    const kept = new Map<string, Remedies>();
    const maker = new PlaceMaker();
    const idSources = new Map<OpenFile, SentenceIdSource>();
    let asked = 0;
    for (const { file, located, problem } of this.inOrder(found)) {
      const { sentence, index } = located;
      const { rule, span, message } = problem;
      const ids =
        idSources.get(file) ??
        new SentenceIdSource(file.name, file.document.blocks, () => file.surroundings.takenIds());
      idSources.set(file, ids);
      const row = rowAtLine(sentence, span.line);
      const mayAsk = asked < MOST_FOR_PARSER;
      const cacheKey = [
        file.identity,
        rule,
        span.line,
        span.start,
        mayAsk,
        rule.includes('sent-id') ? index : '',
        sentence.text,
      ].join('\n');
      const askParser = mayAsk ? this.parserFor(file) : (): Promise<[]> => Promise.resolve([]);
      const remedies =
        this.known.get(cacheKey) ??
        (await remediesFor(file, located, problem, { support: ids.for(index + 1), askParser }));
      kept.set(cacheKey, remedies);
      const kind = row ? kindOf(sentence, row, rule) : '';
      if (kind === '' && remedies.needsPerson) asked++;
      const words = row?.position ? [row.position] : [];
      const severity = problem.severity === 'error' ? t('error') : t('warning');
      // The text may have changed while the parser was asked. A new list follows then.
      if (file.document.blocks.at(index)?.text !== sentence.text) continue;
      maker.add(file, index, words, {
        about: rule,
        note: message,
        lines: [span.line],
        values: [`${rule} (${severity})`, kind],
        proposals: remedies.proposals.map((proposal) => proposalOf(sentence, proposal)),
        needsPerson: remedies.needsPerson,
      });
    }
    this.known = kept;
    const errors = found.filter(({ problem }) => problem.severity === 'error').length;
    return maker.list({
      title: t('Problems'),
      summary: t('Errors: {0}. Warnings: {1}.', errors, found.length - errors),
      fields: [t('Rule'), t('Lemma')],
      groupBy: [0, 1],
      isWork: true,
    });
  }

  /** Errors come first, and then the rule that was commonest at the start, so that no group moves while it is worked on. */
  private inOrder(found: readonly FoundProblem[]): FoundProblem[] {
    const { ranks } = this;
    for (const rule of tally(found.map(({ problem }) => problem.rule)).keys())
      if (!ranks.has(rule)) ranks.set(rule, ranks.size);
    const rankOf = ({ problem }: FoundProblem): number =>
      (problem.severity === 'error' ? 0 : ranks.size) + (ranks.get(problem.rule) ?? 0);
    return found.toSorted((a, b) => rankOf(a) - rankOf(b));
  }
}

/** The words that get a feature by one decision. Korean lemmas list morphemes: the first has the type, and the last the mood. */
function kindOf(sentence: Sentence, row: Row, rule: string): string {
  const lemmaOf = ({ lemma, form }: Row): string => (lemma === '_' ? form : lemma).toLowerCase();
  const morphemes = lemmaOf(row).split(/(?<=.)\+(?=.)/);
  if (rule === 'pron-det-without-prontype') return `${morphemes[0]} (${row.upos})`;
  if (rule === 'verbform-fin-without-mood')
    return `${morphemes.length > 1 ? '-' : ''}${morphemes.at(-1)} (${row.upos})`;
  if (rule === 'fixed-without-extpos')
    return `${[row, ...fixedPartsOf(sentence, row)].map(lemmaOf).join(' ')} (${row.deprel})`;
  return '';
}
