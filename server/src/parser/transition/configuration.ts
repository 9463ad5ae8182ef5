import { NO_HEAD } from '../../tree/heads';

/** Stands for a place on the stack, in the buffer or among the dependents that is empty. */
export const NOBODY = -1;

/** For each word: its head, its two outermost dependents on each side, and how many it has on each side. */
const HEAD = 0;
const LEFT = 1;
const LEFT_2 = 2;
const RIGHT = 3;
const RIGHT_2 = 4;
const LEFT_COUNT = 5;
const RIGHT_COUNT = 6;
const FIELDS = 7;

/** The state of a transition-based parser. The stack starts with the virtual root. */
export class Configuration {
  private constructor(
    readonly stack: number[],
    /** Last word first, so that the front is at the end. */
    readonly buffer: number[],
    private readonly links: number[],
    /** Words taken off the stack that return to it, in a list-based system. The nearest to the stack is last. */
    readonly passed: number[] = [],
  ) {}

  static start(words: number): Configuration {
    const links = new Array<number>(FIELDS * (words + 1)).fill(NOBODY);
    for (let word = 0; word <= words; word++) {
      links[FIELDS * word + LEFT_COUNT] = 0;
      links[FIELDS * word + RIGHT_COUNT] = 0;
    }
    return new Configuration(
      [0],
      Array.from({ length: words }, (_, i) => words - i),
      links,
    );
  }

  copy(): Configuration {
    return new Configuration(this.stack.slice(), this.buffer.slice(), this.links.slice(), this.passed.slice());
  }

  get isFinal(): boolean {
    return this.buffer.length === 0 && this.stack.length === 1;
  }

  get heads(): number[] {
    return Array.from({ length: this.links.length / FIELDS }, (_, word) => this.headOf(word));
  }

  top(depth = 0): number {
    return depth < this.stack.length ? this.stack[this.stack.length - 1 - depth] : NOBODY;
  }

  front(depth = 0): number {
    return depth < this.buffer.length ? this.buffer[this.buffer.length - 1 - depth] : NOBODY;
  }

  headOf(word: number): number {
    return word === NOBODY ? NO_HEAD : this.links[FIELDS * word + HEAD];
  }

  leftChild(word: number, rank: 0 | 1): number {
    return word === NOBODY ? NOBODY : this.links[FIELDS * word + LEFT + rank];
  }

  rightChild(word: number, rank: 0 | 1): number {
    return word === NOBODY ? NOBODY : this.links[FIELDS * word + RIGHT + rank];
  }

  childCount(word: number, side: 'left' | 'right'): number {
    return word === NOBODY ? 0 : this.links[FIELDS * word + (side === 'left' ? LEFT_COUNT : RIGHT_COUNT)];
  }

  /** Whether the word is the ancestor, or hangs below it by the arcs made so far. */
  isBelow(word: number, ancestor: number): boolean {
    let current = word;
    while (current !== ancestor && current > 0) current = this.headOf(current);
    return current === ancestor;
  }

  shift(): void {
    this.stack.push(this.buffer.pop() ?? NOBODY);
  }

  attach(head: number, word: number): void {
    const { links } = this;
    const at = FIELDS * head;
    links[FIELDS * word + HEAD] = head;
    links[at + (word < head ? LEFT_2 : RIGHT_2)] = links[at + (word < head ? LEFT : RIGHT)];
    links[at + (word < head ? LEFT : RIGHT)] = word;
    links[at + (word < head ? LEFT_COUNT : RIGHT_COUNT)]++;
  }
}
