import { Command } from 'commander';
import { tally } from '../base/tally';
import { statisticsOf } from '../corpus/statistics';
import { atOnce } from '../host/slices';
import { isToDo } from '../rules/facts';
import type { OpenFile } from '../service/document/open-file';
import { copyOf } from '../service/team/copies';
import { sentencesIn } from '../operations/reports';
import { encodingOption, filesIn, type InputFlags } from './input';
import { openReadable } from './open-files';
import { formatOption, outOption, Output, type OutputFlags } from './output';
import { table } from './terminal';

interface Flags extends InputFlags, OutputFlags {
  readonly format: 'text' | 'json';
}

export const statsCommand = new Command('stats')
  .description("count sentences, words, tags and labels, and each annotator's progress")
  .argument('<files...>', 'files or folders, or - for standard input')
  .addOption(formatOption())
  .addOption(encodingOption())
  .addOption(outOption())
  .action(stats);

async function stats(paths: string[], flags: Flags): Promise<void> {
  const found = filesIn(paths);
  const output = Output.forReport(flags, found);
  const files = await openReadable(found, flags);
  const all = atOnce(sentencesIn(files)).map(({ sentence }) => sentence);
  const { sentences, words, charts } = statisticsOf(all);
  const [progress, crossing, lengths, upos, deprel] = charts.map(({ bars }) => bars);
  const totals = { sentences, words, finished: progress[0].count, nonProjective: crossing[1].count };
  const asCounts = (bars: typeof upos): Record<string, number> =>
    Object.fromEntries(bars.map(({ label, count }) => [label, count]));
  const counts = {
    statuses: Object.fromEntries(tally(all.flatMap(({ metadata }) => metadata.get('status') ?? []))),
    lengths: asCounts(lengths),
    upos: asCounts(upos),
    deprel: asCounts(deprel),
  };
  const annotators = progressIn(files);
  if (flags.format === 'json')
    return output.finish([`${JSON.stringify({ ...totals, annotators, ...counts }, null, 2)}\n`]);

  const tables: [string[], (string | number)[][]][] = [
    [['Total', 'Count'], Object.entries(totals)],
    [['Annotator', 'Sentences', 'Finished'], annotators.map((each) => [each.name, each.sentences, each.finished])],
    [['Status', 'Sentences'], Object.entries(counts.statuses)],
    [['Length', 'Sentences'], Object.entries(counts.lengths)],
    [['UPOS', 'Words'], Object.entries(counts.upos)],
    [['DEPREL', 'Words'], Object.entries(counts.deprel)],
  ];
  const filled = tables.filter(([, rows]) => rows.length > 0);
  return output.finish([
    filled
      .map(([header, rows]) =>
        table(
          header,
          rows.map((row) => row.map(String)),
        ),
      )
      .join('\n'),
  ]);
}

function progressIn(files: readonly OpenFile[]): { name: string; sentences: number; finished: number }[] {
  const names = [...new Set(files.flatMap((file) => copyOf(file)?.annotator ?? []))];
  return names.map((name) => {
    const own = files.filter((file) => copyOf(file)?.annotator === name);
    const facts = own
      .flatMap((file) => file.reports().filter(({ facts }) => !copyOf(file)?.isTakenBack || !isToDo(facts)))
      .map((report) => report.facts)
      .filter(({ wordCount }) => wordCount > 0);
    return { name, sentences: facts.length, finished: facts.filter((each) => !isToDo(each)).length };
  });
}
