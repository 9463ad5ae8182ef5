/** Mends the tags that depend on the word and not on its context. Analysers made those of GSD and KSL, and often slipped. */
import { fromKaist } from '../../../server/src/languages/korean/kaist-tags';
import { morphemesOf } from '../../../server/src/languages/korean/morphemes';
import type { Token } from '../../../server/src/parser/models/tokens';
import { rowsOf } from '../korean-morphemes';

const NOUN_TAGS = ['NNG', 'NNP', 'XR'];
/** A noun's commonest tag replaces the others if it has this share of so many occurrences. */
const CLEAR_SHARE = 0.9;
const LEAST_COUNT = 5;

let loaded: WordLists | undefined;

export function wordLists(): WordLists {
  loaded ??= new WordLists();
  return loaded;
}

class WordLists {
  private readonly nounTags = new Map<string, string>();
  /** For a word such as 친절하다, whether its 하 makes a verb (XSV) or an adjective (XSA). Undefined if it may make both. */
  private readonly suffixTags = new Map<string, string | undefined>();

  private readonly commonNouns = new Set<string>();
  /** The names of two to six syllables that are nothing else. */
  readonly names: string[] = [];

  constructor() {
    for (const [morpheme, ...cells] of rowsOf('ko-komoran-morphemes.tsv')) {
      const counts = cells
        .map((cell) => cell.split(':'))
        .flatMap(([tag, count]) => (NOUN_TAGS.includes(tag) ? { tag, count: Number(count) } : []));
      if (counts.some(({ tag }) => tag !== 'NNP')) this.commonNouns.add(morpheme);
      if (cells.length === 1 && counts.at(0)?.tag === 'NNP' && /^[가-힣]{2,6}$/.test(morpheme))
        this.names.push(morpheme);
      const total = counts.reduce((sum, { count }) => sum + count, 0);
      const clear = counts.find(({ count }) => count >= LEAST_COUNT && count >= CLEAR_SHARE * total);
      // One syllable is too often a family name as well.
      if (clear && morpheme.length > 1) this.nounTags.set(morpheme, clear.tag);
    }
    for (const [headword, wordClass] of rowsOf('ko-krdict.tsv')) {
      const tag = { 동사: 'XSV', 형용사: 'XSA' }[wordClass];
      const isAmbiguous = this.suffixTags.has(headword) && this.suffixTags.get(headword) !== tag;
      if (tag) this.suffixTags.set(headword, isAmbiguous ? undefined : tag);
    }
  }

  isCommonNoun(morpheme: string): boolean {
    return this.commonNouns.has(morpheme);
  }

  /** In Sejong's tags. */
  mended(token: Token): Token {
    const { lemma, xpos } = fromKaist(token);
    const morphemes = morphemesOf(lemma);
    const tags = morphemesOf(xpos);
    if (morphemes.length !== tags.length) return { ...token, lemma, xpos };
    const mended = tags.map((tag, i) => {
      // A root that may also stand alone is a noun, as it always is in Kaist.
      if (NOUN_TAGS.includes(tag)) return this.nounTags.get(morphemes[i]) ?? (tag === 'XR' ? 'NNG' : tag);
      const isSuffix = i > 0 && (tag === 'XSV' || tag === 'XSA');
      return (isSuffix ? this.suffixTags.get(`${morphemes[i - 1]}${morphemes[i]}다`) : undefined) ?? tag;
    });
    return { ...token, lemma, xpos: mended.join('+') };
  }
}
