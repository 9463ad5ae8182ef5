/** The review hints that annotators have dismissed. They are kept beside the treebank, so that it stays clean. */
import * as z from 'zod/mini';
import { host } from '#host';
import { readConflict } from '../conllu/conflict';
import { InputError, undecodable } from '../base/input-error';
import type { Sentence } from '../conllu/sentence';
import { shallowJson } from '../conllu/limits';

export const DISMISSALS_FILE = 'headway-dismissed.json';
const FORMAT_VERSION = 1;

const Stored = z.object({ formatVersion: z.number(), dismissed: z.record(z.string(), z.string()) });

/** From each hint's key to a note for people who read the file. */
export type Dismissals = ReadonlyMap<string, string>;

/** Names one analysis of one word. It survives moving the sentence or editing other words' heads, and lapses when this word's arc changes. */
export function dismissalKey({ words }: Sentence, word: number): string {
  const { head, deprel } = words[word - 1];
  const analysis = JSON.stringify([words.map(({ form }) => form.normalize()), word, head, deprel]);
  return host.sha256(analysis).toString('hex', 0, 10);
}

/** The same for a lemma or tag. */
export function cellDismissalKey({ words }: Sentence, word: number, column: 'lemma' | 'upos' | 'xpos'): string {
  const analysis = JSON.stringify([
    words.map(({ form }) => form.normalize()),
    word,
    { [column]: words[word - 1][column] },
  ]);
  return host.sha256(analysis).toString('hex', 0, 10);
}

/** The same for the analysis of several words, which differs from the one that they have elsewhere. */
export function analysisDismissalKey({ words }: Sentence, first: number, last: number, analysis: string): string {
  return host
    .sha256(JSON.stringify([words.map(({ form }) => form.normalize()), first, last, analysis]))
    .toString('hex', 0, 10);
}

/** Both sides of a git conflict count, and the next dismissal writes the file without markers. */
export function parseDismissals(text: string, path: string): Dismissals {
  const conflict = readConflict(text);
  if (conflict)
    return new Map([conflict.ours, conflict.theirs].flatMap((side) => [...parseDismissals(side.join(''), path)]));
  let data: unknown;
  try {
    data = JSON.parse(shallowJson(text.replace(/^\ufeff/, ''), path));
  } catch (error) {
    throw undecodable(`${path}: not valid JSON`, error);
  }
  const version = z.object({ formatVersion: z.number() }).safeParse(data).data?.formatVersion ?? FORMAT_VERSION;
  if (version > FORMAT_VERSION) throw new InputError(`${path}: format version ${version} needs a newer Headway`);
  const stored = Stored.safeParse(data).data;
  if (!stored) throw new InputError(`${path}: not a list of dismissed hints`);
  return new Map(Object.entries(stored.dismissed));
}

export function withDismissed(
  old: Dismissals,
  entries: readonly { key: string; note: string }[],
  stands: boolean,
): Dismissals {
  const dismissals = new Map(old);
  for (const { key, note } of entries) {
    if (stands) dismissals.set(key, note);
    else dismissals.delete(key);
  }
  return dismissals;
}

/** Sorted, so that two annotators' additions merge in git. */
export function formatDismissals(dismissals: Dismissals): string {
  const dismissed = Object.fromEntries([...dismissals].sort(([a], [b]) => (a < b ? -1 : 1)));
  return `${JSON.stringify({ formatVersion: FORMAT_VERSION, dismissed }, null, 2)}\n`;
}
