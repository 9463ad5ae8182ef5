/** Another analysis of a treebank's text, such as another parser's. It is matched by text, whatever its ids and its cut into words. */
import { lettersOf, lettersOfSentence, summaryOf } from '../../alignment/summary';
import { ConlluDocument } from '../../conllu/document';
import { exceededLimit } from '../../conllu/limits';
import type { Sentence } from '../../conllu/sentence';
import type { OpinionArcs } from '../../parser/suggestions/opinions';
import { alignWords, type Word, wordsOf } from '../../team/aligned-words';

/** A shorter sentence may stand inside another by chance. */
const SHORTEST_PART = 10;

export class SecondOpinion {
  private readonly document: ConlluDocument;
  private readonly byLetters = new Map<string, number>();
  /** The letters of all its sentences, and where each block starts in them. */
  private letters = '';
  private readonly starts: number[] = [];

  /** `text` is CoNLL-U. Its trees count even if they are marked as drafts. */
  constructor(
    readonly name: string,
    text: string,
  ) {
    this.document = new ConlluDocument(text.replace(/^#\s*status\s*=.*\r?\n/gm, ''));
    for (const [index, block] of this.document.blocks.entries()) {
      const letters = exceededLimit(block) ? '' : summaryOf(block.text, this.document.layout).letters;
      if (!this.byLetters.has(letters)) this.byLetters.set(letters, index);
      this.starts.push(this.letters.length);
      this.letters += letters;
    }
  }

  /** Empty if it does not have the sentence. */
  arcsFor(sentence: Sentence): OpinionArcs {
    const letters = lettersOfSentence(sentence);
    const index = letters === '' ? undefined : this.byLetters.get(letters);
    const theirs = index === undefined ? this.wordsAcrossSentences(letters) : wordsOf([this.document.sentence(index)]);
    if (theirs.length === 0) return [];
    const own = wordsOf([sentence]);
    const { matches } = alignWords(own, theirs);
    return own.flatMap(({ row }, i) => {
      const { head, deprel = '_' } = matches[i]?.values ?? {};
      // Where the sentences are cut differently, a root says nothing.
      const isSaid =
        head !== undefined &&
        /^\d+$/.test(head) &&
        Number(head) <= sentence.words.length &&
        (head !== '0' || index !== undefined);
      return row.kind === 'word' ? [isSaid ? { head: Number(head), label: deprel } : undefined] : [];
    });
  }

  private wordsAcrossSentences(letters: string): Word[] {
    const start = letters.length < SHORTEST_PART ? -1 : this.letters.indexOf(letters);
    if (start < 0) return [];
    const end = start + letters.length;
    const first = this.starts.findLastIndex((each) => each <= start);
    const last = this.starts.findLastIndex((each) => each < end);
    let offset = this.starts[first];
    return wordsOf(Array.from({ length: last - first + 1 }, (_, i) => this.document.sentence(first + i))).filter(
      ({ row }) => {
        const isInside = offset >= start && offset < end;
        if (row.kind === 'word') offset += lettersOf(row.form).length;
        return isInside;
      },
    );
  }
}
