/** What the editor shows in a rule file. */
import { graphOf } from '../grew/graph/read-graph';
import { lineAt, QueryError } from '../grew/query/scanner';
import type { Package } from '../grew/rewriting/package';
import type { Rule } from '../grew/rewriting/rule';
import { indexed } from '../corpus/sentence-index';
import type { Pausable } from '../host/slices';
import type { OpenFile } from '../service/document/open-file';
import type { MatchCount, Remark, RuleFileOutline } from '../protocol/rewriting';

export function rulesIn(rules: Package, path: string): Rule[] {
  return rules.allRules.filter(({ origin }) => origin?.file === path);
}

export function outlineOf(read: () => Package, path: string): RuleFileOutline {
  try {
    const rules = read();
    const strategies = rules.allStrategies.filter(({ origin }) => origin.file === path);
    return {
      rules: rulesIn(rules, path).map(({ name, origin, commands }) => ({
        name,
        line: origin?.line ?? 0,
        hasCommands: commands.length > 0,
      })),
      strategies: strategies.map(({ name, origin }) => ({ name, line: origin.line })),
      warnings: rules.warnings.filter(({ file }) => file === path).map((warning) => remarkOn(warning, path)),
    };
  } catch (error) {
    if (!(error instanceof QueryError)) throw error;
    return { rules: [], strategies: [], warnings: [], fault: remarkOn(error, path) };
  }
}

function remarkOn({ file, query, offset, reason, message }: QueryError, path: string): Remark {
  if (file !== path) return { position: { line: 0, character: 0 }, message };
  const position = { line: lineAt(query, offset) - 1, character: offset - query.lastIndexOf('\n', offset - 1) - 1 };
  return { position, message: reason.replace(/:$/, '.') };
}

export function* countMatches(files: readonly OpenFile[], rules: readonly Rule[]): Pausable<MatchCount[]> {
  const counts = rules.map(({ name }) => ({ name, count: 0, isComplete: true }));
  for (const { document, options } of files) {
    const { blocks, layout } = document;
    for (const block of blocks) {
      for (const sentence of indexed(block, layout, options)) {
        const graph = graphOf(sentence.read(), options.labelStyle, sentence);
        for (const [i, { matcher, seesEnhanced }] of rules.entries()) {
          // A rule that is too slow for one sentence would take hours for all.
          if (!counts[i].isComplete) continue;
          const { matches, isComplete } = matcher.within(seesEnhanced ? graph : graph.basic);
          counts[i].count += matches.length;
          counts[i].isComplete = isComplete;
        }
      }
      yield;
    }
  }
  return counts;
}

/** A search as the text of a rule that is a check. */
export function ruleText({
  name,
  message,
  query,
  commands,
}: Record<'name' | 'message' | 'query' | 'commands', string>): string {
  const block = (keyword: string, body: string): string =>
    `${keyword} { ${body.trim()}${body.includes('%') ? '\n ' : ''} }`;
  const request = /^\s*(?:pattern|without|with|global)\s*\{/.test(query) ? query.trim() : block('pattern', query);
  const blocks = commands.trim() === '' ? [request] : [request, block('commands', commands)];
  return `% error: ${message.replace(/\s+/g, ' ').trim()}\nrule ${name} {\n${blocks.map((each) => `  ${each}\n`).join('')}}\n`;
}
