/** How a project cuts words: by its word list, and else as most of its finished sentences do. */
import { isGlued } from '../../conllu/metadata';
import type { Sentence } from '../../conllu/sentence';
import type { SchemeName } from '../../ud/schemes';

/** The words of a finished sentence that are compared with one of the segmenter's, or the other way round. */
const LONGEST_SEQUENCE = 4;
/** Enough for every common word, in little memory. */
const MOST_WORDS = 150_000;
const CUT = '|';

const keyOf = (text: string): string => text.normalize().toLowerCase().replace(/\s+/g, ' ');

export class ProjectWords {
  /** For each stretch of text, how often it has been cut in each way. */
  private readonly ways = new Map<string, Map<string, number>>();
  private wordsSeen = 0;
  /** The words that a segmenter would have cut or joined, and those that only one can have made. */
  private readonly signs = { ofSpaces: 0, ofSegmenter: 0 };
  /** The label set of the finished sentences, if that is not UD's. */
  scheme: SchemeName | undefined;

  get isEmpty(): boolean {
    return this.wordsSeen === 0;
  }

  /** Whether punctuation stays on its word, as in KLUE. */
  get cutsAtSpaces(): boolean {
    return this.signs.ofSpaces > 4 * this.signs.ofSegmenter;
  }

  get isFull(): boolean {
    return this.wordsSeen > MOST_WORDS;
  }

  /** One word a line, or several with `|` where they part, as in `cho | biết` or `학교|에`. `%` starts a comment. */
  addList(text: string): void {
    for (const line of text.split(/\r\n?|\n/).map((each) => each.replace(/^\s*%.*/, '').trim()))
      if (line !== '') this.count(keyOf(line), Infinity);
  }

  addSentence({ words }: Sentence): void {
    this.wordsSeen += words.length;
    this.signs.ofSpaces += words.filter(({ form }) => /\p{L}{2}[.,!?]$/u.test(form)).length;
    this.signs.ofSegmenter += words.slice(0, -1).filter((word) => isGlued(word) || word.form.includes(' ')).length;
    for (let first = 0; first < words.length; first++) {
      let way = '';
      for (const word of words.slice(first, first + LONGEST_SEQUENCE)) {
        if (word.form.includes(CUT)) break;
        way += keyOf(word.form);
        this.count(way, 1);
        way += isGlued(word) ? CUT : `${CUT} `;
      }
    }
  }

  /** `forms` are the words of `text` as a segmenter has cut them. Whole words are cut anew, so that a word that is right stays. */
  recut(text: string, forms: readonly string[]): string[] {
    const starts: number[] = [];
    for (const [i, form] of forms.entries())
      starts.push(text.indexOf(form, i === 0 ? 0 : starts[i - 1] + forms[i - 1].length));
    const stretchOf = (first: number, count: number): string =>
      text.slice(starts[first], starts[first + count - 1] + forms[first + count - 1].length);
    const words: string[] = [];
    for (let first = 0; first < forms.length;) {
      let count = Math.min(LONGEST_SEQUENCE, forms.length - first);
      while (count > 1 && this.cutsOf(stretchOf(first, count))?.length !== 1) count--;
      words.push(...(this.cutsOf(stretchOf(first, count)) ?? [forms[first]]));
      first += count;
    }
    return words;
  }

  /** Undefined unless one way is commoner than any other. */
  private cutsOf(stretch: string): string[] | undefined {
    const [best, second] = [...(this.ways.get(keyOf(stretch)) ?? [])].sort((a, b) => b[1] - a[1]);
    if (!best || best[1] === second?.[1] || keyOf(stretch).length !== stretch.length) return undefined;
    let end = 0;
    return best[0].split(CUT).map(({ length }) => {
      end += length;
      return stretch.slice(end - length, end).trim();
    });
  }

  private count(written: string, amount: number): void {
    const way = written
      .replace(/ \| ?/g, `${CUT} `)
      .replace(/^\|+|\|+$|(?<=\|) ?\|/g, '')
      .trim();
    const key = way.replaceAll(CUT, '');
    const counts = this.ways.get(key) ?? new Map<string, number>();
    this.ways.set(key, counts.set(way, (counts.get(way) ?? 0) + amount));
  }
}
