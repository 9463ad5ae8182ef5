import { checkText } from '../../server/src/rules/check-files';
import { fixText } from '../../server/src/rules/fixer';
import { checkOptions } from '../../server/src/rules/options';
import { lineOf } from '../../server/src/rules/treebank';
import { languageOfScript } from '../../server/src/languages/detect';

export { bundledModel } from '../../scripts/evaluation/held-out';
export { folderWith } from './folders';
export * from './samples';

export const optionsFor = (text: string, settings = {}) =>
  checkOptions({ language: languageOfScript(text) ?? 'en', ...settings });

/** The problems that the editor would show, each with the text that it underlines. */
export function problemsIn(text: string, settings = {}) {
  const lines = text.split(/\r\n|\r|\n/);
  return checkText(text, optionsFor(text, settings))
    .filter(({ problem }) => !problem.isConsequence)
    .map((finding) => ({
      ...finding.problem,
      line: lineOf(finding),
      on: lines[lineOf(finding)].slice(finding.problem.span.start, finding.problem.span.end),
    }));
}

export const rulesIn = (text: string, settings = {}) => problemsIn(text, settings).map(({ rule }) => rule);
export const fixed = (text: string, unsafe = false, settings = {}) =>
  fixText(text, { options: optionsFor(text, settings), unsafe, name: 'news.conllu' }).text;
