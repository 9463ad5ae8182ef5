/** The ready rule files that fill FEATS. They are made from the rules that suggestions use. */
import { itemsOf, splitItem } from '../../server/src/conllu/attributes';
import { type FeatureRule, PATTERN_COLUMNS } from '../../server/src/languages/feature-rules';
import { LANGUAGES } from '../../server/src/languages/table';
import { READY_RULES_FOLDER } from '../../server/src/protocol/rewriting';
import { getLanguage } from '../../server/src/ud/language';

function ruleText(name: string, pattern: string, assignment: string, exceptions: readonly string[] = []): string {
  const clauses = [
    `pattern { ${pattern} }`,
    ...exceptions.map((each) => `without { ${each} }`),
    `commands { X.${assignment} }`,
  ];
  return `rule ${name} {\n${clauses.map((clause) => `  ${clause}\n`).join('')}}\n`;
}

/** A word may have some of the rule's features already, so each is set by itself. Another value of one rules the word out. */
function rulesFor(rule: FeatureRule): { name: string; text: string }[] {
  const cells = PATTERN_COLUMNS.flatMap((column) => (rule[column] === undefined ? [] : `${column}=/${rule[column]}/i`));
  const features = itemsOf(rule.features).map(splitItem);
  return features.map(([feature, value]) => {
    const name = features.length > 1 ? `${rule.name}_${feature.toLowerCase()}` : rule.name;
    const pattern = `X [${[`upos=${rule.upos.join('|')}`, ...cells, `!${feature}`].join(', ')}]`;
    const others = features.filter(([other]) => other !== feature).map(([other, own]) => `X [${other}<>${own}]`);
    return { name, text: ruleText(name, pattern, `${feature} = ${value}`, others) };
  });
}

function fileText(language: string, rules: readonly FeatureRule[]): string {
  const written = rules.flatMap(rulesFor);
  const steps = [...written.map(({ name }) => name), 'wrong_space'].map((name) => `    Onf(${name})`);
  return [
    `% ${getLanguage(language).name} FEATS from LEMMA, UPOS and XPOS, as Headway suggests them. A feature that is set stays.`,
    '% Model-made: read it, and try it on your treebank, before you rely on it.',
    '% headway: proposal. Without this line, the rules also change a sentence that would get an error or lose a value.',
    `% headway: language ${language}. Files in other languages are left alone.`,
    '',
    ...written.map(({ text }) => text),
    '% UD asks for this on a word with a wrong space in it, once a treebank has features.',
    ruleText('wrong_space', 'X [!Typo]; X -[goeswith]-> *', 'Typo = Yes'),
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
