/** Rewrites a whole file, sentence by sentence. */
import { t } from '@vscode/l10n';
import type { Block } from '../../conllu/blocks';
import { readLayout } from '../../conllu/columns';
import { sentenceId } from '../../conllu/metadata';
import { readSentence, type Sentence } from '../../conllu/sentence';
import type { Pausable } from '../../host/slices';
import { exceededLimit } from '../../conllu/limits';
import type { Rewriter, Rewritten } from './rewrite';
import { Loop } from './run-strategy';

export interface RewrittenBlock {
  /** Counted from 0. */
  readonly line: number;
  readonly before: string;
  readonly after: string;
  /** A name for each application. */
  readonly rules: readonly string[];
  /** Why the sentence stays as it was, although a rule applies. */
  readonly refusal?: string;
}

/** Throws a Loop. */
export function* rewriteBlocks(blocks: readonly Block[], rewrite: Rewriter): Pausable<RewrittenBlock[]> {
  const layout = readLayout(blocks.at(0)?.text ?? '');
  const results: RewrittenBlock[] = [];
  let line = 0;
  for (const block of blocks) {
    const sentence = readSentence(exceededLimit(block) ? '' : block.text, layout);
    try {
      const rewritten = exceededLimit(block)
        ? { obstacle: t('It is too long.'), rule: undefined }
        : yield* rewrite(sentence);
      results.push(blockOf(line, block.text, sentence, rewritten));
    } catch (error) {
      throw error instanceof Loop ? new Loop(error.message, line) : error;
    }
    line += block.lineEnds;
    yield;
  }
  return results;
}

export function blockOf(line: number, before: string, sentence: Sentence, rewritten: Rewritten): RewrittenBlock {
  if ('text' in rewritten) return { line, before, after: rewritten.text, rules: rewritten.rules };
  const { obstacle, rule } = rewritten;
  const name = sentenceId(sentence) ?? t('The sentence');
  const refusal = rule
    ? t('{0} was not changed by the rule {1}. {2}', name, rule, obstacle)
    : t('{0} is left alone. {1}', name, obstacle);
  return { line, before, after: before, rules: [], refusal };
}
