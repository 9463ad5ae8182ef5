/** Finds lines of a long text by their first cell. A Map of as many strings takes several times the time and memory to build. */
import { hashSpan, hashText } from './hash';

export class LineIndex {
  /** Where each line starts. */
  readonly starts: number[] = [];
  /** Pairs of a hash and a line's number plus one, by open addressing. */
  private readonly slots: Int32Array;
  private readonly mask: number;

  constructor(private readonly text: string) {
    for (let start = 0; start < text.length; start = text.indexOf('\n', start) + 1 || text.length)
      this.starts.push(start);
    this.slots = new Int32Array(2 ** (33 - Math.clz32(1.5 * this.starts.length + 1)));
    this.mask = this.slots.length - 1;
    this.starts.forEach((start, line) => {
      const hash = hashSpan(text, start, this.endOfKey(start));
      let slot = this.firstSlot(hash);
      while (this.slots[slot + 1] !== 0) slot = (slot + 2) & this.mask;
      this.slots[slot] = hash;
      this.slots[slot + 1] = line + 1;
    });
  }

  /** The number of the first line with that key. */
  find(key: string): number | undefined {
    const { slots, text } = this;
    const hash = hashText(key);
    for (let slot = this.firstSlot(hash); slots[slot + 1] !== 0; slot = (slot + 2) & this.mask) {
      if (slots[slot] !== hash) continue;
      const line = slots[slot + 1] - 1;
      const start = this.starts[line];
      if (text.startsWith(key, start) && this.endOfKey(start) === start + key.length) return line;
    }
    return undefined;
  }

  private firstSlot(hash: number): number {
    return ((hash ^ (hash >>> 15)) << 1) & this.mask;
  }

  private endOfKey(start: number): number {
    const { text } = this;
    let end = start;
    while (end < text.length && text[end] !== '\t' && text[end] !== '\n') end++;
    return end;
  }
}
