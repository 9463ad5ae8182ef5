import { basename } from 'node:path';
import { Command, Option } from 'commander';
import { asCsv, type Table } from '../base/csv';
import { groupBy, tally } from '../base/tally';
import { statisticsOf } from '../corpus/statistics';
import { atOnce } from '../host/slices';
import { isToDo } from '../rules/facts';
import type { OpenFile } from '../service/document/open-file';
import { copyOf } from '../service/team/copies';
import { sentencesIn } from '../operations/reports';
import { encodingOption, filesIn, type InputFlags } from './input';
import { openReadable } from './open-files';
import { outOption, Output, type OutputFlags } from './output';
import { table } from './terminal';
import { asLatex, TABLE_FORMATS, type TableFormat } from '../team/agreement-tables';

interface Flags extends InputFlags, OutputFlags {
  readonly format: 'text' | 'json' | TableFormat;
  readonly by?: 'file' | 'split' | 'none';
}

type Counts = Readonly<Record<string, number>>;

interface Figures {
  readonly totals: Counts;
  readonly tables: Readonly<Record<'statuses' | 'lengths' | 'upos' | 'deprel', Counts>>;
}

/** More columns do not fit a terminal. */
const MOST_COLUMNS_UNASKED = 6;
const SPLITS = ['train', 'dev', 'test', 'other'];
const HEADINGS = {
  statuses: ['Status', 'Sentences'],
  lengths: ['Length', 'Sentences'],
  upos: ['UPOS', 'Words'],
  deprel: ['DEPREL', 'Words'],
} as const;

export const statsCommand = new Command('stats')
  .description("count sentences, words, tags and labels, and each annotator's progress")
  .argument('<files...>', 'files or folders, or - for standard input')
  .addOption(
    new Option('--by <part>', 'what gets a column of its own (default: splits, or else a few files)').choices([
      'file',
      'split',
      'none',
    ]),
  )
  .addOption(
    new Option('--format <format>', 'what to write').choices(['text', 'json', ...TABLE_FORMATS]).default('text'),
  )
  .addOption(encodingOption())
  .addOption(outOption())
  .action(stats);

const splitOf = ({ name }: OpenFile): string =>
  /(?:^|[-_.])(train|dev|test)(?![a-z])/i.exec(basename(name))?.[1].toLowerCase() ?? 'other';

/** The annotators' copies have a table of their own. */
function partsOf(all: readonly OpenFile[], { by, format }: Flags): [name: string, files: OpenFile[]][] {
  const files = all.filter((file) => !copyOf(file));
  const splits = files.map(splitOf);
  const areSplits = !splits.includes('other') && new Set(splits).size === files.length;
  const isFew = files.length <= MOST_COLUMNS_UNASKED || format !== 'text';
  const chosen = by ?? (files.length < 2 || !isFew ? 'none' : areSplits ? 'split' : 'file');
  if (chosen === 'split') return groupBy(files, splitOf).sort(([a], [b]) => SPLITS.indexOf(a) - SPLITS.indexOf(b));
  const areNamesUnique = new Set(files.map(({ name }) => basename(name))).size === files.length;
  return chosen === 'none' ? [] : files.map((file) => [areNamesUnique ? basename(file.name) : file.name, [file]]);
}

function figuresOf(files: readonly OpenFile[]): Figures {
  const all = atOnce(sentencesIn(files)).map(({ sentence }) => sentence);
  const { sentences, words, charts } = statisticsOf(all);
  const [progress, crossing, lengths, upos, deprel] = charts.map(({ bars }) => bars);
  const asCounts = (bars: typeof upos): Counts => Object.fromEntries(bars.map(({ label, count }) => [label, count]));
  const statuses = Object.fromEntries(tally(all.flatMap(({ metadata }) => metadata.get('status') ?? [])));
  return {
    totals: { sentences, words, finished: progress[0].count, nonProjective: crossing[1].count },
    tables: { statuses, lengths: asCounts(lengths), upos: asCounts(upos), deprel: asCounts(deprel) },
  };
}

async function stats(paths: string[], flags: Flags): Promise<void> {
  const found = filesIn(paths);
  const output = Output.forReport(flags, found);
  const files = await openReadable(found, flags);
  const whole = figuresOf(files);
  const parts = partsOf(files, flags).map(([name, own]) => ({ name, ...figuresOf(own) }));
  const annotators = progressIn(files);
  if (flags.format === 'json') {
    const ofParts =
      parts.length > 0 ? parts.map(({ name, totals, tables }) => ({ name, ...totals, ...tables })) : undefined;
    return output.finish([
      `${JSON.stringify({ ...whole.totals, annotators, ...whole.tables, parts: ofParts }, null, 2)}\n`,
    ]);
  }
  const tableOf = ([subject, unit]: readonly string[], countsOf: (figures: Figures) => Counts): Table => ({
    header: [subject, ...parts.map(({ name }) => name), parts.length > 0 ? 'All' : unit],
    rows: Object.keys(countsOf(whole)).map((key) => [
      key,
      ...[...parts, whole].map(countsOf).map((counts) => String(Object.hasOwn(counts, key) ? counts[key] : 0)),
    ]),
  });
  const tables: Table[] = [
    tableOf(['Total', 'Count'], ({ totals }) => totals),
    {
      header: ['Annotator', 'Sentences', 'Finished'],
      rows: annotators.map((each) => [each.name, String(each.sentences), String(each.finished)]),
    },
    ...(['statuses', 'lengths', 'upos', 'deprel'] as const).map((name) =>
      tableOf(HEADINGS[name], (figures) => figures.tables[name]),
    ),
  ];
  const write = { text: ({ header, rows }: Table): string => table(header, rows), csv: asCsv, latex: asLatex }[
    flags.format
  ];
  return output.finish([
    tables
      .filter(({ rows }) => rows.length > 0)
      .map(write)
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
