/** Puts the times of a transcript on words. A word gets only a time that the transcript gives, and never a guess. */
import { BEGIN, END } from '../../conllu/times';
import type { Word } from '../imported';

/** The times are in milliseconds. */
export interface TimedText {
  readonly text: string;
  readonly begin: number | undefined;
  readonly end: number | undefined;
}

/** A tier of words often lacks the punctuation and the capitals of the utterance. */
export function lettersIn(text: string): string {
  return text
    .normalize()
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]|[\u115f\u1160\u3164\uffa0]/gu, '');
}

export class WordTimes {
  /** Both go by the number of letters before that point. */
  private readonly begins = new Map<number, number>();
  private readonly ends = new Map<number, number>();
  private offset = 0;

  /** Where two lists give a time for one point, the first counts. */
  constructor(private readonly lists: readonly (readonly TimedText[])[]) {
    for (const list of lists.toReversed()) {
      let offset = 0;
      for (const { text, begin, end } of list.filter((each) => lettersIn(each.text) !== '')) {
        if (begin !== undefined) this.begins.set(offset, begin);
        offset += lettersIn(text).length;
        if (end !== undefined) this.ends.set(offset, end);
      }
    }
  }

  /** Call this for each sentence in turn. A mark at either end shares its neighbour's time, so that the sentence shows its own. */
  addTo(words: readonly Word[]): void {
    const hasLetters = this.begins.size + this.ends.size > 0;
    for (const [i, word] of words.entries()) {
      const { length } = lettersIn(word.form);
      const begin = hasLetters ? this.begins.get(this.offset) : this.lists[0].at(0)?.begin;
      this.offset += length;
      const end = hasLetters ? this.ends.get(this.offset) : this.lists[0].at(-1)?.end;
      if (begin !== undefined && (length > 0 || i === 0)) word.misc.push(`${BEGIN}=${begin}`);
      if (end !== undefined && (length > 0 || i === words.length - 1)) word.misc.push(`${END}=${end}`);
    }
  }
}
