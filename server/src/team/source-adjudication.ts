/** What adjudication makes of one passage of a file that was handed out. */
import { t } from '@vscode/l10n';
import { dequal } from 'dequal';
import { sentencesOf } from '../alignment/passages';
import { lineEndOf, splitBlocks, withLineEnds } from '../conllu/blocks';
import { commentValue, headerOf, setComment } from '../conllu/comments';
import { hasDisputes } from '../conllu/disputed';
import { applyEdits } from '../conllu/edits';
import { isFinished } from '../conllu/finished';
import { readSentence, type Sentence } from '../conllu/sentence';
import { isDraft, isSignedOff, setStatus, statusOf } from '../conllu/status';
import type { CheckOptions } from '../rules/options';
import { type Outcome, type Signature, signed } from './adjudication';
import { ANNOTATED_COLUMNS, wordsOf } from './aligned-words';
import { type Assignment, isAwaited, type Seat } from './assignments';
import { consensusOf } from './consensus';
import { differencesFrom, disputesIn, itemsIn, joinedDisputes, withDisputes, withoutThose } from './disputes';
import { textForCopy } from './handing-out';
import { digestsIn, textOf, withoutMarks } from './marks';
import { mergeIntoSource } from './merge-into-source';
import { namesIn } from './names';
import { digestOf, type TakenRecord, type TakenVersions } from './records';
import { withWithheldValues } from './source-values';
import { otherSpellings, presumedBase } from './unknown-base';

export interface AdjudicatedPassage {
  readonly outcomes: readonly Outcome[];
  /** Undefined if the passage stays as it is. */
  readonly text?: string;
  /** Whether the text takes in what has been corrected since the last adjudication. */
  readonly isLate?: boolean;
  /** Whether it replaces a draft that was made after handing out. Nothing tells whether the lead had corrected that. */
  readonly replacesDraft?: boolean;
  /** The source's values that no annotator has seen, and that the text has no place for. */
  readonly dropped?: readonly string[];
  /** Why the annotators' work is not taken, although they have finished it. */
  readonly refusal?: string;
}

export class SourceAdjudication {
  constructor(
    private readonly taken: TakenRecord,
    private readonly options: CheckOptions,
  ) {}

  /** The source must have the passage. */
  of({ source: own, seats }: Assignment): AdjudicatedPassage {
    const source = sentencesOf(own);
    const digests = digestsIn(source);
    const asItIs = { outcomes: source.filter(hasDisputes).map((): Outcome => 'disputed') };
    const unchanged = (): AdjudicatedPassage => this.settledInText(source) ?? asItIs;
    const finished = versionsIn(seats);
    if (digests.includes(digestOf(finished))) return unchanged();
    const earlier = this.takenAs(digests);
    if (!earlier && isSettledOtherwise(source, seats))
      return { ...asItIs, refusal: this.disagreement(source, finished) };
    if (!earlier && (finished.length === 0 || seats.some(isAwaited))) return { outcomes: source.map(() => 'waiting') };
    // Work that has been taken still counts when its copy is gone, or is being revised.
    const versions = inOrder([...(earlier ?? []), ...finished]);
    return earlier && dequal(withoutIds(earlier), withoutIds(versions))
      ? unchanged()
      : this.take(source, seats, versions, earlier);
  }

  /** The versions of sentences that the lead has joined since follow one another. Undefined if the record lacks one. */
  private takenAs(digests: readonly string[]): TakenVersions | undefined {
    const parts = digests.map((digest) => this.taken.versionsFor(digest));
    if (parts.length === 0 || !parts.every((part) => part !== undefined)) return undefined;
    const textBy = (name: string): string =>
      parts.map((part) => (part.find(({ annotator }) => annotator === name) ?? part[0]).text).join('');
    return inOrder(parts.flat().map(({ annotator }) => ({ annotator, text: textBy(annotator) })));
  }

