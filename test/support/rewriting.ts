import { InputError } from '../../server/src/base/input-error';
import { splitBlocks } from '../../server/src/conllu/blocks';
import { optionsFor, rewriterFor } from '../../server/src/grew/rewriting/rewrite';
import { rewriteBlocks } from '../../server/src/grew/rewriting/rewrite-blocks';
import { readRuleFile } from '../../server/src/grew/rewriting/rule-file';
import { atOnce } from '../../server/src/host/slices';
import { checkOptions } from '../../server/src/rules/options';

export const rulesOf = (text: string, others = {}) =>
  readRuleFile({ path: 'main.grs', text }, (path) => {
    if (!(path in others)) throw new InputError(`cannot read ${path}`);
    return { path, text: others[path] };
  });

export const rewrittenBlocks = (text: string, rules, { strat = 'main', style = 'ud' } = {}) =>
  atOnce(
    rewriteBlocks(
      splitBlocks(text),
      rewriterFor(rules.strategy(strat), optionsFor(checkOptions({ language: 'ko' }), style)),
    ),
  );

/** One rule, applied once. */
export const once = (pattern: string, commands: string) =>
  `rule r { pattern { ${pattern} } commands { ${commands} } } strat main { Pick(r) }`;
