/** What rules or commands would change in many files, sentence by sentence. */
import { t } from '@vscode/l10n';
import { InputError } from '../base/input-error';
import { digestOf } from '../conllu/digest';
import { editsBetween } from '../conllu/edits';
import { encodingName } from '../conllu/encoding';
import { sentenceId } from '../conllu/metadata';
import type { Sentence } from '../conllu/sentence';
import { ANCHOR } from '../grew/graph/graph';
import { nodeRowsOf } from '../grew/graph/read-graph';
import type { Match } from '../grew/query/match';
import type { Search } from '../grew/query/parse';
import { parseCommands } from '../grew/rewriting/commands';
import { optionsFor, rewriteMatches, type Rewriter } from '../grew/rewriting/rewrite';
import { blockOf, rewriteBlocks, type RewrittenBlock } from '../grew/rewriting/rewrite-blocks';
import { Rule } from '../grew/rewriting/rule';
import { Loop } from '../grew/rewriting/run-strategy';
import type { Pausable } from '../host/slices';
import type { CheckOptions } from '../rules/options';
import type { OpenFile } from '../service/document/open-file';
import { outdatedMessage } from '../service/document/refusals';
import type { FileEdits, FileRewrite } from '../protocol/rewriting';
import { hitsOf } from './search';

/** More matches in one sentence are a slip in the query. */
const MOST_MATCHES = 2000;

export function* rewritesBy(
  files: readonly OpenFile[],
  rewriterFor: (options: CheckOptions) => Rewriter,
): Pausable<FileRewrite[]> {
  return yield* eachFile(files, function* (file) {
    try {
      return yield* rewriteBlocks(file.document.blocks, rewriterFor(file.options));
    } catch (error) {
      throw error instanceof Loop ? new InputError(`${file.name}:${error.line + 1}: ${error.message}`) : error;
    }
  });
}

/** Runs the commands once on each result. */
export function* rewritesOfResults(
  files: readonly OpenFile[],
  query: Search,
  commands: string,
): Pausable<FileRewrite[]> {
  const rule = new Rule('', query, parseCommands(commands, query));
  return yield* eachFile(files, function* (file) {
    const { document, version } = file;
    const found = new Map<number, Match[]>();
    for (const hit of hitsOf([file], query)) {
      const matches = hit && (found.get(hit.index) ?? []);
      if (!hit || !matches) yield;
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

function* eachFile(
  files: readonly OpenFile[],
  rewrite: (file: OpenFile) => Pausable<RewrittenBlock[]>,
): Pausable<FileRewrite[]> {
  const rewrites: FileRewrite[] = [];
  for (const file of files) {
    const { document, version } = file;
    const blocks = yield* rewrite(file);
    const sentences = [];
    for (const { line, before, after, rules, refusal } of blocks) {
      if (before === after && refusal === undefined) continue;
      if (file.version !== version) break;
      const index = document.blockIndexAt(line);
      const id = sentenceId(document.sentence(index)) ?? '';
      const edits = file.textEdits(index, editsBetween(before, after));
      sentences.push({ id, line, before, after, rules: [...new Set(rules)].filter(Boolean), refusal, edits });
      yield;
    }
    if (file.version !== version) throw new InputError(outdatedMessage());
    if (sentences.length > 0) rewrites.push({ ...stateOf(file), columns: document.layout.names, sentences });
  }
  return rewrites;
}

/** What the editor needs to see that it holds the same text. */
export function stateOf({ uri, version, document, storage }: OpenFile): Omit<FileEdits, 'edits'> {
  const detection = storage?.detection;
  const encoding =
    detection?.kind === 'known' && detection.encoding !== 'utf8' ? encodingName(detection.encoding) : undefined;
  return { uri, version, digest: digestOf(document.text), encoding };
}
