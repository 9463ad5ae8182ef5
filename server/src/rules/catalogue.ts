/** Every rule, and the order in which the checks run. */
import * as cells from './checks/cells';
import * as comments from './checks/comments';
import * as disputes from './checks/disputes';
import * as enhanced from './checks/enhanced';
import * as features from './checks/features';
import * as functionWords from './checks/function-words';
import * as goeswith from './checks/goeswith';
import * as heads from './checks/heads';
import * as ids from './checks/ids';
import * as korean from './checks/korean';
import * as labels from './checks/labels';
import * as lines from './checks/lines';
import * as misc from './checks/misc';
import * as punctuation from './checks/punctuation';
import * as relationTags from './checks/relation-tags';
import * as relations from './checks/relations';
import * as invisible from './checks/invisible';
import * as text from './checks/text';
import * as vietnamese from './checks/vietnamese';
import * as xpos from './checks/xpos';
import type { Context } from './context';
import { rules as fileRules } from './file-problems';
import { rules as reviewRules } from './review-rules';
import type { Rule, RuleTable } from './rule';
import { rules as treebankRules } from './treebank-rules';

/** Each of these checks does nothing in another language. */
const LANGUAGE_CHECKS = [korean, vietnamese];

export interface Check {
  readonly rules: RuleTable;
  readonly check: (context: Context) => void;
}

/** For any block. */
export const FORMAT_CHECKS: readonly Check[] = [lines, cells];
/** For a block with rows, in any annotation scheme. */
export const SENTENCE_CHECKS: readonly Check[] = [
  ids,
  heads,
  labels,
  xpos,
  features,
  enhanced,
  misc,
  disputes,
  comments,
  text,
  ...LANGUAGE_CHECKS,
  invisible,
];
/** Those of the two lists above that look at LEMMA to DEPS. */
export const ANNOTATION_CHECKS: readonly Check[] = [
  cells,
  heads,
  labels,
  xpos,
  features,
  enhanced,
  ...LANGUAGE_CHECKS,
  invisible,
];
/** Those that look at HEAD, DEPREL or DEPS. */
export const ARC_CHECKS: readonly Check[] = [heads, labels, enhanced, ...LANGUAGE_CHECKS];
/** For UD's tags and relations only. */
export const GUIDELINE_CHECKS: readonly Check[] = [relationTags, relations, functionWords, goeswith, punctuation];

const TABLES = [
  fileRules,
  ...[...FORMAT_CHECKS, ...SENTENCE_CHECKS, ...GUIDELINE_CHECKS].map((check) => check.rules),
  treebankRules,
  reviewRules,
];

export const RULES: ReadonlyMap<string, Rule> = new Map(TABLES.flatMap((table: RuleTable) => Object.entries(table)));
