/** The features of an arc, after McDonald, Crammer and Pereira (2005). Stored models depend on every one of them. */
import { combine, hashText } from '../models/hash';
import { FACT, type Fact, type WordFacts } from './word-features';
import { MOST_BETWEEN, WordsBetween } from './words-between';

/** Facts of the head, a bar, and facts of the dependent. `<` and `>` mean the word before and the word after. */
const TEMPLATES = `
  form |; stem |; class |; xpos |; ending |; form class |; class <class |; class >class |; upos |
  | form; | stem; | class; | xpos; | ending class; | class <class; | class >class; | ending >class; | upos >form
  upos | upos; class | class; xpos | xpos; first | last; last | last; first | first; first last | last
  xpos | class; class | xpos; upos | ending; first | ending; class | ending class; ending | ending; ending class | class
  ending first | ending last; xpos | ending; suffix first | ending; end | end; end upos | end upos; class | end
  form | form; form | class; class | form; form | upos; upos | form; form | ending; ending | form
  stem | stem; stem | class; class | stem; stem | ending; stem | stem ending; first | stem ending; core | core
  core | class; class | core; core | ending; start | start; start upos | upos; upos | start upos; suffix | suffix
  start | end; ending | stem
  class >class | class <class; class <class | class <class; class >class | class >class; class <class | class >class
  class >class | class; class <class | class; class | class <class; class | class >class
  upos >upos | upos <upos; upos <upos | upos <upos; upos >upos | upos >upos; upos <upos | upos >upos
  upos >upos | upos; upos <upos | upos; upos | upos <upos; upos | upos >upos
  upos <form | upos; upos >form | upos; upos | upos <form; upos | upos >form
  class <ending | ending; class >class | ending; class | ending >class; class | ending <ending; class >stem | class`
  .trim()
  .split(/[;\n]/)
  .map((template) => template.split('|').map(readSide));

interface Part {
  readonly offset: number;
  readonly fact: number;
}

function readSide(side: string): Part[] {
  return Array.from(side.matchAll(/([<>]?)(\w+)/g), ([, shift, fact]) => ({
    offset: shift === '<' ? -1 : Number(shift === '>'),
    fact: FACT[fact as Fact],
  }));
}

const COUNT = TEMPLATES.length;
const VERB = hashText('VERB');
const PUNCT = hashText('PUNCT');

export function distanceBucket(head: number, word: number): number {
  const distance = Math.abs(head - word);
  const bucket = head === 0 ? 0 : distance <= 5 ? distance : distance <= 8 ? 6 : distance <= 14 ? 7 : 8;
  return head < word ? bucket : -bucket;
}

export class ArcFeatures {
  /** `collect` leaves its result here. */
  readonly buffer = new Int32Array(2 * COUNT + 3 * MOST_BETWEEN + 16);
  private readonly asHead: Int32Array;
  private readonly asDependent: Int32Array;
  private readonly between: WordsBetween;

  constructor(private readonly facts: WordFacts) {
    this.between = new WordsBetween(facts);
    [this.asHead, this.asDependent] = [0, 1].map((side) => {
      const hashes = new Int32Array(facts.size * COUNT);
      for (let position = 0; position < facts.size; position++) {
        for (let template = 0; template < COUNT; template++) {
          let hash = combine(template, side);
          for (const { offset, fact } of TEMPLATES[template][side])
            hash = combine(hash, facts.get(position + offset, fact));
          hashes[position * COUNT + template] = hash;
        }
      }
      return hashes;
    });
  }

  /** Returns how many features the arc has. */
  collect(head: number, word: number): number {
    const { buffer, asHead, asDependent } = this;
    const direction = combine(1, head === 0 ? 0 : Math.sign(word - head));
    const distance = combine(2, distanceBucket(head, word));
    for (let template = 0; template < COUNT; template++) {
      const pair = asHead[head * COUNT + template] + asDependent[word * COUNT + template];
      buffer[2 * template] = pair + direction;
      buffer[2 * template + 1] = pair + distance;
    }
    return this.collectBetween(head, word, direction, 2 * COUNT);
  }

  private collectBetween(head: number, word: number, direction: number, count: number): number {
    const { buffer, facts, between } = this;
    const headClass = facts.get(head, FACT.class);
    const wordClass = facts.get(word, FACT.class);
    const classes = combine(combine(headClass, wordClass), direction);
    const tags = combine(combine(facts.get(head, FACT.upos), facts.get(word, FACT.upos)), direction);
    const ending = combine(facts.get(word, FACT.ending), direction);
    // For the root, what matters is what follows the word.
    const from = head === 0 ? word : Math.min(head, word);
    const to = head === 0 ? facts.size : Math.max(head, word);
    for (const position of between.newClassesAfter(from)) {
      if (position >= to) break;
      const wordsClass = facts.get(position, FACT.class);
      buffer[count] = combine(classes, wordsClass);
      buffer[count + 1] = combine(tags, wordsClass);
      buffer[count + 2] = combine(ending, wordsClass);
      count += 3;
    }
    const counts = [
      between.count(FACT.upos, VERB, from, to),
      between.count(FACT.upos, PUNCT, from, to),
      between.count(FACT.upos, facts.get(head, FACT.upos), from, to),
      between.count(FACT.class, wordClass, from, to),
      between.count(FACT.upos, VERB, 0, head === 0 ? word : head),
    ];
    for (let kind = 0; kind < counts.length; kind++) {
      const value = 4 * kind + Math.min(counts[kind], 3);
      buffer[count] = combine(classes, value);
      buffer[count + 1] = combine(tags, value);
      buffer[count + 2] = combine(ending, value);
      count += 3;
    }
    return count;
  }
}
