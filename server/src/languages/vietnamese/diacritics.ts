/** Puts back the diacritics that a writer has left out, by a bigram model of syllables. `npm run train-spelling` makes its table. */
import { host } from '#host';
import table from '../../../data/vi-syllables.json';
import { withToneOnSecond } from './tones';

/** The share of a syllable's probability that comes from the one before it. */
const WEIGHT_OF_CONTEXT = 0.85;
/** Among words with diacritics, a bare syllable has lost its own only if no listed word has it, and it is hardly ever written so. */
const RARELY_BARE = 0.01;
/** It must also be among the commonest syllables, as a share of all. A rare one may be half of a word that no list has. */
const COMMON = 0.002;
const LEAST_BARE_SYLLABLES = 3;
/** A sentence such as "Lan mua hoa" needs no diacritic: each of its syllables is written bare at least this often. */
const ORDINARY_BARE = 0.05;

interface Spelling {
  readonly text: string;
  readonly count: number;
}

let spellings: ReadonlyMap<string, readonly Spelling[]> | undefined;
let listedBare: ReadonlySet<string> | undefined;
let pairs: ReadonlyMap<string, number> | undefined;

export function withoutDiacritics(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').replaceAll('đ', 'd').replaceAll('Đ', 'D');
}

function linesIn(packed: string): string[] {
  return host.decompress(Buffer.from(packed, 'base64')).toString().split('\n');
}

/** Each line is a text, a tab and its count. */
function countsIn(packed: string): [string, number][] {
  return linesIn(packed).map((line) => [line.slice(0, line.indexOf('\t')), Number(line.slice(line.indexOf('\t') + 1))]);
}

function spellingsOf(bare: string): readonly Spelling[] {
  if (!spellings) {
    const groups = new Map<string, Spelling[]>();
    for (const [text, count] of countsIn(table.syllables))
      groups.set(withoutDiacritics(text), [...(groups.get(withoutDiacritics(text)) ?? []), { text, count }]);
    spellings = groups;
  }
  return spellings.get(bare) ?? [];
}

const isBare = (syllable: string): boolean => /^[a-z]+$/i.test(syllable);

function isRarelyBare(syllable: string): boolean {
  listedBare ??= new Set(linesIn(table.bare));
  if (listedBare.has(syllable)) return false;
  const total = spellingsOf(syllable).reduce((sum, { count }) => sum + count, 0);
  return total > COMMON * table.total && bareShareOf(syllable) < RARELY_BARE;
}

/** How often the syllable is written without diacritics, among all its spellings. */
function bareShareOf(syllable: string): number {
  const all = spellingsOf(syllable);
  const total = all.reduce((sum, { count }) => sum + count, 0);
  return (all.find(({ text }) => text === syllable)?.count ?? 0) / total;
}

/** Whether the sentence is Vietnamese without any diacritic, as some people type it. */
function isAllBare(syllables: readonly string[]): boolean {
  const words = syllables.filter((syllable) => /^\p{L}+$/u.test(syllable));
  if (!words.every(isBare)) return false;
  const known = words.filter((word) => spellingsOf(word.toLowerCase()).some(({ text }) => !isBare(text)));
  const lacksOne = known.some((word) => bareShareOf(word.toLowerCase()) < ORDINARY_BARE);
  return lacksOne && known.length >= Math.max(LEAST_BARE_SYLLABLES, words.length / 2);
}

/** `written` is the sentence as it was typed, with the same number of syllables. */
export function withDiacritics(syllables: readonly string[], written = syllables): readonly string[] {
  const isWholeSentence = isAllBare(written);
  // A capital within the sentence starts a name, which may be foreign.
  const isOpen = syllables.map(
    (text, i) =>
      isBare(text) &&
      (isWholeSentence || isRarelyBare(i === 0 && !/^\p{Lu}/u.test(syllables.at(1) ?? '') ? text.toLowerCase() : text)),
  );
  if (!isOpen.includes(true)) return syllables;
  const choices = syllables.map((syllable, i) => {
    const text = withToneOnSecond(syllable.toLowerCase());
    const all = spellingsOf(withoutDiacritics(text));
    const own = isOpen[i] ? all : all.filter((spelling) => spelling.text === text);
    return own.length > 0 ? own : [{ text, count: 1 }];
  });
  return likeliest(choices).map((text, i) => (isOpen[i] ? inCaseOf(syllables[i], text) : syllables[i]));
}

/** The best sequence of one spelling each, by Viterbi's algorithm. */
function likeliest(choices: readonly (readonly Spelling[])[]): string[] {
  pairs ??= new Map(countsIn(table.pairs));
  interface Path {
    readonly last: Spelling;
    readonly score: number;
    readonly before?: Path;
  }
  let paths: Path[] = [{ last: { text: '', count: 1 }, score: 0 }];
  for (const own of choices) {
    const earlier = paths;
    paths = own.map((last) => {
      const extended = earlier.map((before) => {
        const inContext = (pairs?.get(`${before.last.text} ${last.text}`) ?? 0) / before.last.count;
        const probability = WEIGHT_OF_CONTEXT * inContext + ((1 - WEIGHT_OF_CONTEXT) * last.count) / table.total;
        return { last, before, score: before.score + Math.log(probability) };
      });
      return extended.reduce((best, path) => (path.score > best.score ? path : best));
    });
  }
  const texts: string[] = [];
  for (
    let path = paths.reduce((best, each) => (each.score > best.score ? each : best));
    path.before;
    path = path.before
  )
    texts.push(path.last.text);
  return texts.reverse();
}

function inCaseOf(model: string, text: string): string {
  if (model === model.toLowerCase()) return text;
  return model === model.toUpperCase() ? text.toUpperCase() : text[0].toUpperCase() + text.slice(1);
}
