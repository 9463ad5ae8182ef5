/** Vietnamese words are runs of syllables with spaces between them. */
import { type Candidates, type Dictionary, type Lexicon, type Segmentation, UNLISTED } from '../segmentation';
import { ADDRESS, SPACED_UNITS, type Unit } from '../units';
import { lookupForm, shapeOf } from '../word-shapes';
import { INFORMAL_SIGN, standardSpellings } from './informal';

export const SEGMENTATION: Segmentation = {
  units: new RegExp(`${ADDRESS}|${INFORMAL_SIGN}|${SPACED_UNITS.source}`, 'gu'),
  longestWord: 5,
  usesLexicon: true,
  candidates: (units, lexicon, dictionary) => new SyllableCandidates(units, lexicon, dictionary),
};

class SyllableCandidates implements Candidates {
  private readonly keys: string[];
  private readonly shapes: string[];
  readonly joints: (string[] | undefined)[];

  constructor(
    readonly units: readonly Unit[],
    private readonly lexicon: Lexicon,
    private readonly dictionary: Dictionary,
  ) {
    this.keys = standardSpellings(units.map(({ text }) => text)).map(lookupForm);
    this.shapes = units.map(({ text }) => shapeOf(text));
    const isSyllable = (i: number): boolean =>
      /^\p{L}[\p{L}\p{M}.'’-]*$/u.test(units[i].text) && !this.keys[i].includes(' ');
    this.joints = units.map(({ isSpaced }, i) =>
      i > 0 && isSpaced && isSyllable(i - 1) && isSyllable(i) ? this.jointFeatures(i) : undefined,
    );
  }

  word(start: number, end: number): string[] {
    const length = end - start;
    const known = this.known(start, end);
    const listed = this.listed(start, end);
    if (length === 1) return [`1 ${this.keys[start]}`, `1k ${known}`, `1d ${listed[0]} ${known[0]}`];
    const shape = this.shapes.slice(start, end).join(' ');
    return [
      `n ${length}`,
      `k ${length} ${known}`,
      `d ${length} ${listed[0]} ${known === '?'}`,
      `dk ${length} ${listed[0] === '-'} ${known}`,
      `dc ${length} ${listed[0] === '-'} ${listed[1]} ${known === '?'}`,
      `ds ${listed[0] === '-'} ${start === 0} ${shape}`,
      `s ${start === 0} ${shape}`,
      `f ${length} ${this.keys[start]}`,
      `l ${length} ${this.keys[end - 1]}`,
    ];
  }

  private known(start: number, end: number): string {
    const [word, apart] = (start >= 0 && end <= this.keys.length
      ? this.lexicon.get(this.keys.slice(start, end).join(' '))
      : undefined) ?? [0, 0];
    return word + apart === 0
      ? '?'
      : `${Math.round((4 * word) / (word + apart))}${Math.min(2, Math.floor(Math.log2(word + apart) / 1.5))}`;
  }

  private listed(start: number, end: number): string {
    return (
      (start >= 0 && end <= this.keys.length && this.dictionary.get(this.keys.slice(start, end).join(' '))) || UNLISTED
    );
  }

  /** A word list and raw text speak for the pairs that the treebank does not have. */
  private outsideEvidence(i: number): string[] {
    const [kind, count, leftPull, rightPull, finality] = this.listed(i - 1, i + 1);
    const left = this.listed(i - 1, i);
    const right = this.listed(i, i + 1);
    const before = this.listed(i - 2, i);
    const after = this.listed(i, i + 2);
    const isNew = this.known(i - 1, i + 1) === '?';
    const standing = `${kind === '-'} ${isNew}`;
    return [
      `Dl ${standing} ${leftPull}`,
      `Dr ${standing} ${rightPull}`,
      `Dlr ${isNew} ${leftPull} ${rightPull}`,
      `Df ${standing} ${finality}`,
      `Dc ${standing} ${count}`,
      `Dk ${standing} ${left[0]} ${right[0]}`,
      `Da ${standing} ${left[1]}`,
      `Db ${standing} ${right[1]}`,
      `De ${standing} ${left[4]}`,
      `Dg ${standing} ${right[4]}`,
      `Dn ${kind === '-'} ${before[0] === '-'} ${after[0] === '-'}`,
      `Dp ${Math.sign(leftPull.localeCompare(before[3]))} ${Math.sign(rightPull.localeCompare(after[2]))} ${isNew}`,
      `Dx ${kind === '-'} ${this.keys[i - 1]}`,
      `Dy ${kind === '-'} ${this.keys[i]}`,
    ];
  }

  private jointFeatures(i: number): string[] {
    const [before, left, right, after] = [-2, -1, 0, 1].map((offset) => this.keys[i + offset] ?? '');
    const shapes = [-2, -1, 0, 1].map((offset) => this.shapes[i + offset] ?? '');
    const leftAlone = this.known(i - 1, i);
    const rightAlone = this.known(i, i + 1);
    const pair = this.known(i - 1, i + 1);
    const leftPair = this.known(i - 2, i);
    const rightPair = this.known(i, i + 2);
    const [a, b] = [left, right].map(
      (syllable) =>
        /^([^aeiouy]*)(.*)$/s.exec(syllable.normalize('NFD').replace(/[\u0300\u0301\u0303\u0309\u0323]/g, '')) ?? [],
    );
    const echo = `${a[1] === b[1]} ${a[2] === b[2]}`;
    return [
      ...this.outsideEvidence(i),
      ...[
        `a ${left}`,
        `b ${right}`,
        `c ${before}`,
        `d ${after}`,
        `ab ${left} ${right}`,
        `ca ${before} ${left}`,
        `bd ${right} ${after}`,
      ],
      ...[
        `p ${pair}`,
        `pl ${pair[0]} ${leftPair[0]} ${rightPair[0]}`,
        `la ${pair[0]} ${leftAlone}`,
        `ra ${pair[0]} ${rightAlone}`,
        `lr ${pair === '?'} ${leftAlone[0]} ${rightAlone[0]}`,
      ],
      ...[
        `ar ${left} ${rightAlone[0]}`,
        `lb ${leftAlone[0]} ${right}`,
        `e ${echo} ${pair === '?'}`,
        `h ${shapes[1]} ${shapes[2]} ${i === 1}`,
        `hh ${shapes.join(' ')}`,
        `ah ${left} ${shapes[1]} ${shapes[2]}`,
      ],
    ];
  }
}