  /** A passage whose last dispute the lead has deleted by hand becomes reviewed. */
  private settledInText(source: readonly Sentence[]): AdjudicatedPassage | undefined {
    const isSettled = (sentence: Sentence): boolean =>
      commentValue(sentence, 'status') === undefined && isFinished(sentence, this.options);
    if (!source.every(isSettled)) return undefined;
    const texts = source.map((sentence) => applyEdits(sentence.text, setStatus(sentence, 'reviewed')));
    return { text: texts.join(''), outcomes: source.map(() => 'reviewed') };
  }

  private take(
    source: readonly Sentence[],
    seats: readonly Seat[],
    versions: TakenVersions,
    earlier: TakenVersions | undefined,
  ): AdjudicatedPassage {
    const { options } = this;
    const first = seats.find((seat) => seat.isFinished) ?? seats[0];
    const handedOut = sentencesOf(first.handedOut);
    const { sentences: consensus, dropped } = this.consensusOf(versions, first, source);
    const firstBase = (): readonly Sentence[] =>
      handedOut.length > 0 ? handedOut : presumedBase(source, consensus, first.isRecordLost);
    const base = earlier ? this.consensusOf(earlier, first, source).sentences : firstBase();
    const corrections = (earlier ?? []).flatMap(({ annotator, text }) => {
      const now = versions.find((version) => version.annotator === annotator)?.text ?? text;
      return now === text ? [] : { before: read(text, source), after: read(now, source) };
    });
    const isReviewed = source.some((sentence) => statusOf(sentence) === 'reviewed');
    const isDecided = isReviewed && earlier?.length === 1;
    let result = mergeIntoSource({ base, source, consensus, corrections, isDecided }, options);
    if (!earlier && handedOut.length === 0)
      result = withDisputes(result, joinedDisputes(disputesIn(result), otherSpellings(result, consensus)));

    const signature: Signature = {
      status: versions.length > 1 || isReviewed ? 'reviewed' : 'annotated',
      // Whoever made the analysis that the annotators corrected keeps the credit for it.
      names: [
        ...new Set([...(first.mode ? [] : creditedIn(handedOut)), ...versions.map(({ annotator }) => annotator)]),
      ],
      digest: this.taken.add(versions),
    };
    const parts = withFramesOf(source, result).map((sentence) => signed(sentence, signature, options));
    const [{ text: start }] = source;
    const text = headerOf(start) + withLineEnds(parts.map((part) => part.text).join(''), lineEndOf(start));
    const outcomes = parts.map(({ outcome }) => outcome).filter((outcome) => !earlier || outcome === 'disputed');
    const replacesDraft = source.some((each) => isDraft(each.text)) && !base.some((each) => isDraft(each.text));
    return { text, outcomes, dropped, isLate: earlier !== undefined, replacesDraft };
  }

  private consensusOf(
    versions: TakenVersions,
    { handedOut, mode }: Seat,
    source: readonly Sentence[],
  ): { sentences: readonly Sentence[]; dropped: string[] } {
    const then = sentencesOf(handedOut);
    const given = then.flatMap((sentence) => read(textForCopy(sentence, mode), source));
    const sentences = consensusOf(
      versions.map(({ text }) => read(text, source)),
      given,
      this.options,
    );
    return mode === 'blind'
      ? withWithheldValues(sentences, then.length > 0 ? then : source)
      : { sentences, dropped: [] };
  }

