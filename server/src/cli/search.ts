/** `search` and `lexicon`. */
import { Command } from 'commander';
import { LEXICON_COLUMNS } from '../corpus/lexicon';
import { parseQuery } from '../grew/query/parse';
import { tally } from '../base/tally';
import { atOnce } from '../host/slices';
import { lexicon } from '../operations/reports';
import { fieldsIn, type Hit, hitsOf, nodesIn } from '../operations/search';
import { encodingOption, filesIn, type InputFlags } from './input';
import { lineFor, placeOf } from './excerpts';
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

export const lexiconCommand = new Command('lexicon')
  .description('list each form with its lemmas, tags and features, the commonest first')
  .argument('<files...>', 'files or folders, or - for standard input')
  .option('--ambiguous', 'only the forms that have several analyses')
  .addOption(formatOption())
  .addOption(encodingOption())
  .addOption(outOption())
  .action(listForms);

async function search(text: string, paths: string[], flags: Flags): Promise<void> {
  const query = parseQuery(text);
  for (const warning of query.warnings ?? []) say(`Warning: ${warning}`);
  const fields = flags.countBy === undefined ? undefined : fieldsIn(query, flags.countBy);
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
  const asJson = (hit: Hit): string =>
    `${total > 0 ? ',' : ''}\n${JSON.stringify({ ...placeOf(hit), nodes: nodesIn(hit, query) })}`;

  if (fields) {
    const counts = [...tally(each((hit) => fields.map(({ of }) => of(hit)).join(' · ')))];
    await output.write([
      isJson
        ? `${JSON.stringify(counts.map(([key, count]) => ({ key, count })))}\n`
        : table(
            [flags.countBy ?? '', 'Count'],
            counts.map(([key, count]) => [key, String(count)]),
          ),
    ]);
  } else if (isJson) for (const part of [['['], each(asJson), ['\n]\n']]) await output.write(part);
  else await output.write(each((hit) => `${lineFor(hit)}\n`));
  await output.finish();
  say(`${counted(total, 'result')}.`);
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
