/** The start of an input, as the recognisers look at it. */
import { languageOfWords } from '../languages/detect';

const SAMPLE_LENGTH = 100_000;

export class Sample {
  /** In NFC, with LF line ends. */
  readonly text: string;
  /** Those that are not blank. */
  readonly lines: readonly string[];
  /** The cells of the lines that start with a word's number and a tab. */
  readonly rows: readonly (readonly string[])[];

  constructor(source: string) {
    this.text = source
      .slice(0, SAMPLE_LENGTH)
      .replace(/^\ufeff/, '')
      .replace(/\r\n?/g, '\n')
      .normalize();
    this.lines = this.text.split('\n').filter((line) => line.trim() !== '');
    this.rows = this.lines
      .filter((line) => /^\d[\d.-]*\t/.test(line))
      .map((line) =>
        line
          .trimEnd()
          .split('\t')
          .map((cell) => cell.trim()),
      );
  }

  get languageOfRows(): string | undefined {
    return languageOfWords(this.rows.map((cells) => cells.at(1) ?? ''));
  }

  /** The first group of each match. */
  all(pattern: RegExp): string[] {
    return Array.from(this.text.matchAll(pattern), (match) => match[1]);
  }
}

/** False if there are none. */
export function most<Item>(items: readonly Item[], test: (item: Item) => boolean): boolean {
  return 2 * items.filter(test).length > items.length;
}
