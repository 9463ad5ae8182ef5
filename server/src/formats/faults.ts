/** Checks the result of a conversion, so that a broken one is never reported as converted. */
import type { Sentence } from '../conllu/sentence';
import { checkSentence, errorsIn } from '../rules/check-sentence';
import * as heads from '../rules/checks/heads';
import * as text from '../rules/checks/text';
import { RULES } from '../rules/catalogue';
import { checkOptions, type CheckOptions } from '../rules/options';

const OF_STRUCTURE = new Set([...Object.keys(heads.rules), ...Object.keys(text.rules)]);

/** Labels and tags are the source's business, and so is whatever is not annotated yet. */
export function structureOptions(language: string): CheckOptions {
  return checkOptions({ language, level: 2, rules: { 'non-projective': 'off' } });
}

/** The first fault in its lines, cells, ids, tree or text. The line counts within the sentence. */
export function faultIn(sentence: Sentence, options: CheckOptions): { line: number; message: string } | undefined {
  const errors = errorsIn(checkSentence(sentence, options));
  const fault = errors.find(({ rule }) => RULES.get(rule)?.level === 1 || OF_STRUCTURE.has(rule));
  return fault && { line: fault.span.line, message: fault.message };
}
