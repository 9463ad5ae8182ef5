/** `search`, `consistency` and `lexicon`. */
import { Command } from 'commander';
import { host } from '#host';
import { LEXICON_COLUMNS } from '../corpus/lexicon';
import { parseQuery } from '../grew/query/parse';
import { tally } from '../base/tally';
import { atOnce } from '../host/slices';
import type { Result, ResultGroup } from '../protocol/results';
import { consistency, lexicon } from '../operations/reports';
import { type Hit, hitsOf, keyReader, nodesIn, resultOf } from '../operations/search';
import { encodingOption, filesIn, lenientSourcesFor, type InputFlags } from './input';
import { readDismissals } from '../workspace/project-files';
import type { Dismissals } from '../project/dismissals';
import type { OpenFile } from '../service/document/open-file';
import { openReadable } from './open-files';
import { formatOption, outOption, Output, type OutputFlags } from './output';
import { counted, printable, say, table } from './terminal';

interface Flags extends InputFlags, OutputFlags {
  readonly format: 'text' | 'json';
  readonly countBy?: string;
  readonly ambiguous?: boolean;
}

export const searchCommand = new Command('search')
  .description('find the matches of a Grew-style pattern')
  .argument('<query>', "such as 'pattern { V [upos=VERB]; V -[obj]-> O }'")
  .argument('<files...>', 'files or folders, or - for standard input')
  .option('--count-by <fields>', 'count the matches by fields such as "V.lemma, O.upos"')
  .addOption(formatOption())
  .addOption(encodingOption())
  .addOption(outOption())
  .action(search);

export const consistencyCommand = new Command('consistency')
  .description('list the places where a treebank contradicts itself, the likeliest mistakes first')
  .argument('<files...>', 'files or folders, or - for standard input')
  .addOption(formatOption())
  .addOption(encodingOption())
  .addOption(outOption())
  .action(report);

export const lexiconCommand = new Command('lexicon')
  .description('list each form with its lemmas, tags and features, the commonest first')
  .argument('<files...>', 'files or folders, or - for standard input')
  .option('--ambiguous', 'only the forms that have several analyses')
  .addOption(formatOption())
  .addOption(encodingOption())
  .addOption(outOption())
  .action(listForms);

/** With the match in brackets. */
function lineFor({ uri, lines, description, label, highlights = [] }: Result): string {
  const marked = highlights.reduceRight(
    (text, [start, end]) => `${text.slice(0, start)}[${text.slice(start, end)}]${text.slice(end)}`,
    label,
  );
  return printable(`${uri}:${lines[0] + 1}: ${description}: ${marked}`);
}

async function search(text: string, paths: string[], flags: Flags): Promise<void> {
  const query = parseQuery(text);
  for (const warning of query.warnings ?? []) say(`Warning: ${warning}`);
  const keyOf = flags.countBy === undefined ? undefined : keyReader(query, flags.countBy);
  const found = filesIn(paths);
  const output = Output.forReport(flags, found);
  const files = await openReadable(found, flags);
  const isJson = flags.format === 'json';
  let total = 0;
  function* each<Item>(convert: (hit: Hit) => Item): Generator<Item> {
    for (const hit of hitsOf(files, query)) {
      if (!hit) continue;
      yield convert(hit);
      total++;
    }
  }
  const asJson = (hit: Hit): string => {
    const [{ uri: file, lines, description: sentence }] = resultOf(hit);
    return `${total > 0 ? ',' : ''}\n${JSON.stringify({ file, line: lines[0] + 1, sentence, nodes: nodesIn(hit, query) })}`;
  };

  if (keyOf) {
    const counts = [...tally(each(keyOf))];
    await output.write([
      isJson
        ? `${JSON.stringify(counts.map(([key, count]) => ({ key, count })))}\n`
        : table(
            [flags.countBy ?? '', 'Count'],
            counts.map(([key, count]) => [key, String(count)]),
          ),
    ]);
  } else if (isJson) for (const part of [['['], each(asJson), ['\n]\n']]) await output.write(part);
  else await output.write(each((hit) => `${lineFor(resultOf(hit)[0])}\n`));
  await output.finish();
  say(`${counted(total, 'result')}.`);
}

async function report(paths: string[], flags: Flags): Promise<void> {
  const dismissalsFor = ({ name }: OpenFile): Dismissals =>
    name === '-' ? new Map() : readDismissals(host.files, name, lenientSourcesFor(name, flags).project);
  const found = filesIn(paths);
  const output = Output.forReport(flags, found);
  const { children, summary } = atOnce(consistency(await openReadable(found, flags), dismissalsFor));
  const asText = (entry: ResultGroup | Result, indent = ''): string =>
    'children' in entry
      ? `${indent}${printable(`${entry.label} (${entry.description})`)}\n${entry.children.map((child) => asText(child, `${indent}  `)).join('')}`
      : `${indent}${lineFor(entry)}\n`;
  const asData = (entry: ResultGroup | Result): object =>
    'children' in entry
      ? { ...entry, children: entry.children.map(asData) }
      : { file: entry.uri, line: entry.lines[0] + 1, sentence: entry.description, text: entry.label };
  await output.finish(
    flags.format === 'json' ? [`${JSON.stringify(children.map(asData))}\n`] : children.map((entry) => asText(entry)),
  );
  say(summary);
}

async function listForms(paths: string[], flags: Flags): Promise<void> {
  const found = filesIn(paths);
  const output = Output.forReport(flags, found);
  const forms = atOnce(lexicon(await openReadable(found, flags), flags.ambiguous ?? false));
  const entries = forms.flat();
  const columns = [...LEXICON_COLUMNS, 'count', 'example'] as const;
  const rows = [
    columns.map((column) => column.toUpperCase()),
    ...entries.map((entry) => columns.map((column) => String(entry[column]))),
  ];
  await output.finish(
    flags.format === 'json'
      ? [`${JSON.stringify(entries)}\n`]
      : rows.map((cells) => `${cells.map(printable).join('\t')}\n`),
  );
  say(`${counted(forms.length, 'form')}.`);
}
