/** The sentences of the working files, in their documents, and which of them stay out of a release. */
import { areNearlySame } from '../alignment/likeness';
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
  private readonly byId = new Map<string, Working[]>();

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
      const sentence = { prepared, paragraph, unit, leftOut: reasonAgainst(prepared, done) };
      if (!sentence.leftOut && prepared.id !== '') this.compareWithNamesakes(sentence);
      unit.sentences.push(sentence);
      this.sentences.push(sentence);
    }
  }

  private compareWithNamesakes(sentence: Working): void {
    const { id, letters, rows } = sentence.prepared;
    const namesakes = this.byId.get(id) ?? [];
    if (namesakes.some(({ prepared }) => prepared.rows === rows)) {
      sentence.leftOut = 'double';
      return;
    }
    for (const other of namesakes.filter(({ prepared }) => areNearlySame(prepared.letters, letters))) {
      other.leftOut = 'rival';
      sentence.leftOut = 'rival';
    }
    this.byId.set(id, [...namesakes, sentence]);
  }
}

function reasonAgainst({ statuses, isReady }: PreparedSentence, done: readonly string[]): Reason | undefined {
  const notDone = (statuses.length > 0 ? statuses : ['']).filter((status) => !done.includes(status));
  // A usual status that the project does not count as done is only a stage of the work.
  if (notDone.some((status) => status !== 'draft' && !USUAL_DONE_STATUSES.includes(status))) return 'status';
  return isReady && notDone.length === 0 ? undefined : 'unfinished';
}
