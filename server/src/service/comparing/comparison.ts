/** A file against a second analysis of it: another file, or an older revision. */
import { t } from '@vscode/l10n';
import { host } from '#host';
import { headerOf, movable } from '../../conllu/comments';
import type { Sentence } from '../../conllu/sentence';
import type { Dismissals } from '../../project/dismissals';
import { clip, nameOf } from '../../rules/words';
import { wordsOf } from '../../team/aligned-words';
import { type Difference, differencesBetween, textOfSentences } from '../../team/differences';
import { sentencesOf } from '../../alignment/passages';
import { textFor } from '../../team/taking';
import type { OpenFile } from '../document/open-file';
import { type PassagePair, pairingOf } from './pairing';

export interface PlacedDifference extends Difference {
  /** Of the block that shows it. */
  readonly index: number;
  readonly key: string;
  readonly isKept: boolean;
  /** Set where it is about a sentence that only one side has. */
  readonly onlyIn?: 'ours' | 'theirs';
}

type Found = Difference & Pick<PlacedDifference, 'onlyIn'>;

export interface Compared {
  readonly pair: PassagePair;
  readonly ours: readonly Sentence[];
  readonly theirs: readonly Sentence[];
  readonly differences: readonly PlacedDifference[];
}

export function comparedAt(
  file: OpenFile,
  index: number,
  counterpart = file.surroundings.counterpart(),
): Compared | undefined {
  const pair = counterpart && pairingOf(file.document, counterpart.document()).byIndex.get(index);
  return pair && compare(file, pair, counterpart.kept());
}

export function compare(file: OpenFile, pair: PassagePair, kept: Dismissals): Compared {
  const ours = sentencesOf(pair.ours);
  const theirs = sentencesOf(pair.theirs);
  const inBoth = theirs.length > 0 ? differencesBetween(ours, theirs, file.options) : [];
  const found: Found[] = [...inBoth, ...oneSided(pair, ours)];
  const differences = found.map((difference): PlacedDifference => {
    const { word, name, onlyIn } = difference;
    const { index, id, letters } = pair.ours[ours.indexOf(word.sentence)];
    const before = word.sentence.words.filter((row) => row.index < word.row.index).map(({ form }) => form);
    // The numbers of heads are left out, since settling a cut elsewhere changes them.
    const values = [difference.ours, difference.theirs].map((value) => value.replace(/^\d+ /, ''));
    const parts = onlyIn ? [difference[onlyIn]] : [id, letters, before.join('').replace(/\s/g, '').length, ...values];
    const key = host.sha256(JSON.stringify([name, ...parts]).normalize()).toString('hex', 0, 10);
    return { ...difference, index, key, isKept: kept.has(key) };
  });
  return { pair, ours, theirs, differences };
}

/** What `headway-dismissed.json` says of a difference that is kept. */
export function keptNote({ word, ours, theirs }: Difference): string {
  return `${nameOf(word.row)}: ${clip(ours)} ≠ ${clip(theirs)}`;
}

export const SENTENCE = '¶';

function oneSided(pair: PassagePair, ours: readonly Sentence[]): Found[] {
  if (pair.theirs.length > 0 && pair.before.length + pair.after.length === 0) return [];
  const words = wordsOf(ours);
  const own = ours.map(({ text }) => text).join('');
  const header = headerOf(own);
  const missing = [...pair.before, ...pair.after].map((version) => {
    const theirs = sentencesOf(version);
    const isBefore = pair.before.includes(version);
    const take = (): string => {
      const added = textFor(
        ours[0],
        theirs[0],
        theirs.map(({ text }) => text),
      );
      return header + (isBefore ? added + own.slice(header.length) : movable(own) + added);
    };
    const word = isBefore ? words[0] : words[words.length - 1];
    return {
      word,
      name: SENTENCE,
      ours: t('leave it out'),
      theirs: textOfSentences(theirs),
      take,
      onlyIn: 'theirs' as const,
    };
  });
  const extra = {
    word: words[0],
    name: SENTENCE,
    ours: textOfSentences(ours),
    theirs: t('delete it'),
    take: () => header,
  };
  return pair.theirs.length > 0 ? missing : [{ ...extra, onlyIn: 'ours' }, ...missing];
}
