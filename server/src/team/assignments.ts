/** Who has which sentence of a source, and how far each has come. Handing out, adjudication and agreement all ask here. */
import { areNearlySame } from '../alignment/likeness';
import { type PassageVersion, pairPassages, sentencesOf } from '../alignment/passages';
import { groupBy } from '../base/tally';
import { CONFLICT_START } from '../conllu/blocks';
import { commentValue } from '../conllu/comments';
import { ConlluDocument } from '../conllu/document';
import { isFinished, type Requirements } from '../conllu/finished';
import type { Sentence } from '../conllu/sentence';
import { isSignedOff } from '../conllu/status';
import type { BatchMode } from '../project/config';
import { ANNOTATED_COLUMNS } from './aligned-words';
import type { HandedSentence } from './records';

export interface CopyOfBatch {
  readonly annotator: string;
  readonly path: string;
  /** Undefined if the file is gone or cannot be read. */
  readonly document: ConlluDocument | undefined;
  readonly isTakenBack: boolean;
}

export interface Batch {
  readonly mode: BatchMode | undefined;
  /** Undefined for a batch of format 2, and if the record has been lost. */
  readonly handedOut: readonly HandedSentence[] | undefined;
  readonly isRecordLost: boolean;
  readonly copies: readonly CopyOfBatch[];
}

/** One annotator's part in a passage. */
export interface Seat {
  readonly copy: CopyOfBatch;
  readonly mode: BatchMode | undefined;
  /** Empty if the copy lacks the passage, or has it in a git conflict. */
  readonly version: PassageVersion;
  readonly isFinished: boolean;
  /** Whether its cells are the annotator's answers. They are not before an exercise is handed in, or a filled sentence is read. */
  readonly isAnswered: boolean;
  /** Set if a colleague who has a copy of their own has signed it, as when one copy is saved over another. */
  readonly signedBy: string | undefined;
  readonly isRecordLost: boolean;
  /** The source's sentences as they were then, if that is known. */
  readonly handedOut: PassageVersion;
}

export interface Assignment {
  /** Empty if the source no longer has the passage. */
  readonly source: PassageVersion;
  /** In the order of the batches. */
  readonly seats: readonly Seat[];
  /** How many people it was meant for. */
  readonly wanted: number;
}

/** Whether the passage still has to wait for this annotator. */
export const isAwaited = ({ isFinished: isDone, copy }: Seat): boolean => !isDone && !copy.isTakenBack;

/** The passages that anybody has been given, in the order of the source. */
export function assignmentsOf(source: ConlluDocument, batches: readonly Batch[], needs: Requirements): Assignment[] {
  const all = withoutLookalikes(batches.flatMap((batch) => assignmentsInBatch(source, batch, needs)));
  const placed = groupBy(
    all.filter((each) => each.source.length > 0),
    (each) => each.source.map(({ index }) => index).join(),
  ).map(([, same]) => ({
    source: same[0].source,
    seats: same.flatMap(({ seats }) => seats),
    wanted: Math.max(...same.map(({ wanted }) => wanted)),
  }));
  placed.sort((a, b) => a.source[0].index - b.source[0].index);
  return [...placed, ...all.filter((each) => each.source.length === 0)];
}

/**
 * A deleted sentence may resemble one that has got its id. If another batch has that one letter for letter, it is not the
 * same sentence, unless it was taken back from the first batch and corrected before it went out again.
 */
function withoutLookalikes(all: readonly Assignment[]): Assignment[] {
  const lettersIn = (version: PassageVersion): string => version.map(({ letters }) => letters).join('');
  const isExact = ({ source, seats }: Assignment): boolean => lettersIn(source) === lettersIn(seats[0].handedOut);
  const exact = new Map(
    all.flatMap((each, place) => (isExact(each) ? [[each.source.at(0)?.index, place] as const] : [])),
  );
  return all.map((each, place) => {
    const rival = exact.get(each.source.at(0)?.index);
    if (rival === undefined || isExact(each) || each.seats[0].handedOut.length === 0) return each;
    const [earlier, later] = rival < place ? [all[rival], each] : [each, all[rival]];
    const wentOutAgain =
      earlier.seats.some(({ copy }) => copy.isTakenBack) &&
      areNearlySame(lettersIn(earlier.seats[0].handedOut), lettersIn(later.seats[0].handedOut));
    return wentOutAgain ? each : { ...each, source: [] };
  });
}

function assignmentsInBatch(source: ConlluDocument, batch: Batch, needs: Requirements): Assignment[] {
  const { handedOut, copies, mode, isRecordLost } = batch;
  const record = handedOut ? [new ConlluDocument(handedOut.map(({ text }) => text).join(''))] : [];
  // Without a record, nothing tells which sentences a spoilt copy had, so it may have had any.
  const mayHaveAny = copies.map((copy) => !handedOut && isSpoilt(copy));
  const sides = [record, ...copies.map(({ document }) => (document ? [document] : [])), [source]];
  return pairPassages(sides, 'last is whole').flatMap(([then, ...rest]) => {
    const own = rest[copies.length];
    const names = then.flatMap(({ index }) => handedOut?.[index].to ?? []);
    const isOut = rest.some((version, side) => side < copies.length && version.length > 0);
    const seats = copies.flatMap((copy, side): Seat[] => {
      const version = rest[side];
      if (version.length === 0 && !names.includes(copy.annotator) && !(isOut && mayHaveAny[side])) return [];
      const sentences = sentencesOf(version);
      const isUnopened = !handedOut && mode === undefined && isAsFilled(sentences, sentencesOf(own));
      const signer = sentences
        .filter(isSignedOff)
        .map((each) => commentValue(each, 'annotator'))
        .at(0);
      const signedBy = copies.find(
        (other, i) => other !== copy && other.annotator === signer && rest[i].length > 0,
      )?.annotator;
      const isOwn = !isUnopened && signedBy === undefined;
      const isDone = sentences.length > 0 && isOwn && sentences.every((each) => isDoneIn(mode, each, needs));
      const isAnswered = mode === 'exercise' ? isDone : isOwn;
      return [{ copy, mode, version, isFinished: isDone, isAnswered, signedBy, isRecordLost, handedOut: then }];
    });
    return seats.length > 0 ? { source: own, seats, wanted: seats.length } : [];
  });
}

/** A sentence of an exercise is done once it has been handed in, which signs it. */
function isDoneIn(mode: BatchMode | undefined, sentence: Sentence, needs: Requirements): boolean {
  return isFinished(sentence, needs) && (mode !== 'exercise' || isSignedOff(sentence));
}

function isSpoilt({ document }: CopyOfBatch): boolean {
  const texts = document?.blocks.map(({ text }) => text) ?? [];
  return !texts.some((text) => /^\d+\t/m.test(text)) || texts.some((text) => text.includes(CONFLICT_START));
}

/** Format 2 handed filled sentences out without a mark. One that is unsigned and still has the source's cells is unread. */
function isAsFilled(own: readonly Sentence[], source: readonly Sentence[]): boolean {
  const cellsOf = (sentences: readonly Sentence[]): string =>
    sentences.flatMap(({ words }) => words.flatMap((row) => ANNOTATED_COLUMNS.map((column) => row[column]))).join('\t');
  const isTaken = source.some((sentence) => commentValue(sentence, 'annotator') !== undefined);
  return !own.some(isSignedOff) && !isTaken && cellsOf(own) === cellsOf(source);
}
