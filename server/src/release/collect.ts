/** The finished sentences of the working files, in the documents that must stay whole. */
import type { CheckedText, Preparer } from './prepare';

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
  /** The lines of its words, each with its line end. */
  readonly rows: string;
  /** The `newpar` comment of its paragraph, if it is the first of that to be released. */
  readonly paragraph: string | undefined;
  readonly checked: CheckedText | undefined;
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

export class Collection {
  readonly units: Unit[] = [];
  unfinished = 0;
  /** Sentences that stand twice with the same id and analysis. */
  doubled = 0;
  /** Those whose id another sentence has too. */
  renamed = 0;
  private readonly byId = new Map<string, Released>();

  constructor(private readonly preparer: Preparer) {}

  add({ name, text }: WorkingFile): void {
    let unit: Unit | undefined;
    let paragraph: string | undefined;
    for (const sentence of this.preparer.sentencesOf(name, text)) {
      const { opening, letters } = sentence;
      if (opening !== undefined || unit?.opening === undefined) {
        unit = { key: sentence.documentId ?? letters, file: name, opening, sentences: [] };
        this.units.push(unit);
        paragraph = undefined;
      }
      paragraph = sentence.paragraph ?? paragraph;
      if (!sentence.isReady) {
        this.unfinished++;
        continue;
      }
      const { id, comments, rows, checked } = sentence;
      const released = this.withOwnId(name, { id, letters, comments, rows, paragraph, checked });
      if (!released) continue;
      unit.sentences.push(released);
      paragraph = undefined;
    }
  }

  private withOwnId(file: string, sentence: Released): Released | undefined {
    if (sentence.id !== '' && !this.byId.has(sentence.id)) {
      this.byId.set(sentence.id, sentence);
      return sentence;
    }
    const stem = file
      .replace(/^.*[\\/]|\.[^.]*$/g, '')
      .replace(/\s+/g, '-')
      .normalize();
    const wanted = sentence.id || `${stem}-${this.byId.size + 1}`;
    const other = this.byId.get(wanted);
    if (other?.rows === sentence.rows) {
      this.doubled++;
      return undefined;
    }
    let id = other ? `${stem}-${wanted}` : wanted;
    for (let number = 2; this.byId.has(id); number++) id = `${stem}-${wanted}-${number}`;
    const rest = sentence.comments.filter((comment) => !/^#\s*sent_id\s*=/.test(comment));
    const released = { ...sentence, id, comments: [`# sent_id = ${id}`, ...rest] };
    if (other) this.renamed++;
    this.byId.set(id, released);
    return released;
  }
}
