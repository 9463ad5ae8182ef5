import { Command } from 'commander';
import { readScored, type ScoredFile } from '../corpus/align';
import { isStandIn, madeScorable } from '../corpus/lenient';
import { scoreFiles, type Scores } from '../corpus/score';
import { tuneForLittleMemory } from './compiler';
import { encodingOption, fileArgument, type InputFlags, readText } from './input';
import { formatOption, Output, type OutputFlags, outOption } from './output';
import { say, table } from './terminal';

interface Flags extends InputFlags, OutputFlags {
  readonly format: 'text' | 'json';
  readonly lenient?: boolean;
}

export const evalCommand = new Command('eval')
  .description("score a file against a gold file, or one annotator's against another's")
  .addArgument(fileArgument('gold'))
  .addArgument(fileArgument('system'))
  .option('--lenient', 'name the sentences whose text differs and count them as wrong, instead of stopping')
  .addOption(formatOption())
  .addOption(encodingOption())
  .addOption(outOption())
  .action(evaluate);

async function evaluate(gold: string, system: string, flags: Flags): Promise<void> {
  tuneForLittleMemory();
  const output = Output.forReport(flags, [gold, system]);
  // Neither text is kept once it has been read.
  const read = async (path: string): Promise<ScoredFile> => readScored(await readText(path, flags), path);
  const leniently = async (): Promise<Scores & { differing: readonly string[] }> => {
    const goldText = await readText(gold, flags);
    const { text, wrong, extra } = madeScorable(goldText, await readText(system, flags));
    for (const id of wrong)
      say(`Sentence ${id} is missing from ${system}, or has another text or a broken line there. It counts as wrong.`);
    for (const id of extra) say(`Sentence ${id} is only in ${system}, and is left out.`);
    return { ...scoreFiles(readScored(goldText, gold), readScored(text, system), gold, isStandIn), differing: wrong };
  };
  const scores = flags.lenient ? await leniently() : scoreFiles(await read(gold), await read(system), gold);
  const { metrics, bySentence, ...rest } = scores;
  const f1 = Object.fromEntries(Object.entries(metrics).map(([name, metric]) => [name, metric.f1]));
  return output.finish([
    flags.format === 'json'
      ? `${JSON.stringify({ ...f1, ...bySentence, details: metrics, ...rest }, null, 2)}\n`
      : asText(scores),
  ]);
}

function asText({ metrics, bySentence, relations, confusions, kappa }: Scores): string {
  const fixed = (...values: (number | undefined)[]): string[] => values.map((value) => value?.toFixed(2) ?? '');
  return [
    table(
      ['Metric', 'Precision', 'Recall', 'F1', 'Aligned'],
      Object.entries(metrics).map(([name, each]) => [
        name,
        ...fixed(each.precision, each.recall, each.f1, each.aligned),
      ]),
    ),
    table(
      ['By sentence', '%'],
      Object.entries(bySentence).map(([name, value]) => [name, ...fixed(value)]),
    ),
    table(
      ["Cohen's kappa", ''],
      Object.entries(kappa).map(([name, value]) => [name, value.toFixed(3)]),
    ),
    table(
      ['Relation', 'Gold', 'System', 'Precision', 'Recall', 'F1'],
      relations.map((each) => [
        each.relation,
        String(each.gold),
        String(each.system),
        ...fixed(each.precision, each.recall, each.f1),
      ]),
    ),
    ...(confusions.length > 0
      ? [
          table(
            ['Gold → system', 'Count'],
            confusions.map((each) => [`${each.gold} → ${each.system}`, String(each.count)]),
          ),
        ]
      : []),
  ].join('\n');
}
