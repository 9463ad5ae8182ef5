/** The morphemes of a treebank, each with the tags that it had. */
import { morphemesOf } from '../../languages/korean/morphemes';
import type { Example, Token } from '../models/tokens';

/** Any number is as good as any other. */
const keyOf = (morpheme: string): string => (/\d/.test(morpheme) ? morpheme.replace(/\d+/g, '0') : morpheme);

/** As `morpheme/tag`, or as `lemma/xpos` where their counts differ. */
function entriesOf({ lemma, xpos }: Token): string[] {
  const morphemes = morphemesOf(lemma);
  const tags = morphemesOf(xpos);
  return morphemes.length === tags.length
    ? morphemes.map((morpheme, i) => `${keyOf(morpheme)}/${tags[i]}`)
    : [`${lemma}/${xpos}`];
}

export class Lexicon {
  private index: Map<string, string[]> | undefined;

  constructor(readonly entries: readonly string[]) {}

  static of(examples: readonly Example[], old?: Lexicon): Lexicon {
    const own = examples.flatMap(({ tokens }) => tokens.flatMap(entriesOf));
    return new Lexicon([...new Set([...(old?.entries ?? []), ...own])].sort());
  }

  /** The tags of a morpheme, or the XPOS values of a whole lemma whose counts differ. */
  tagsOf(text: string, isMorpheme: boolean): readonly string[] {
    this.index ??= this.buildIndex();
    return this.index.get(isMorpheme ? keyOf(text) : text) ?? [];
  }

  private buildIndex(): Map<string, string[]> {
    const index = new Map<string, string[]>();
    for (const entry of this.entries) {
      // Either side may have slashes of its own.
      for (let slash = entry.indexOf('/'); slash >= 0; slash = entry.indexOf('/', slash + 1)) {
        const text = entry.slice(0, slash);
        const tag = entry.slice(slash + 1);
        if (!index.get(text)?.push(tag)) index.set(text, [tag]);
      }
    }
    return index;
  }
}
