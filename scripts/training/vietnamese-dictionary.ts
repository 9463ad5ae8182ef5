/** What the Wiktionary word list and the raw text say of Vietnamese syllables and their sequences. */
import { readFileSync } from 'node:fs';
import { type Dictionary, UNLISTED } from '../../server/src/languages/segmentation';
import { unitsOf } from '../../server/src/languages/units';
import { SEGMENTATION } from '../../server/src/languages/vietnamese/segmentation';
import { lookupForm } from '../../server/src/languages/word-shapes';
import { sharedPath } from '../paths';
import { cached } from './cache';
import { rawLines } from './raw-text';

const CLASSES: Readonly<Record<string, string>> = { noun: 'n', verb: 'v', adjective: 'a', 'proper noun': 'p', '': 'u' };
/** A rarer pair is left out, unless it is in the word list. */
const LEAST_COUNT = 8;

interface Usage {
  count: number;
  beforePunctuation: number;
}

export function vietnameseDictionary(): Dictionary {
  const classes = wordClasses();
  const usages = cached('vi.usages', [[...classes.keys()], LEAST_COUNT], () => usagesOf(classes));
  const countOf = (sequence: string): number => usages.get(sequence)?.count ?? 0;
  const dictionary = new Map(Array.from(classes, ([word, kind]) => [word, kind + UNLISTED.slice(1)]));
  for (const [sequence, { count, beforePunctuation }] of usages) {
    if (count < LEAST_COUNT && !classes.has(sequence)) continue;
    const syllables = sequence.split(' ');
    const levels = [
      Math.log2(count) / 2,
      7 + Math.log2(count / countOf(syllables[0])) / 1.5,
      7 + Math.log2(count / countOf(syllables[syllables.length - 1])) / 1.5,
      5 + Math.log2((beforePunctuation + 0.1) / (count + 1)) / 1.5,
    ];
    dictionary.set(
      sequence,
      (classes.get(sequence) ?? '-') + levels.map((level) => Math.max(0, Math.min(9, Math.round(level)))).join(''),
    );
  }
  return dictionary;
}

export function wordClasses(): Map<string, string> {
  const classes = new Map<string, string>();
  for (const line of readFileSync(sharedPath('lexicons/vi-wiktionary.tsv'), 'utf8').normalize().split('\n')) {
    const [headword, parts = ''] = line.split('\t');
    const word = lookupForm(headword);
    const kind = CLASSES[parts.split(',')[0]] ?? (parts.startsWith('phrase') ? 'i' : 'o');
    const isWord = /^[\p{L} ]+$/u.test(word) && word.split(' ').length <= SEGMENTATION.longestWord;
    if (isWord && !(kind === 'p' && classes.has(word))) classes.set(word, kind);
  }
  return classes;
}

/** Of every syllable, every pair and every listed word. */
function usagesOf(listed: ReadonlyMap<string, string>): Map<string, Usage> {
  const usages = new Map<string, Usage>();
  for (const line of rawLines('vi').flat()) {
    const keys = unitsOf(lookupForm(line)).map(({ text }) => (/^\p{L}+$/u.test(text) ? text : ''));
    for (let start = 0; start < keys.length; start++) {
      let sequence = '';
      for (let end = start + 1; end <= start + SEGMENTATION.longestWord && keys[end - 1]; end++) {
        sequence = sequence ? `${sequence} ${keys[end - 1]}` : keys[start];
        if (end - start > 2 && !listed.has(sequence)) continue;
        const usage = usages.get(sequence) ?? { count: 0, beforePunctuation: 0 };
        usage.count++;
        usage.beforePunctuation += Number(!keys[end]);
        usages.set(sequence, usage);
      }
    }
  }
  return new Map([...usages].filter(([sequence, { count }]) => count >= LEAST_COUNT / 2 || listed.has(sequence)));
}
