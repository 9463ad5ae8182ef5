/** The diagram draws a sentence with its suggestions, so the problems below it must be those of what is drawn. */
import { t } from '@vscode/l10n';
import { applyEdits } from '../../conllu/edits';
import { readSentence, type Sentence } from '../../conllu/sentence';
import { suggestionEdits } from '../../parser/suggestions/accept';
import type { Suggestions } from '../../parser/suggestions/suggestions';
import type { ViewProblem } from '../../protocol/sentence';
import { checkSentence, errorsIn, type SentenceReport } from '../../rules/check-sentence';
import { listOfLemmas } from '../../rules/checks/function-words';
import type { CheckOptions } from '../../rules/options';
import { nameOf } from '../../rules/words';

/** The written problems keep their places in the list, because a fix is asked for by its problem's place. */
export function onceAccepted(
  written: readonly ViewProblem[],
  asWritten: SentenceReport,
  sentence: Sentence,
  suggestions: Suggestions,
  options: CheckOptions,
): ViewProblem[] {
  const drawn = readSentence(applyEdits(sentence.text, suggestionEdits(sentence, suggestions)), sentence.layout);
  const report = checkSentence(drawn, options);
  const [before, after] = [asWritten, report].map(
    ({ problems }) => new Set(problems.map(({ rule, span }) => `${rule} ${span.line}`)),
  );
  const isMended = ({ rule, line }: ViewProblem): boolean =>
    before.has(`${rule} ${line}`) && !after.has(`${rule} ${line}`);
  const coming = errorsIn(report)
    .filter(({ rule, span }) => rule !== 'unannotated' && !before.has(`${rule} ${span.line}`))
    .map(({ rule, severity, message, span }) => ({ rule, severity, message, line: span.line, fixes: [] }));
  return [
    ...written.map((problem) => (isMended(problem) ? { ...problem, isMended: true } : problem)),
    ...coming,
    ...auxiliariesWithoutLemma(drawn, options),
  ];
}

/** A lemma that would be an error is not suggested. The empty cell is valid, and would otherwise go unnoticed. */
function auxiliariesWithoutLemma({ words }: Sentence, { language }: CheckOptions): ViewProblem[] {
  if (language.auxiliaries.size === 0 || words.every(({ lemma }) => lemma === '_')) return [];
  return words
    .filter(({ upos, lemma }) => upos === 'AUX' && lemma === '_')
    .map((row) => ({
      rule: 'aux-lemma',
      severity: 'warning',
      message: t(
        '{0} has no lemma, because UD allows only these lemmas for AUX in {1}: {2}. Choose another tag, or one of these lemmas.',
        nameOf(row),
        language.name,
        listOfLemmas(language.auxiliaries),
      ),
      line: row.index,
      fixes: [],
    }));
}
