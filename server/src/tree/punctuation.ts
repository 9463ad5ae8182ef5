/** Where UD's guidelines attach punctuation: to the phrase it sets off, as high as it can go without crossing an arc. */
import type { Heads } from './heads';
import { isBetween, TreeShape } from './projectivity';

export interface Token {
  readonly form: string;
  readonly relation: string;
}

const PAIRS = new Map(
  [...'()[]{}“”‘’«»「」『』《》〈〉<>""\'\''.matchAll(/(.)(.)/g)].map(([, open, close]) => [open, close]),
);
const LEAVES = new Set(['punct', 'goeswith']);
/** Function words take punctuation only when nothing else is in reach. */
const FUNCTION_WORDS = new Set(['aux', 'cop', 'case', 'mark', 'cc', 'fixed']);

/** The heads of a tree with every punctuation mark re-attached. Other words keep theirs. */
export function attachPunctuation(heads: Heads, tokens: readonly Token[]): number[] {
  const isMark = (word: number): boolean => word > 0 && tokens[word - 1].relation === 'punct' && heads[word] !== 0;
  const shape = new TreeShape(heads);
  const words = [...heads.keys()].filter((word) => word > 0 && !isMark(word));
  const result = [...heads];
  const partners = pairMarks(tokens, isMark);
  const placed: number[] = [];

  const crossesNothing = (mark: number, head: number): boolean =>
    [...words, ...placed].every((word) => {
      const other = result[word];
      if (word === head || other === head) return true;
      return isBetween(word, mark, head) === isBetween(other, mark, head);
    });

  for (let mark = 1; mark < heads.length; mark++) {
    if (!isMark(mark)) continue;
    const [left, right] = [words.findLast((word) => word < mark), words.find((word) => word > mark)].map(
      (neighbour) => {
        const chain: number[] = [];
        for (let word = neighbour ?? 0; word > 0 && word < mark === (neighbour ?? 0) < mark; word = heads[word]) {
          if (!isMark(word) && !LEAVES.has(tokens[word - 1].relation) && crossesNothing(mark, word)) chain.push(word);
        }
        return chain;
      },
    );
    const partner = partners.get(mark);
    const inside =
      partner === undefined
        ? undefined
        : (partner > mark ? right : left).findLast((word) => isBetween(word, mark, partner));
    const content = (chain: readonly number[]): number | undefined =>
      chain.findLast((word) => !FUNCTION_WORDS.has(tokens[word - 1].relation));
    const before = content(left);
    const after = content(right);
    // Between a head and its dependent phrase, the mark sets off the dependent.
    const lower =
      before !== undefined && after !== undefined && shape.dominates(before, after) ? after : (before ?? after);
    result[mark] = inside ?? lower ?? left.at(-1) ?? right.at(-1) ?? heads[mark];
    placed.push(mark);
  }
  return result;
}

function pairMarks(tokens: readonly Token[], isMark: (word: number) => boolean): Map<number, number> {
  const partners = new Map<number, number>();
  const open: number[] = [];
  tokens.forEach(({ form }, index) => {
    const mark = index + 1;
    if (!isMark(mark)) return;
    const opener = open.at(-1);
    if (opener !== undefined && PAIRS.get(tokens[opener - 1].form) === form) {
      open.pop();
      partners.set(opener, mark).set(mark, opener);
    } else if (PAIRS.has(form)) open.push(mark);
  });
  return partners;
}
