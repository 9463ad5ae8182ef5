/** The sentences of the working files, in their documents, and which of them stay out of a release. */
import { areNearlySame } from '../alignment/likeness';
import { groupBy } from '../base/tally';
import type { PreparedSentence } from './prepare';
import type { Place } from './report';

/** The empty one stands for a sentence without a status. */
export const USUAL_DONE_STATUSES = ['', 'annotated', 'reviewed'];

/**
 * `unfinished` and `rival` are only waiting, while a sentence of another `status` is withheld. A `rival` is one of two
 * analyses of a sentence, and a `double` repeats an earlier sentence's id and analysis.
 */
export type Reason = 'unfinished' | 'status' | 'rival' | 'double';

export interface Working {
  readonly prepared: PreparedSentence;
  /** The sentences of one paragraph share this object. */
  readonly paragraph: { readonly mark: string } | undefined;
  readonly unit: Unit;
  leftOut: Reason | undefined;
  /** Set if it is left out as a copy of that sentence. */
  original?: Working;
}

/** A document, or a sentence that is in none. */
export interface Unit {
  /** It stays the same as the treebank grows. */
  readonly key: string;
  readonly file: string;
  /** Its `newdoc` comment. */
  readonly opening: string | undefined;
  readonly sentences: Working[];
}

export function placeOf({ prepared: { origin, id } }: Working): Place {
  return { file: origin.file, line: origin.line, id };
}

export class Collection {
  readonly units: Unit[] = [];
  readonly sentences: Working[] = [];

  addFile(sentences: readonly PreparedSentence[], doneStatuses: readonly string[]): void {
    const done = doneStatuses.map((status) => status.trim().toLowerCase());
    let unit: Unit | undefined;
    let paragraph: Working['paragraph'];
    for (const prepared of sentences) {
      const { opening, origin } = prepared;
      if (opening !== undefined || unit?.opening === undefined) {
        unit = { key: prepared.documentId ?? prepared.letters, file: origin.file, opening, sentences: [] };
        this.units.push(unit);
      }
      if (opening !== undefined) paragraph = undefined;
      if (prepared.paragraph !== undefined) paragraph = { mark: prepared.paragraph };
      const sentence: Working = { prepared, paragraph, unit, leftOut: reasonAgainst(prepared, done) };
      unit.sentences.push(sentence);
      this.sentences.push(sentence);
    }
  }

  /** Call this once all files are added. A copy of a withheld sentence, as in a backup, is withheld too. */
  compareNamesakes(): void {
    const named = this.sentences.filter(({ prepared, leftOut }) => prepared.id !== '' && leftOut !== 'unfinished');
    for (const [, namesakes] of groupBy(named, ({ prepared }) => prepared.id)) {
      if (namesakes.length === 1) continue;
      const distinct = namesakes.filter(({ leftOut }) => leftOut === 'status');
      for (const sentence of namesakes.filter(({ leftOut }) => !leftOut)) {
        sentence.original = distinct.find(({ prepared }) => prepared.rows === sentence.prepared.rows);
        if (sentence.original) sentence.leftOut = sentence.original.leftOut === 'status' ? 'status' : 'double';
        else distinct.push(sentence);
      }
      const ready = distinct.filter(({ leftOut }) => !leftOut);
      for (const sentence of ready)
        if (
          ready.some((other) => other !== sentence && areNearlySame(other.prepared.letters, sentence.prepared.letters))
        )
          sentence.leftOut = 'rival';
    }
  }
}

function reasonAgainst({ statuses, isReady }: PreparedSentence, done: readonly string[]): Reason | undefined {
  const notDone = (statuses.length > 0 ? statuses : ['']).filter((status) => !done.includes(status));
  // A usual status that the project does not count as done is only a stage of the work.
  if (notDone.some((status) => status !== 'draft' && !USUAL_DONE_STATUSES.includes(status))) return 'status';
  return isReady && notDone.length === 0 ? undefined : 'unfinished';
}
