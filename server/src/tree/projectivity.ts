import { type Heads, repeated } from './heads';

/** Ancestry and projectivity of a complete tree, in linear time and without recursion. */
export class TreeShape {
  /** In a depth-first numbering, the descendants of a word are the `size` words from its `entry` on. */
  private readonly entry: number[];
  private readonly size: number[];
  /** The unbroken stretch around each word that holds only its descendants. */
  private readonly reachLeft: number[];
  private readonly reachRight: number[];

  constructor(private readonly heads: Heads) {
    const count = heads.length;
    const waiting = repeated(0, count);
    for (let word = 1; word < count; word++) waiting[heads[word]]++;
    const bottomUp: number[] = [];
    for (let word = 1; word < count; word++) if (waiting[word] === 0) bottomUp.push(word);
    this.size = repeated(1, count);
    for (const word of bottomUp) {
      const head = heads[word];
      this.size[head] += this.size[word];
      waiting[head]--;
      if (waiting[head] === 0 && head !== 0) bottomUp.push(head);
    }

    this.entry = repeated(0, count);
    const used = waiting;
    for (let i = bottomUp.length - 1; i >= 0; i--) {
      const word = bottomUp[i];
      this.entry[word] = this.entry[heads[word]] + 1 + used[heads[word]];
      used[heads[word]] += this.size[word];
    }

    this.reachLeft = repeated(0, count);
    this.reachRight = repeated(0, count);
    for (let word = 1; word < count; word++) {
      let left = word;
      while (left > 1 && this.dominates(word, left - 1)) left = this.reachLeft[left - 1];
      this.reachLeft[word] = left;
    }
    for (let word = count - 1; word > 0; word--) {
      let right = word;
      while (right < count - 1 && this.dominates(word, right + 1)) right = this.reachRight[right + 1];
      this.reachRight[word] = right;
    }
  }

  /** Whether `word` is `ancestor` or lies below it. */
  dominates(ancestor: number, word: number): boolean {
    const distance = this.entry[word] - this.entry[ancestor];
    return distance >= 0 && distance < this.size[ancestor];
  }

  /** Whether some word between this one and its head is not a descendant of that head. */
  isNonProjective(word: number): boolean {
    const head = this.heads[word];
    return head !== 0 && (word < this.reachLeft[head] || word > this.reachRight[head]);
  }

  /** The first word of the unbroken stretch that the word heads. */
  phraseStart(word: number): number {
    return this.reachLeft[word];
  }

  nonProjectiveWords(): number[] {
    const words: number[] = [];
    for (let word = 1; word < this.heads.length; word++) if (this.isNonProjective(word)) words.push(word);
    return words;
  }

  /** For a non-projective word: a word under its arc whose own arc crosses it, or who is the root. */
  crossedBy(word: number): number {
    const head = this.heads[word];
    let inside = word < head ? this.reachLeft[head] - 1 : this.reachRight[head] + 1;
    while (isBetween(this.heads[inside], word, head)) inside = this.heads[inside];
    return inside;
  }
}

export function isBetween(word: number, a: number, b: number): boolean {
  return a < b ? a < word && word < b : b < word && word < a;
}

/** Whether the arcs of two words cross. Arcs that share an end do not. */
export function arcsCross(heads: Heads, first: number, second: number): boolean {
  if (first === second || first === heads[second] || heads[first] === second || heads[first] === heads[second])
    return false;
  return isBetween(second, first, heads[first]) !== isBetween(heads[second], first, heads[first]);
}
