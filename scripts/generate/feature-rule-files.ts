/** The ready rule files that fill FEATS. They are made from the rules that suggestions use. */
import { itemsOf, splitItem } from '../../server/src/conllu/attributes';
import { type FeatureRule, PATTERN_COLUMNS } from '../../server/src/languages/feature-rules';
import { LANGUAGES } from '../../server/src/languages/table';
import { READY_RULES_FOLDER } from '../../server/src/protocol/rewriting';
import { getLanguage } from '../../server/src/ud/language';

function ruleText(name: string, pattern: string, features: string): string {
  const commands = itemsOf(features).map((item) => `X.${splitItem(item).join(' = ')}`);
  return `rule ${name} {\n  pattern { ${pattern} }\n  commands { ${commands.join('; ')} }\n}\n`;
}

function patternOf(rule: FeatureRule): string {
  const cells = PATTERN_COLUMNS.flatMap((column) => (rule[column] === undefined ? [] : `${column}=/${rule[column]}/i`));
  const unset = itemsOf(rule.features).map((item) => `!${splitItem(item)[0]}`);
  return `X [${[`upos=${rule.upos.join('|')}`, ...cells, ...unset].join(', ')}]`;
}

function fileText(language: string, rules: readonly FeatureRule[]): string {
  const steps = [...rules.map(({ name }) => name), 'wrong_space'].map((name) => `    Onf(${name})`);
  return [
    `% ${getLanguage(language).name} FEATS from LEMMA, UPOS and XPOS, as Headway suggests them. A feature that is set stays.`,
    '% Model-made: read it, and try it on your treebank, before you rely on it.',
    '% headway: proposal. Without this line, the rules also change a sentence that would get an error or lose a value.',
    '',
    ...rules.map((rule) => ruleText(rule.name, patternOf(rule), rule.features)),
    '% UD asks for this on a word with a wrong space in it, once a treebank has features.',
    ruleText('wrong_space', 'X [!Typo]; X -[goeswith]-> *', 'Typo=Yes'),
    `strat main {\n  Seq(\n${steps.join(',\n')}\n  )\n}\n`,
  ].join('\n');
}

export function featureRuleFiles(): Record<string, string> {
  return Object.fromEntries(
    LANGUAGES.map(({ code, features }) => [
      `${READY_RULES_FOLDER}/${code}-features.grs`,
      fileText(code, features.rules),
    ]),
  );
}
