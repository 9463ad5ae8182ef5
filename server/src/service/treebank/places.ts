/** Places in a treebank, with what could be done there. */
import { t } from '@vscode/l10n';
import { dequal } from 'dequal';
import { groupBy } from '../../base/tally';
import { applyEdits, type Edit } from '../../conllu/edits';
import { sentenceId } from '../../conllu/metadata';
import type { Sentence } from '../../conllu/sentence';
import { mergePassage } from '../../merging/merge-passage';
import { clip } from '../../rules/words';
import type { PlaceDetail, PlaceList, PlaceRow } from '../../protocol/places';
import { type FileChange, mendingChange } from '../document/change-set';
import type { OpenFile } from '../document/open-file';

export interface Proposal {
  readonly title: string;
  /** Their offsets count from the start of the block. */
  readonly edits: readonly Edit[];
}

export interface Place extends Omit<PlaceRow, 'proposals'> {
  /** The identity of its file, which may be opened or closed while the list is in use. */
  readonly file: string;
  /** Its block, and the text that this had. */
  readonly index: number;
  readonly text: string;
  /** Counted from the start of the block. */
  readonly lines: readonly number[];
  readonly words: readonly number[];
  /** What is to be said about it, in whole sentences. */
  readonly note: string;
  readonly proposals: readonly Proposal[];
}

export interface Places extends Omit<PlaceList, 'rows'> {
  readonly places: readonly Place[];
}

const WORDS_OF_CONTEXT = 8;

export function contextOf({ words }: Sentence, matched: readonly number[]): PlaceRow['context'] {
  const textOf = (from: number, to: number): string =>
    words
      .slice(Math.max(0, from), to)
      .map(({ form }) => clip(form))
      .join(' ');
  const first = matched.at(0) ?? 0;
  return [
    textOf(first - 1 - WORDS_OF_CONTEXT, Math.max(0, first - 1)),
    textOf(first - 1, first),
    textOf(first, first + WORDS_OF_CONTEXT),
  ];
}

/** Gives keys that differ even where ids repeat. */
export class KeyMaker {
  private readonly counts = new Map<string, number>();

  keyOf(file: OpenFile, sentence: Sentence, ...parts: readonly (string | number)[]): string {
    const key = [file.identity, sentenceId(sentence) ?? sentence.words.map(({ form }) => form).join(''), ...parts].join(
      '\t',
    );
    const count = (this.counts.get(key) ?? 0) + 1;
    this.counts.set(key, count);
    return `${key}\t${count}`;
  }
}

export function listOfPlaces({ places, ...list }: Places): PlaceList {
  const rows = places.map(({ key, context, values, proposals, needsPerson }) => ({
    ...{ key, context, values, needsPerson },
    proposals: proposals.map(({ title }) => title),
  }));
  return { ...list, rows };
}

/** Follows a sentence that edits have moved. Undefined if the sentence itself has changed. */
function indexIn({ document: { blocks } }: OpenFile, { index, text }: Place): number | undefined {
  const found = blocks.at(index)?.text === text ? index : blocks.findIndex((block) => block.text === text);
  return found < 0 ? undefined : found;
}

export function detailOf(file: OpenFile, place: Place): PlaceDetail {
  const { text, words, note, proposals } = place;
  const { document, uri } = file;
  const firstLine = document.firstLine(indexIn(file, place) ?? Math.min(place.index, document.blocks.length - 1));
  return {
    ...{ uri, words, note },
    lines: place.lines.map((line) => firstLine + line),
    columns: document.layout.names,
    before: text,
    afters: proposals.map(({ edits }) => applyEdits(text, edits)),
  };
}

/** Several proposals in one sentence are merged. One that does not go with the others waits for the next time. */
export function changeByProposals(
  file: OpenFile,
  taken: readonly { place: Place; proposal: Proposal }[],
): FileChange & { readonly refusals: readonly string[] } {
  const { document, options } = file;
  const refusals: string[] = [];
  const sentences = groupBy(taken, ({ place }) => String(indexIn(file, place))).flatMap(([, own]) => {
    const index = indexIn(file, own[0].place);
    if (index === undefined) {
      refusals.push(t('This sentence has changed since the list was made, so nothing was done.'));
      return [];
    }
    const { text } = own[0].place;
    const after = own
      .map(({ proposal }) => applyEdits(text, proposal.edits))
      .reduce((ours, theirs) => {
        const sides = mergePassage(
          { base: [text], ours: [ours], theirs: [theirs] },
          { layout: document.layout, options },
        );
        return dequal(sides.ours, sides.theirs) ? sides.ours.join('') : ours;
      });
    return mendingChange(file, { index, after });
  });
  return { file, sentences, refusals: [...refusals, ...sentences.flatMap(({ refusal }) => refusal ?? [])] };
}
