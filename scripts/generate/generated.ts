/** The files that are made from the source: the manual's pages of rules and formats, the project file's schema, the ready rules for FEATS and the kernels. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import * as z from 'zod/mini';
import { splitBlocks } from '../../server/src/conllu/blocks';
import { STANDARD_LAYOUT } from '../../server/src/conllu/columns';
import { FORMATS } from '../../server/src/formats/detect';
import { ConfigSchema } from '../../server/src/project/config';
import { RULES } from '../../server/src/rules/catalogue';
import { checkText } from '../../server/src/rules/check-files';
import { checkBlock } from '../../server/src/rules/check-sentence';
import { checkOptions } from '../../server/src/rules/options';
import { rules as REVIEW_RULES } from '../../server/src/rules/review-rules';
import type { Example, Rule, Safety } from '../../server/src/rules/rule';
import { lineOf } from '../../server/src/rules/treebank';
import { PROJECT_ROOT } from '../paths';
import { featureRuleFiles } from './feature-rule-files';
import { exampleText, SAMPLES } from './rule-examples';

const LEVELS = ['The format', 'UD basics', 'UD guidelines', "The language's registers", 'Auxiliaries'];
const FIXES: Record<Safety, string> = { safe: 'safe fix', unsafe: 'unsafe fix', guess: 'fix by a guess' };

function exampleSection(id: string, example: Example): { lines: string[]; fix: string | undefined } {
  const text = exampleText(example);
  const options = checkOptions({ language: SAMPLES[example[0]].language });
  const finding = checkText(text, options).find(({ problem }) => problem.rule === id);
  if (!finding) throw new Error(`The example of ${id} does not break that rule`);
  const original = new Set(SAMPLES[example[0]].text.split('\n'));
  const shown = text.split('\n').filter((line, number) => number === lineOf(finding) || !original.has(line));
  const visible = (line: string): string =>
    line
      .replace(/^[<=>]{7}/, ' $&')
      .replace(/ +$/, (spaces) => '␣'.repeat(spaces.length))
      .replace('\r', '␍')
      .replace('\u200b', '<U+200B>') || '(blank line)';
  const problems = splitBlocks(text).flatMap(
    (block) => checkBlock(block, STANDARD_LAYOUT, options, { newSentenceId: () => 's-1' }).problems,
  );
  const safety = problems.find(({ rule }) => rule === id)?.fixes?.at(0)?.safety;
  return {
    lines: [
      '```text',
      ...shown.map(visible),
      '```',
      '',
      `> ${finding.problem.message.replace(/[_*<#\\]/g, '\\$&')}`,
      '',
    ],
    fix: safety && FIXES[safety],
  };
}

function ruleSection(id: string, rule: Rule): string[] {
  const example = rule.example && exampleSection(id, rule.example);
  const traits = [rule.severity ?? 'error', rule.own && "Headway's own", example?.fix].filter(Boolean);
  return [`### ${id}`, '', `_${traits.join(' · ')}_`, '', rule.about, '', ...(example?.lines ?? [])];
}

function rulesPage(): string {
  const sorted = [...RULES].sort(([a], [b]) => (a < b ? -1 : 1));
  const hints = sorted.filter(([id]) => id in REVIEW_RULES);
  const checks = sorted.filter(([id]) => !(id in REVIEW_RULES));
  return [
    '# Rules',
    '',
    '<!-- Made by `npm run generate`. Edit the rules in server/src/rules instead. -->',
    '',
    'This page lists every rule. Most rules have a model-made example of a mistake, with the message that Headway shows for it.',
    "The line below a rule's name gives its default severity, and the kind of fix for that example. \"Headway's own\" means that UD's official validator has no such rule.",
    '[Checking](checking.md) explains the kinds of fix, and how to switch a rule off.',
    '',
    'A message gives each word with its id. For example, `3 cơm` is word 3, "cơm".',
    '',
    "The rules are grouped in the five levels of UD's official validator. `headway check --level 2` uses only the first two levels.",
    '',
    ...LEVELS.flatMap((title, index) => [
      `## Level ${index + 1}: ${title}`,
      '',
      ...checks.filter(([, rule]) => rule.level === index + 1).flatMap(([id, rule]) => ruleSection(id, rule)),
    ]),
    '## Hints of the review',
    '',
    ...hints.flatMap(([id, rule]) => ruleSection(id, rule)),
  ].join('\n');
}

function configSchema(): string {
  const schema = z.toJSONSchema(ConfigSchema, { target: 'draft-7' });
  const rules = schema.properties?.rules;
  // Any other name may be that of a project's own rule.
  if (typeof rules === 'object')
    rules.propertyNames = { anyOf: [{ enum: [...RULES.keys()].sort() }, { type: 'string' }] };
  return `${JSON.stringify({ title: 'Headway project file', allowTrailingCommas: true, ...schema }, null, 2)}\n`;
}

function formatsPage(): string {
  return [
    '# Formats',
    '',
    '<!-- Made by `npm run generate`. Edit the formats in server/src/formats/sources instead. -->',
    '',
    'This page lists the formats that Headway [imports](importing.md). Some were tested only on samples that an AI language model made.',
    'For those formats, Headway follows the published descriptions. Check the result when you first import a real file.',
    '',
    '| `--from` | Format | Tried on | Notes |',
    '| --- | --- | --- | --- |',
    ...FORMATS.map((format) => `| \`${format.name}\` | ${format.title()} | ${format.triedOn} | ${format.notes} |`),
    '',
  ].join('\n');
}

function kernels(): string {
  const output = join(mkdtempSync(join(tmpdir(), 'headway-')), 'kernels.wasm');
  const compiler = join(PROJECT_ROOT, 'node_modules/assemblyscript/bin/asc.js');
  const flags = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--outFile', output];
  // Warning 112 is about passing vectors to the host, but these go only from one source file to another.
  const quiet = ['--disableWarning', '112'];
  execFileSync(process.execPath, [compiler, 'server/kernels/kernels.ts', ...flags, ...quiet], { cwd: PROJECT_ROOT });
  const wasm = readFileSync(output, 'base64');
  rmSync(dirname(output), { recursive: true });
  return `${JSON.stringify({ source: 'server/kernels/kernels.ts', wasm })}\n`;
}

export function generatedFiles(): Record<string, string> {
  return {
    ...featureRuleFiles(),
    'docs/rules.md': rulesPage(),
    'docs/formats.md': formatsPage(),
    'schemas/headway.schema.json': configSchema(),
    'server/data/kernels.json': kernels(),
  };
}
