/** A treebank for the manual's pictures. Its text is model-made, and its trees are the parser's. */
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { CLI, PROJECT_ROOT } from '../paths';

/** Each tag or label stands with the ones that people mistake it for. */
const CONFUSIONS: Partial<Record<string, string[]>> = {
  obj: ['obl', 'iobj'],
  obl: ['obj', 'nmod'],
  nsubj: ['dislocated', 'obl'],
  compound: ['nmod', 'flat'],
  advcl: ['conj', 'ccomp'],
  NOUN: ['PROPN'],
  ADJ: ['VERB'],
};

export function parsedNews(): string {
  const run = (parameters: string[], input?: string): string =>
    execFileSync(process.execPath, [CLI, ...parameters], { input, encoding: 'utf8' });
  return run(['parse', '-', '--no-draft'], run(['convert', join(PROJECT_ROOT, 'scripts/editor/news.txt')]));
}

/** Confuses one in every `period` labels, and fewer tags. */
export function withSlips(text: string, period: number): string {
  let count = 0;
  return text.replace(/(?<=\t)[A-Za-z]+(?=\t)/g, (value) => {
    const others = CONFUSIONS[value];
    if (!others) return value;
    const isTag = value === value.toUpperCase();
    count++;
    return count % (isTag ? 4 * period : period) === 0 ? others[period % others.length] : value;
  });
}