  /** Nothing tells who has changed what in such a sentence, so it stays, and the lead is told. */
  private disagreement(source: readonly Sentence[], finished: TakenVersions): string | undefined {
    if (finished.length === 0) return undefined;
    const consensus = consensusOf(
      finished.map(({ text }) => read(text, source)),
      [],
      this.options,
    );
    const own = consensus.map(withoutMarks);
    const differences = differencesFrom(own, source.map(withoutMarks));
    // What only the source has is no difference.
    const given = itemsIn(own);
    const values = wordsOf(consensus).flatMap(({ row }, i) => {
      const isUnsaid = (name: string): boolean =>
        ANNOTATED_COLUMNS.some((column) => column === name && row[column] === '_') ||
        (name.includes(':') && !given[i].includes(name));
      const names = withoutThose(differences, disputesIn(consensus))[i].filter((name) => !isUnsaid(name));
      return names.length > 0 ? `${row.form} (${names.join(', ').toUpperCase()})` : [];
    });
    if (values.length === 0) return undefined;
    return digestsIn(source).length > 0
      ? t(
          'This sentence was not changed, because the record of its adjudication is missing. Get the folder annotators/_records from whoever adjudicated it. The annotators differ from it on: {0}.',
          values.join(', '),
        )
      : t(
          'This sentence was not changed, because it is already finished in this file. The annotators differ from it on: {0}.',
          values.join(', '),
        );
  }
}

/** The source's ids stay whatever has happened to them in a copy, and so does a text that a copy has lost. */
function withFramesOf(source: readonly Sentence[], result: readonly Sentence[]): readonly Sentence[] {
  if (result.length !== source.length) return result;
  const withComment = (sentence: Sentence, name: string, value: string | undefined): Sentence =>
    readSentence(applyEdits(sentence.text, setComment(sentence, name, value)), sentence.layout);
  return result.map((sentence, i) => {
    const ownId = commentValue(sentence, 'sent_id');
    const ownText = commentValue(sentence, 'text');
    const id = commentValue(source[i], 'sent_id') ?? ownId;
    const text = ownText ?? commentValue(source[i], 'text');
    if (id === ownId && text === ownText) return sentence;
    // A new comment comes last, and the id belongs before the text.
    const start = ownId === undefined ? withComment(sentence, 'text', undefined) : sentence;
    return withComment(withComment(start, 'sent_id', id), 'text', text);
  });
}

/** The lead has signed it off, or an adjudication of which there is no record has. */
function isSettledOtherwise(source: readonly Sentence[], seats: readonly Seat[]): boolean {
  const earlier = seats.flatMap(({ handedOut }) => creditedIn(sentencesOf(handedOut)));
  const isCredited = creditedIn(source).some(
    (name) => !earlier.includes(name) && seats.some(({ copy }) => copy.annotator === name),
  );
  return isCredited || source.some((sentence) => isSignedOff(sentence) || hasDisputes(sentence));
}

function creditedIn(sentences: readonly Sentence[]): string[] {
  return sentences.flatMap((sentence) => namesIn(commentValue(sentence, 'annotator') ?? ''));
}

/** Work in a copy counts for whoever has signed it, such as a stand-in. */
function versionsIn(seats: readonly Seat[]): TakenVersions {
  const finished = seats.filter((seat) => seat.isFinished);
  return inOrder(
    finished.map(({ copy, version }) => {
      const sentences = sentencesOf(version);
      const signer = sentences.every(isSignedOff) ? commentValue(sentences[0], 'annotator') : undefined;
      return { annotator: signer || copy.annotator, text: textOf(sentences.map(withoutMarks)).normalize() };
    }),
  );
}

/** Each annotator's last one, by name. */
function inOrder(versions: TakenVersions): TakenVersions {
  const byName = new Map(versions.map(({ annotator, text }) => [annotator, { annotator, text }]));
  return [...byName.values()].sort((a, b) => (a.annotator < b.annotator ? -1 : 1));
}

function read(text: string, [{ layout }]: readonly Sentence[]): Sentence[] {
  return splitBlocks(text).map((block) => readSentence(block.text, layout));
}

/** New ids in the copies come from renumbering, and are no correction. */
function withoutIds(versions: TakenVersions): TakenVersions {
  return versions.map(({ annotator, text }) => ({ annotator, text: text.replace(/^#\s*sent_id\s*=.*/gm, '') }));
}
