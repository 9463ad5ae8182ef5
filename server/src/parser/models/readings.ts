/** Lets a model see informal words as its language spells them elsewhere. */
import type { Reading } from '../../languages/support';
import { supportFor } from '../../languages/table';
import type { ModelInfo, RawScores } from './model';
import type { Token } from './tokens';

/** In nats. It puts a label far ahead of any other. */
const LEAD_OF_KNOWN_LABEL = 30;

export interface ReadSentence {
  readonly tokens: readonly Token[];
  readonly readings: readonly Reading[];
}

export function read(language: string, tokens: readonly Token[]): ReadSentence {
  const readings = supportFor(language)?.readingsOf?.(tokens.map(({ form }) => form)) ?? [];
  const isAsWritten = readings.every(({ form, cells }, i) => form === tokens[i].form && !cells);
  return isAsWritten
    ? { tokens, readings: [] }
    : { tokens: tokens.map((token, i) => ({ ...token, form: readings[i].form })), readings };
}

/** The scores, with what the written forms have made certain. */
export function withKnownValues(scores: RawScores, { readings }: ReadSentence, { labels }: ModelInfo): RawScores {
  if (!readings.some(({ cells }) => cells)) return scores;
  return {
    ...scores,
    labelScores: (word, head, tree) => {
      const own = scores.labelScores(word, head, tree);
      const known = labels.indexOf(readings[word - 1].label ?? '');
      return known < 0 ? own : own.with(known, Math.max(...own) + LEAD_OF_KNOWN_LABEL);
    },
    guesses: (word, column) => {
      const { cells } = readings[word - 1];
      const own = scores.guesses(word, column);
      return cells && column !== 'feats' && own.length > 0 ? [{ value: cells[column], probability: 1 }] : own;
    },
  };
}
