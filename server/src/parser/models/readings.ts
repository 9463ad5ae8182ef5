/** Lets a model see informal words as its language spells them elsewhere. */
import type { Reading } from '../../languages/support';
import { supportFor } from '../../languages/table';
import type { ModelInfo, Ranked, RawScores } from './model';
import type { Token } from './tokens';

/** In nats. It puts a label far ahead of any other. */
const LEAD_OF_KNOWN_LABEL = 30;
const LETTER = /\p{L}/u;

export interface ReadSentence {
  readonly tokens: readonly Token[];
  readonly readings: readonly Reading[];
}

export function read(language: string, tokens: readonly Token[]): ReadSentence {
  const readings = supportFor(language)?.readingsOf?.(tokens.map(({ form }) => form)) ?? [];
  const isAsWritten = readings.every(({ form }, i) => form === tokens[i].form);
  return isAsWritten
    ? { tokens, readings }
    : { tokens: tokens.map((token, i) => ({ ...token, form: readings[i].form })), readings };
}

/** The scores, with what the written forms have made certain. */
export function withKnownValues(scores: RawScores, { readings }: ReadSentence, { labels }: ModelInfo): RawScores {
  if (readings.length === 0) return scores;
  // A word that the model has never seen is still no punctuation.
  const isWord = (word: number): boolean => LETTER.test(readings[word - 1].form);
  const punct = labels.indexOf('punct');
  return {
    ...scores,
    labelScores: (word, head, tree) => {
      const own = scores.labelScores(word, head, tree);
      const known = labels.indexOf(readings[word - 1].label ?? '');
      if (known >= 0) return own.with(known, Math.max(...own) + LEAD_OF_KNOWN_LABEL);
      return punct >= 0 && isWord(word) ? own.with(punct, own[punct] - LEAD_OF_KNOWN_LABEL) : own;
    },
    guesses: (word, column) => {
      const { cells } = readings[word - 1];
      const own = scores.guesses(word, column);
      if (cells && column !== 'feats' && own.length > 0) return [{ value: cells[column], probability: 1 }];
      const isMark = ({ value }: Ranked): boolean =>
        column === 'upos' ? value === 'PUNCT' : column === 'xpos' && !LETTER.test(value);
      return isWord(word) && own.some((guess) => !isMark(guess)) ? own.filter((guess) => !isMark(guess)) : own;
    },
  };
}
