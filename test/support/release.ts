import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { headway } from './cli';

export const NAME = 'UD_Vietnamese-News';
export const SPLITS = ['train', 'dev', 'test'];
export const fileOf = (split: string) => `vi_news-ud-${split}.conllu`;
export const range = (from: number, to: number) => Array.from({ length: to - from }, (_, i) => from + i);

/** Sentences with different numbers are not alike. */
export const nameOf = (number: number) =>
  `N${[7919, 104729, 1299709].map((prime) => ((number + 1000) * prime).toString(36).split('').reverse().join('')).join('')}`;

export function sentence(number: number, { id = `s${number}`, comments = '', misc = '_', length = 3 } = {}) {
  const name = nameOf(number);
  const rows = [
    `1\tPhòng\tphòng\tNOUN\t_\t_\t3\tnsubj\t_\t${misc}`,
    `2\t${name}\t${name}\tPROPN\t_\t_\t1\tnmod\t_\t_`,
    '3\tsáng\tsáng\tADJ\t_\t_\t0\troot\t_\t_',
    ...range(4, length + 1).map((word) => `${word}\tlắm\tlắm\tADV\t_\t_\t3\tadvmod\t_\t_`),
  ];
  return `${comments}# sent_id = ${id}\n# text = Phòng ${name} sáng${' lắm'.repeat(length - 3)}\n${rows.join('\n')}\n\n`;
}

export const sentences = (from: number, to: number) =>
  range(from, to)
    .map((n) => sentence(n))
    .join('');

export const documents = (from: number, to: number) =>
  range(from, to)
    .map((n) => sentence(n, { comments: n % 5 === 0 ? `# newdoc id = d${n}\n` : '' }))
    .join('');

export function release(cwd: string, ...flags: string[]) {
  const run = headway(['release', 'work', '--out', NAME, '--format', 'json', ...flags], { cwd });
  const report = run.stdout ? JSON.parse(run.stdout) : { notes: [], changes: [], obstacles: [] };
  const listings = (kind: string) => [...report.changes, ...report.obstacles].filter((each) => each.kind === kind);
  return { ...run, ...report, listings, ids: (kind: string) => listings(kind).flatMap((each) => each.sentences) };
}

export const textsIn = (cwd: string) =>
  SPLITS.map((split) => join(cwd, NAME, fileOf(split))).map((path) =>
    existsSync(path) ? readFileSync(path, 'utf8') : '',
  );

export const idsIn = (cwd: string) =>
  textsIn(cwd).map((text) => Array.from(text.matchAll(/^# sent_id = (.*)/gm), ([, id]) => id));

export function edit(cwd: string, name: string, from: string, to: string) {
  const text = readFileSync(join(cwd, name), 'utf8');
  if (!text.includes(from)) throw new Error(`${name} has no ${from}`);
  writeFileSync(
    join(cwd, name),
    text.replace(from, () => to),
  );
}
