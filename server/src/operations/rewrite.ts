/** What rules or commands would change in many files, sentence by sentence. */
import { t } from '@vscode/l10n';
import { InputError } from '../base/input-error';
import { readSentence, type Sentence } from '../conllu/sentence';
import { transliteratorFor } from '../editing/transliterator';
import { ANCHOR } from '../grew/graph/graph';
import type { LabelStyle } from '../grew/graph/label';
import { nodeRowsOf } from '../grew/graph/read-graph';
import type { Match } from '../grew/query/match';
import { namesEnhanced, type Search } from '../grew/query/parse';
import { asCommands, assignedName } from '../grew/rewriting/assignment';
import { parseCommands } from '../grew/rewriting/commands';
import type { Package } from '../grew/rewriting/package';
import { optionsFor, rewriteMatches, type Rewriter, rewriterFor } from '../grew/rewriting/rewrite';
import { blockOf, rewriteBlocks, type RewrittenBlock } from '../grew/rewriting/rewrite-blocks';
import { Rule } from '../grew/rewriting/rule';
import { Loop } from '../grew/rewriting/run-strategy';
import type { Pausable } from '../host/slices';
import type { CheckOptions } from '../rules/options';
import type { OpenFile } from '../service/document/open-file';
import { outdatedMessage } from '../service/document/refusals';
import {
  type ChangeSet,
  type FileChange,
  proposedChange,
  type Replacement,
  type SentenceChange,
  usersChange,
} from '../service/document/change-set';
import { droppedValues } from './dropped-values';
import { hitsOf } from './search';

/** More matches in one sentence are a slip in the query. */
const MOST_MATCHES = 2000;
const PROPOSAL_MARK = /^% headway: proposal\b/m;
const LANGUAGE_MARK = /^% headway: language (\w+)/m;

type Author = 'user' | 'headway';

export interface ReadRules {
  readonly text: string;
  readonly declared: Package;
}

/** The user's own rules go through whatever errors they bring in. The ready rules are marked as a proposal, and do not. */
export function rewriteByRules(
  files: readonly OpenFile[],
  rules: ReadRules,
  name: string,
  style?: LabelStyle,
): Pausable<ChangeSet> {
  const strategy = rules.declared.strategy(name);
  return rewriteBy(
    files.filter((file) => suits(rules, file)),
    (options) => rewriterFor(strategy, optionsFor(options, style ?? options.labelStyle)),
    PROPOSAL_MARK.test(rules.text) ? 'headway' : 'user',
  );
}

/** False if the rules are marked as those of another language. */
export function suits({ text }: ReadRules, { options }: OpenFile): boolean {
  return [undefined, options.language.code].includes(LANGUAGE_MARK.exec(text)?.[1]);
}

export function transliterate(files: readonly OpenFile[]): Pausable<ChangeSet> {
  return rewriteBy(files, ({ language }) => transliteratorFor(language), 'headway');
}

export function rewriteBy(
  files: readonly OpenFile[],
  makeRewriter: (options: CheckOptions) => Rewriter,
  author: Author,
): Pausable<ChangeSet> {
  return changeSetOf(files, author, function* (file) {
    try {
      return yield* rewriteBlocks(file.document.blocks, makeRewriter(file.options));
    } catch (error) {
      if (!(error instanceof Loop)) throw error;
      throw new InputError(`${file.name}:${error.line + 1}: ${error.message} ${t('Nothing was changed.')}`);
    }
  });
}

/** Runs the commands once on each result. They may be a single assignment, such as `e.label = obl`. */
export function* rewriteResults(files: readonly OpenFile[], query: Search, commands: string): Pausable<ChangeSet> {
  const rule = new Rule(
    '',
    query,
    parseCommands(asCommands(commands), query),
    query.isEnhanced || namesEnhanced(commands),
  );
  const assigned = rule.nodeNames.indexOf(assignedName(commands) ?? '');
  return yield* changeSetOf(files, 'user', function* (file) {
    const { document, version } = file;
    const found = new Map<number, Match[]>();
    for (const hit of hitsOf([file], query)) {
      const matches = hit && (found.get(hit.index) ?? []);
      // The anchor is no word, so an assignment has nothing to set there.
      if (!hit || !matches || hit.match[assigned] === ANCHOR) yield;
      else if (matches.length === MOST_MATCHES)
        throw new InputError(t('One sentence has more than {0} results.', MOST_MATCHES));
      else found.set(hit.index, [...matches, hit.match]);
    }
    const blocks: RewrittenBlock[] = [];
    for (const [index, matches] of found) {
      if (file.version !== version) break;
      const sentence = document.sentence(index);
      const whole = query.isEnhanced ? matches : matches.map((match) => inWholeGraph(sentence, match, rule));
      const rewritten = rewriteMatches(sentence, rule, whole, optionsFor(file.options));
      blocks.push(blockOf(document.firstLine(index), sentence.text, sentence, rewritten));
      yield;
    }
    return blocks;
  });
}

/** Empty nodes shift the numbers of the words after them. Basic edges keep theirs. */
function inWholeGraph(sentence: Sentence, match: Match, { nodeNames }: Rule): Match {
  const rows = nodeRowsOf(sentence);
  return match.map((each, place) =>
    place < nodeNames.length && each !== ANCHOR ? rows.indexOf(sentence.words[each - 1]) + 1 : each,
  );
}

function droppedBy({ document }: OpenFile, { index, after }: Replacement): string[] {
  return droppedValues(document.sentence(index), readSentence(after, document.layout));
}

function* changeSetOf(
  files: readonly OpenFile[],
  author: Author,
  rewrite: (file: OpenFile) => Pausable<RewrittenBlock[]>,
): Pausable<ChangeSet> {
  const versions = files.map(({ version }) => version);
  const changes: FileChange[] = [];
  for (const [i, file] of files.entries()) {
    const sentences: SentenceChange[] = [];
    for (const block of yield* rewrite(file)) {
      const { line, before, after, rules, refusal } = block;
      if (before === after && refusal === undefined) continue;
      if (file.version !== versions[i]) break;
      const replacement = { index: file.document.blockIndexAt(line), after, rules, refusal };
      sentences.push(
        author === 'user'
          ? usersChange(file, replacement)
          : proposedChange(file, replacement, droppedBy(file, replacement)),
      );
      yield;
    }
    if (sentences.length > 0) changes.push({ file, sentences });
  }
  if (files.some(({ version }, i) => version !== versions[i])) throw new InputError(outdatedMessage());
  return changes;
}
