import { Command, Option } from 'commander';
import { score } from '../corpus/score';
import { encodingOption, type InputFlags, readText } from './input';
import { print } from './terminal';

interface Flags extends InputFlags {
  readonly format: 'text' | 'json';
}

export const evalCommand = new Command('eval')
  .description('score a file against a gold file')
  .argument('<gold>')
  .argument('<system>')
  .addOption(new Option('--format <format>', 'how to print the scores').choices(['text', 'json']).default('text'))
  .addOption(encodingOption())
  .action(evaluate);

async function evaluate(gold: string, system: string, flags: Flags): Promise<void> {
  const scores = score((await readText(gold, flags)).text, (await readText(system, flags)).text);
  if (flags.format === 'json') return print([`${JSON.stringify(scores)}\n`]);
  return print(Object.entries(scores).map(([metric, value]) => `${metric.padEnd(6)}${value.toFixed(2).padStart(6)}\n`));
}
