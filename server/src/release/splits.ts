/** Divides new sentences among train, dev and test: in UD's sizes, with documents whole where that can be, and no text in two. */
import { host } from '#host';
import { tally } from '../base/tally';
import type { Unit, Working } from './collect';
import { bySplit, type Split, splitOfFile, SPLITS } from './name';
import type { Shares } from './shares';
import { FULL_SPLIT, leastForDev, type Sizes, totalOf, usualSizes } from './sizes';

/** What earlier releases have decided. */
export interface Pins {
  readonly bySentence: ReadonlyMap<Working, Split>;
  /** For a sentence that is new to the release, but whose text has been in a split. */
  readonly earlierSplitOf: (sentence: Working) => Split | undefined;
  /** The words that stay in each split without being in the working files. */
  readonly otherWords: Sizes;
}

/** A new sentence and its repetitions, which go where it goes. */
interface Twins {
  readonly sentences: Working[];
  words: number;
}

/** The new sentences of one document, and the split that has its others. */
interface Piece {
  twins: Twins[];
  readonly home: Split | undefined;
}

const FILLING_ORDER = ['test', 'train', 'dev'] as const;
/** While train has no minimum yet, test may take this many words too many rather than cut a document. */
const TOLERANCE = 200;

const wordsIn = ({ twins }: Piece): number => twins.reduce((sum, { words }) => sum + words, 0);

export function divide(units: readonly Unit[], pins: Pins, shares: Shares | undefined): Map<Working, Split> {
  const division = new Division(units, pins, shares);
  for (const split of FILLING_ORDER) division.fillToMinimum(split);
  division.shareOutRest();
  return division.splits;
}

/** Working files that are named as splits keep those, unless that leaves nothing to test on. */
export function hasNamedSplits(units: readonly Unit[]): boolean {
  return units.some(({ file }) => splitOfFile(file) === 'test');
}

class Division {
  readonly splits = new Map<Working, Split>();
  private readonly sizes: Sizes;
  private pieces: Piece[];
  private readonly total: number;
  private readonly targets: Sizes;

  constructor(
    units: readonly Unit[],
    private readonly pins: Pins,
    private readonly shares: Shares | undefined,
  ) {
    this.sizes = { ...pins.otherWords };
    this.pieces = this.piecesOf(units);
    const total = this.pieces.reduce((sum, piece) => sum + wordsIn(piece), totalOf(this.sizes));
    this.total = total;
    this.targets = shares ? bySplit((split) => (total * shares[SPLITS.indexOf(split)]) / 100) : usualSizes(total);
  }

  /** Takes whole documents as long as they leave enough for the splits that are filled later, and then single sentences. */
  fillToMinimum(split: Split): void {
    const minimums = this.minimums();
    const lacking = (each: Split): number => Math.max(0, minimums[each] - this.sizes[each]);
    const spare = this.total - totalOf(this.sizes) - totalOf(bySplit(lacking));
    const tolerance = this.total <= 2 * FULL_SPLIT && !this.shares ? TOLERANCE : 0;
    const most = minimums[split] + Math.min(Math.max(0, spare) + tolerance, this.targets[split]);
    const rank = ({ home }: Piece): number => (home === split ? 0 : home === undefined ? 1 : 2);
    const pieces = lacking(split) > 0 ? this.pieces.toSorted((a, b) => rank(a) - rank(b)) : [];
    const fits = (words: number): boolean => lacking(split) > 0 && this.sizes[split] + words <= most;
    for (const piece of pieces) if (fits(wordsIn(piece))) this.take(piece, () => true, split);
    for (const piece of pieces) this.take(piece, ({ words }) => fits(words), split);
    for (const piece of pieces) this.take(piece, () => lacking(split) > 0, split);
    this.pieces = this.pieces.filter(({ twins }) => twins.length > 0);
  }

  shareOutRest(): void {
    for (const piece of this.pieces) if (piece.home) this.take(piece, () => true, piece.home);
    const open = SPLITS.filter((split) => this.targets[split] > 0);
    const shortfall = (split: Split): number => this.targets[split] - this.sizes[split];
    for (const piece of this.pieces) {
      const neediest = open.reduce((a, b) => (shortfall(b) > shortfall(a) ? b : a));
      this.take(piece, () => true, neediest);
    }
  }

  /** These are UD's minimums, but each is sought as soon as there are words for it, so that later growth finds it met. */
  private minimums(): Sizes {
    if (this.shares) return bySplit((split) => Math.ceil(this.targets[split] / 2));
    const test = Math.max(this.sizes.test, Math.min(this.total, FULL_SPLIT));
    const train = Math.min(this.total - test, FULL_SPLIT);
    return { test, train, dev: Math.min(this.total - test - train, leastForDev(this.total, test)) };
  }

  private take(piece: Piece, wants: (twins: Twins) => boolean, split: Split): void {
    const left: Twins[] = [];
    for (const twins of piece.twins) {
      if (wants(twins)) for (const sentence of twins.sentences) this.put(sentence, split);
      else left.push(twins);
    }
    piece.twins = left;
  }

  private put(sentence: Working, split: Split): void {
    this.splits.set(sentence, split);
    this.sizes[split] += sentence.prepared.words;
  }

  /** Places the sentences whose split is decided already, and gives the others in an order that depends on their keys alone. */
  private piecesOf(units: readonly Unit[]): Piece[] {
    const { bySentence, earlierSplitOf } = this.pins;
    const isNamed = hasNamedSplits(units);
    const decided = new Map([...bySentence].map(([{ prepared }, split]) => [prepared.letters, split]));
    const ready = (unit: Unit): Working[] => unit.sentences.filter(({ leftOut }) => !leftOut);
    for (const unit of units) {
      for (const sentence of ready(unit)) {
        const { letters } = sentence.prepared;
        const named = isNamed ? splitOfFile(unit.file) : undefined;
        const split = bySentence.get(sentence) ?? decided.get(letters) ?? earlierSplitOf(sentence) ?? named;
        if (split) this.put(sentence, split);
        if (split) decided.set(letters, split);
      }
    }
    const twinsByLetters = new Map<string, Twins>();
    const pieces: [lot: number, piece: Piece][] = [];
    // A repeated sentence follows the one in a document, so that the document stays whole.
    for (const unit of units.toSorted((a, b) => Number(a.opening === undefined) - Number(b.opening === undefined))) {
      const own: Twins[] = [];
      for (const sentence of ready(unit).filter((each) => !this.splits.has(each))) {
        const { letters, words } = sentence.prepared;
        const split = decided.get(letters);
        const twins = twinsByLetters.get(letters) ?? { sentences: [], words: 0 };
        if (split) this.put(sentence, split);
        else if (twins.sentences.push(sentence) === 1) own.push(twins);
        twins.words += words;
        twinsByLetters.set(letters, twins);
      }
      if (own.length === 0) continue;
      const homes = unit.opening === undefined ? [] : unit.sentences.flatMap((each) => this.splits.get(each) ?? []);
      const home = homes.length > 0 ? [...tally(homes).keys()][0] : undefined;
      pieces.push([host.sha256(unit.key).readUInt32BE(), { twins: own, home }]);
    }
    return pieces.sort(([a], [b]) => a - b).map(([, piece]) => piece);
  }
}
