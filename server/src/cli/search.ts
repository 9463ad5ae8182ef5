/** `search` and `consistency`. */
import { Command, Option } from 'commander';
import { ANCHOR, ANCHOR_FORM } from '../corpus/query/fields';
import { parseQuery } from '../corpus/query/parse';
import { nodesOf } from '../corpus/query/query';
import { tally } from '../corpus/tally';
import { OpenFile } from '../service/open-file';
import { consistency } from '../service/reports';
import type { Result, ResultGroup } from '../service/results';
import { type Hit, hitsOf, keyReader, resultOf } from '../service/search';
import { encodingOption, filesIn, type InputFlags, readText } from './input';
import { counted, print, printable, say, table } from './terminal';

interface Flags extends InputFlags {
  readonly format: 'text' | 'json';
  readonly countBy?: string;
}

const formatOption = (): Option =>
  new Option('--format <format>', 'how to print the results').choices(['text', 'json']).default('text');

export const searchCommand = new Command('search')
  .description('find the matches of a Grew-style pattern')
  .argument('<query>', "such as 'pattern { V [upos=VERB]; V -[obj]-> O }'")
  .argument('<files...>', 'files or folders, or - for standard input')
  .option('--count-by <fields>', 'count the matches by fields such as "V.lemma, O.upos"')
  .addOption(formatOption())
  .addOption(encodingOption())
  .action(search);

export const consistencyCommand = new Command('consistency')
  .description('list the places where a treebank contradicts itself, the likeliest mistakes first')
  .argument('<files...>', 'files or folders, or - for standard input')
  .addOption(formatOption())
  .addOption(encodingOption())
  .action(report);

async function readFiles(paths: string[], flags: Flags): Promise<OpenFile[]> {
  const files = [];
  for (const path of filesIn(paths)) files.push(new OpenFile(path, path, 0, (await readText(path, flags)).text));
  return files;
}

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
  const keyOf = flags.countBy === undefined ? undefined : keyReader(query, flags.countBy);
  const files = await readFiles(paths, flags);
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
    const [{ uri: file, lines, firstLine, description: sentence }] = resultOf(hit);
    const listed = hit.words.filter((word) => word !== ANCHOR);
    const nodeAt = (id: number): object =>
      id === ANCHOR
        ? { id, form: ANCHOR_FORM, line: firstLine + 1 }
        : { id, form: hit.sentence.form(id), line: lines[listed.indexOf(id)] + 1 };
    const nodes = nodesOf(query).map((name, i) => [name, nodeAt(hit.words[i])] as const);
    return `${total > 0 ? ',' : ''}\n${JSON.stringify({ file, line: lines[0] + 1, sentence, nodes: Object.fromEntries(nodes) })}`;
  };

  if (keyOf) {
    const counts = [...tally(each(keyOf))];
    await print([
      isJson
        ? `${JSON.stringify(counts.map(([key, count]) => ({ key, count })))}\n`
        : table(
            [flags.countBy ?? '', 'Count'],
            counts.map(([key, count]) => [key, String(count)]),
          ),
    ]);
  } else if (isJson) for (const part of [['['], each(asJson), ['\n]\n']]) await print(part);
  else await print(each((hit) => `${lineFor(resultOf(hit)[0])}\n`));
  say(`${counted(total, 'result')}.`);
}

async function report(paths: string[], flags: Flags): Promise<void> {
  const work = consistency(await readFiles(paths, flags));
  let step = work.next();
  while (!step.done) step = work.next();
  const { children, summary } = step.value;
  const asText = (entry: ResultGroup | Result, indent = ''): string =>
    'children' in entry
      ? `${indent}${printable(`${entry.label} (${entry.description})`)}\n${entry.children.map((child) => asText(child, `${indent}  `)).join('')}`
      : `${indent}${lineFor(entry)}\n`;
  const asData = (entry: ResultGroup | Result): object =>
    'children' in entry
      ? { ...entry, children: entry.children.map(asData) }
      : { file: entry.uri, line: entry.lines[0] + 1, sentence: entry.description, text: entry.label };
  await print(
    flags.format === 'json' ? [`${JSON.stringify(children.map(asData))}\n`] : children.map((entry) => asText(entry)),
  );
  say(summary);
}
