/** Places in a treebank, with what could be done there. */
import { t } from '@vscode/l10n';
import { fileNameOf } from '../../base/file-name';
import { digestOf } from '../../conllu/digest';
import { applyEdits, type Edit } from '../../conllu/edits';
import type { Sentence } from '../../conllu/sentence';
import { indexed, type IndexedSentence } from '../../corpus/sentence-index';
import { clip } from '../../rules/words';
import type { Dismissal, PlaceDetail, PlaceList, PlaceRow } from '../../protocol/places';
import type { OpenFile } from '../document/open-file';

export interface Proposal {
  readonly title: string;
  /** The new text of the place's blocks. */
  readonly after: () => string;
}

export interface Place extends Omit<PlaceRow, 'proposals' | 'canDismiss'> {
  /** The identity of its file, which may be opened or closed while the list is in use. */
  readonly file: string | undefined;
  /** Its first block, their number, and the text that they had. */
  readonly index: number;
  readonly count?: number;
  readonly text: string;
  readonly words: readonly number[];
  /** Counted from the start of the block. They are those of the words, unless given. */
  readonly lines?: readonly number[];
  /** What is to be said about it, in whole sentences. */
  readonly note?: string;
  readonly proposals?: readonly Proposal[];
  readonly dismissals?: readonly Omit<Dismissal, 'file'>[];
  readonly earlier?: PlaceDetail['earlier'];
  /** In a merge conflict, the side that is drawn. */
  readonly drawn?: string;
}

export interface Places extends Omit<PlaceList, 'rows' | 'shown'> {
  readonly shown?: readonly number[];
  readonly places: readonly Place[];
  /** Set where the proposals are the user's own, and so go through whatever errors they bring in. */
  readonly areUsersOwn?: boolean;
}

type Details = Partial<Omit<Place, 'file' | 'index' | 'key' | 'words'>> & {
  /** It tells the place from the others on the same words. */
  readonly about?: string;
  /** Set if the place stays the same when another word of its sentence is matched. */
  readonly isOfSentence?: boolean;
  readonly sentence?: IndexedSentence;
};

const WORDS_OF_CONTEXT = 8;
const LONGEST_MATCH = 5;

export function proposalOf(
  { text }: Pick<Sentence, 'text'>,
  { title, edits }: { title: string; edits: readonly Edit[] },
): Proposal {
  return { title, after: () => applyEdits(text, edits) };
}

function textOf(sentence: IndexedSentence | undefined): string {
  return Array.from({ length: sentence?.length ?? 0 }, (_, i) => sentence?.form(i + 1)).join('');
}

function contextOf(sentence: IndexedSentence, words: readonly number[]): PlaceRow['context'] {
  const spell = (first: number, last: number): string => {
    const forms = [];
    for (let word = Math.max(1, first); word <= Math.min(last, sentence.length); word++)
      forms.push(clip(sentence.form(word)));
    return forms.join(' ');
  };
  const first = words.length > 0 ? Math.min(...words) : 0;
  const last = Math.max(0, ...words);
  const match = last - first < LONGEST_MATCH ? spell(first, last) : `${spell(first, first)} … ${spell(last, last)}`;
  return [spell(first - WORDS_OF_CONTEXT, first - 1), match, spell(last + 1, last + WORDS_OF_CONTEXT)];
}

/** Makes the places of one list. Their keys differ even where ids repeat, and their last two values name the file and the sentence. */
export class PlaceMaker {
  readonly places: Place[] = [];
  private readonly counts = new Map<string, number>();
  private readonly files = new Map<OpenFile, { code: string; name: string }>();

  add(
    file: OpenFile,
    index: number,
    words: readonly number[],
    { about = '', isOfSentence, sentence, values = [], ...rest }: Details = {},
  ): void {
    const { document, options, identity } = file;
    const own = sentence ?? indexed(document.blocks[index], document.layout, options).at(0);
    const { code, name } = this.files.get(file) ?? {
      code: digestOf(identity).slice(0, 8),
      name: fileNameOf(file.name),
    };
    this.files.set(file, { code, name });
    const context = own ? contextOf(own, words) : (['', '', ''] as const);
    this.places.push({
      key: this.keyOf([code, own?.id ?? textOf(own), isOfSentence ? '' : words.join(), about].join('\t')),
      file: identity,
      index,
      text: rest.count === undefined ? document.blocks[index].text : document.textOf(index, index + rest.count),
      words,
      context,
      values: [...values, name, own?.id ?? ''],
      ...(own?.conflictLines && { drawn: own.text, lines: linesInConflict(own, words) }),
      ...rest,
    });
  }

  /** For a row that leads to no sentence. */
  addRemark(remark: string, { values = [], ...rest }: Details, id = ''): void {
    const nowhere = { file: undefined, index: 0, text: '', words: [] };
    this.places.push({
      ...nowhere,
      key: this.keyOf(remark),
      context: ['', '', remark],
      values: [...values, '', id],
      ...rest,
    });
  }

  /** `shown` are among the list's own fields. */
  list({ fields, shown = [...fields.keys()], ...rest }: Omit<Places, 'places'>): Places {
    const ofPlace = this.files.size > 1 ? [fields.length, fields.length + 1] : [fields.length + 1];
    return {
      ...rest,
      fields: [...fields, t('File'), t('Sentence')],
      shown: [...shown, ...ofPlace],
      places: this.places,
    };
  }

  private keyOf(start: string): string {
    const count = (this.counts.get(start) ?? 0) + 1;
    this.counts.set(start, count);
    return `${start}\t${count}`;
  }
}

/** The lines of the block that have these words of one side. */
export function linesInConflict(sentence: IndexedSentence, words: readonly number[]): number[] {
  const lines = [...(sentence.conflictLines ?? [])];
  const rows = sentence.read().words;
  return words.map((word) => lines[rows[word - 1].index]);
}

export function countSummary(count: number): string {
  return t('Results: {0}', count.toLocaleString());
}

export function listOfPlaces({ title, summary, fields, groupBy, shown = [], isWork, places }: Places): PlaceList {
  const rows = places.map(({ key, context, values, value, proposals = [], needsPerson, dismissals }) => ({
    ...{ key, context, values, value, needsPerson },
    proposals: proposals.map((proposal) => proposal.title),
    canDismiss: dismissals && dismissals.length > 0,
  }));
  return { title, summary, fields, groupBy, shown, isWork, rows };
}
