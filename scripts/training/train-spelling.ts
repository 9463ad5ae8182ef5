/** Counts Vietnamese syllables and their pairs, for putting back diacritics. It takes about a minute. */
import { join } from 'node:path';
import { host } from '#host';
import { replaceFile } from '../../server/src/host/node/write-file';
import { unitsOf } from '../../server/src/languages/units';
import { withToneOnSecond } from '../../server/src/languages/vietnamese/tones';
import { PROJECT_ROOT } from '../paths';
import { everydaySentences, rawLines } from './raw-text';
import { segmentedSplit } from './treebanks';
import { wordClasses } from './vietnamese-dictionary';

const CREDIT =
  'Counted in Vietnamese Wikipedia (by its contributors, CC BY-SA 3.0), the training sentences of UD Vietnamese-VTB (CC BY-SA 4.0) and model-made everyday sentences. The bare syllables are from Wiktionary (by its contributors, CC BY-SA 3.0).';
/** Wikipedia has little of the language of conversation, so the two small texts count many times. */
const WEIGHTS = { wikipedia: 1, treebank: 40, everyday: 150 };
const LEAST = { syllable: 15, pair: 25 };

const syllables = new Map<string, number>();
const pairs = new Map<string, number>();
const add = (counts: Map<string, number>, key: string, weight: number): void =>
  void counts.set(key, (counts.get(key) ?? 0) + weight);

function count(lines: readonly string[], weight: number): void {
  for (const line of lines) {
    let before = '';
    for (const { text } of unitsOf(line)) {
      // A capitalised syllable without diacritics is often a foreign name.
      const isCounted =
        /^\p{L}{1,7}$/u.test(text) && !/^[A-Z][A-Za-z]*$/.test(before === '' && line.startsWith(text) ? '' : text);
      const syllable = isCounted ? withToneOnSecond(text.toLowerCase()) : '';
      if (syllable !== '') add(syllables, syllable, weight);
      if (syllable !== '' && before !== '') add(pairs, `${before} ${syllable}`, weight);
      before = syllable;
    }
  }
}

function packed(counts: ReadonlyMap<string, number>, least: number): string {
  // Two digits of a count are enough, and compress far better.
  const lines = [...counts]
    .filter(([, own]) => own >= least)
    .map(([text, own]) => `${text}\t${Number(own.toPrecision(2))}`);
  return host.compress(lines.sort().join('\n')).toString('base64');
}

count(rawLines('vi').flat(), WEIGHTS.wikipedia);
count(
  segmentedSplit('vi-vtb').training.map(({ text }) => text),
  WEIGHTS.treebank,
);
count(everydaySentences('vi'), WEIGHTS.everyday);
const total = [...syllables.values()].reduce((sum, own) => sum + own, 0);
const listed = [...wordClasses().keys()].flatMap((word) => word.split(' ')).filter((text) => /^[a-z]+$/.test(text));
const bare = host.compress([...new Set(listed)].sort().join('\n')).toString('base64');
const table = {
  credit: CREDIT,
  total,
  syllables: packed(syllables, LEAST.syllable),
  pairs: packed(pairs, LEAST.pair),
  bare,
};
replaceFile(join(PROJECT_ROOT, 'server/data/vi-syllables.json'), `${JSON.stringify(table, null, 2)}\n`);
