/** The finished sentences of the working files, without working notes, in the documents that must stay whole. */
import { isFinished, UD_REQUIREMENTS } from '../conllu/finished';
import { itemsOf, joinItems, splitItem } from '../conllu/attributes';
import { COLUMNS } from '../conllu/columns';
import { commentValue, nameOfComment } from '../conllu/comments';
import { DISPUTED, hasDisputes } from '../conllu/disputed';
import { ConlluDocument } from '../conllu/document';
import { lettersOfSentence } from '../alignment/summary';
import { sentenceId } from '../conllu/metadata';
import { NOTE } from '../conllu/notes';
import type { Row } from '../conllu/row';
import type { Sentence } from '../conllu/sentence';
import { fixText } from '../rules/fixer';
import type { CheckOptions } from '../rules/options';
import { REVIEW_MARK } from '../rules/review-rules';

export interface WorkingFile {
  readonly name: string;
  readonly text: string;
}

export interface Released {
  readonly id: string;
  /** Two sentences with the same letters are the same text, however it is spaced. */
  readonly letters: string;
  /** Without `newdoc` and `newpar`, which depend on its neighbours. */
  readonly comments: readonly string[];
  readonly rows: readonly string[];
  /** The `newpar` comment of its paragraph, if it is the first of that to be released. */
  readonly paragraph: string | undefined;
}

/** A document, or a sentence that is in none. */
export interface Unit {
  /** Stays the same as the treebank grows. */
  readonly key: string;
  readonly file: string;
  /** Its `newdoc` comment. */
  readonly opening: string | undefined;
  readonly sentences: Released[];
}

const WORKING_COMMENTS =
  /^(status|annotator|score|todo|headway_ignore|global\.(columns|scheme|labels)|klue_header|nikl_\w+)$/;
const WORKING_ITEMS = [NOTE, 'HeadProb', REVIEW_MARK, DISPUTED];

export class Collection {
  readonly units: Unit[] = [];
  unfinished = 0;
  /** Sentences that stand twice with the same id and analysis. */
  doubled = 0;
  /** Those whose id another sentence has too. */
  renamed = 0;
  private readonly byId = new Map<string, Released>();

  constructor(private readonly options: CheckOptions) {}

  add({ name, text }: WorkingFile): void {
    const document = new ConlluDocument(fixText(text, { options: this.options, unsafe: false, name }).text);
    let unit: Unit | undefined;
    let paragraph: string | undefined;
    for (const index of document.blocks.keys()) {
      const sentence = document.sentence(index);
      if (sentence.rows.length + sentence.strays.length === 0) continue;
      const markOf = (kind: string): string | undefined =>
        sentence.comments.find((comment) => nameOfComment(comment).split(' ')[0] === kind)?.content;
      const opening = markOf('newdoc');
      const letters = lettersOfSentence(sentence);
      if (opening !== undefined || unit?.opening === undefined) {
        unit = { key: commentValue(sentence, 'newdoc id') ?? letters, file: name, opening, sentences: [] };
        this.units.push(unit);
        paragraph = undefined;
      }
      paragraph = markOf('newpar') ?? paragraph;
      if (!isFinished(sentence, UD_REQUIREMENTS) || hasDisputes(sentence) || sentence.strays.length > 0) {
        this.unfinished++;
        continue;
      }
      const released = this.withOwnId(name, { ...withoutNotes(sentence), letters, paragraph });
      if (!released) continue;
      unit.sentences.push(released);
      paragraph = undefined;
    }
  }

  private withOwnId(file: string, sentence: Released): Released | undefined {
    const stem = file
      .replace(/^.*[\\/]|\.[^.]*$/g, '')
      .replace(/\s+/g, '-')
      .normalize();
    const wanted = sentence.id || `${stem}-${this.byId.size + 1}`;
    const other = this.byId.get(wanted);
    if (other?.rows.join() === sentence.rows.join()) {
      this.doubled++;
      return undefined;
    }
    let id = other ? `${stem}-${wanted}` : wanted;
    for (let number = 2; this.byId.has(id); number++) id = `${stem}-${wanted}-${number}`;
    const rest = sentence.comments.filter((comment) => !/^#\s*sent_id\s*=/.test(comment));
    const released = id === sentence.id ? sentence : { ...sentence, id, comments: [`# sent_id = ${id}`, ...rest] };
    if (other) this.renamed++;
    this.byId.set(id, released);
    return released;
  }
}

function withoutNotes(sentence: Sentence): Pick<Released, 'id' | 'comments' | 'rows'> {
  const comments = sentence.comments.filter((comment) => {
    const name = nameOfComment(comment);
    return !WORKING_COMMENTS.test(name) && !/^new(doc|par)\b/.test(name);
  });
  const cellsOf = (row: Row): string[] => {
    const misc = joinItems(itemsOf(row.misc).filter((item) => !WORKING_ITEMS.includes(splitItem(item)[0])));
    return row.damaged ? [row.text] : COLUMNS.map((column) => (column === 'misc' ? misc : row[column]));
  };
  return {
    id: sentenceId(sentence) ?? '',
    comments: comments.map(({ content }) => content),
    rows: sentence.rows.map((row) => cellsOf(row).join('\t')),
  };
}
