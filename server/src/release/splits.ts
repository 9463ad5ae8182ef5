/** Divides documents into train, dev and test: whole where that can be, with no text in two, and as in the last release. */
import { dequal } from 'dequal';
import { host } from '#host';
import { tally } from '../base/tally';
import { withoutAttribute } from '../conllu/attributes';
import type { Released, Unit } from './collect';
import type { DataBlock, SentenceInSplit } from './data-file';
import { type Split, splitOfFile, SPLITS } from './name';
import { releasedText } from './prepare';
import type { Shares } from './shares';

export interface Division {
  readonly splits: ReadonlyMap<Released, Split>;
  /** The sentences that had to leave their document, because their text stands in another split. */
  readonly parted: readonly Released[];
}

/** A number from 0 to 100 that depends on the unit alone, so that no other sentence can move it. */
const lotOf = ({ key }: Unit): number => (100 * host.sha256(key).readUInt32BE()) / 2 ** 32;

export function divide(all: readonly Unit[], shares: Shares, previous: readonly SentenceInSplit[]): Division {
  const units = all.filter(({ sentences }) => sentences.length > 0);
  const byLot = (unit: Unit): Split =>
    SPLITS[[shares[0], shares[0] + shares[1], 100].findIndex((end) => lotOf(unit) < end)];
  const lacking = ({ splits }: Division): Split[] => {
    const used = new Set(splits.values());
    return SPLITS.filter((split, i) => shares[i] > 0 && !used.has(split));
  };
  // Working files that are named as splits keep those, unless that leaves nothing to test on.
  const asNamed = divideBy(units, previous, (unit) => splitOfFile(unit.file) ?? byLot(unit));
  const isNamed = units.some(({ file }) => splitOfFile(file));
  if (isNamed && !lacking(asNamed).includes('test')) return asNamed;

  // With few documents, the lot may leave a split empty. It then gets the one whose lot is nearest.
  const chosen = new Map<Unit, Split>();
  let division = divideBy(units, previous, byLot);
  for (const split of lacking(division).toReversed()) {
    const middle = { train: shares[0] / 2, dev: shares[0] + shares[1] / 2, test: 100 - shares[2] / 2 }[split];
    const free = units.filter((unit) => !chosen.has(unit));
    for (const unit of free.sort((a, b) => Math.abs(lotOf(a) - middle) - Math.abs(lotOf(b) - middle)).slice(0, 50)) {
      const tried = divideBy(units, previous, (each) => (each === unit ? split : (chosen.get(each) ?? byLot(each))));
      if (lacking(tried).length >= lacking(division).length) continue;
      chosen.set(unit, split);
      division = tried;
      break;
    }
  }
  return division;
}

function divideBy(
  units: readonly Unit[],
  previous: readonly SentenceInSplit[],
  choose: (unit: Unit) => Split,
): Division {
  const byId = new Map(previous.map(({ id, split }) => [id, split]));
  const byLetters = new Map(previous.toReversed().map(({ letters, split }) => [letters, split]));
  const byBoth = new Set(previous.map(({ id, letters }) => `${id} ${letters}`));
  const present = new Set(units.flatMap(({ sentences }) => sentences.map(({ letters }) => letters)));
  // An id stands for a sentence whose text has been corrected, but not for one that has only got another's number.
  const corrected = new Set(previous.filter(({ letters }) => !present.has(letters)).map(({ id }) => id));
  const releasedIn = ({ id, letters }: Released): Split | undefined =>
    byId.has(id) && (byBoth.has(`${id} ${letters}`) || corrected.has(id)) ? byId.get(id) : undefined;
  const commonest = (splits: readonly (Split | undefined)[]): Split | undefined =>
    splits.length === 1 ? splits[0] : [...tally(splits.filter((split) => split !== undefined)).keys()].at(0);

  const splits = new Map<Released, Split>();
  const parted: Released[] = [];
  for (const unit of units) {
    const { sentences } = unit;
    const own =
      commonest(sentences.map(releasedIn)) ??
      commonest(sentences.map(({ letters }) => byLetters.get(letters))) ??
      choose(unit);
    for (const sentence of sentences) {
      const split = byLetters.get(sentence.letters) ?? releasedIn(sentence) ?? own;
      byLetters.set(sentence.letters, split);
      splits.set(sentence, split);
      if (split !== own && unit.opening !== undefined) parted.push(sentence);
    }
  }
  return { splits, parted };
}

/** Sentences outside any document come first, where they cannot be taken for a part of one. */
export function blocksOfSplit(units: readonly Unit[], { splits, parted }: Division, split: Split): DataBlock[] {
  const loose = new Set(parted);
  const pieces = units.flatMap(({ opening, sentences }) => {
    const own = sentences.filter((sentence) => splits.get(sentence) === split);
    const isInDocument = (sentence: Released): boolean => opening !== undefined && !loose.has(sentence);
    const first = own.find(isInDocument);
    return own.map((sentence) => ({
      sentence,
      isInDocument: isInDocument(sentence),
      marks: [sentence === first ? opening : undefined, sentence.paragraph].filter((mark) => mark !== undefined),
    }));
  });
  const ordered = pieces.sort((a, b) => Number(a.isInDocument) - Number(b.isInDocument));
  return ordered.map(({ sentence, marks }, i) => {
    const { id, letters, checked } = sentence;
    const rows = ordered.at(i + 1)?.marks.length ? withSpaceAtEnd(sentence.rows) : sentence.rows;
    const comments = [...marks, ...sentence.comments];
    const isAsChecked = checked && rows === sentence.rows && dequal(comments, checked.comments);
    if (isAsChecked) return { text: checked.text, lineEnds: checked.lineEnds, id, letters, report: checked.report };
    const text = releasedText(comments, rows);
    return { text, lineEnds: text.split('\n').length - 1, id, letters };
  });
}

/** A sentence cannot be glued to a new paragraph, and may have got one as its neighbour only now. */
function withSpaceAtEnd(text: string): string {
  const rows = text.split('\n');
  const last = rows.findLast((row) => /^\d+\t/.test(row))?.split('\t')[0];
  const isLast = (id: string): boolean => id === last || id.endsWith(`-${last}`);
  return rows
    .map((row) =>
      isLast(row.split('\t')[0]) ? row.replace(/[^\t]*$/, (misc) => withoutAttribute(misc, 'SpaceAfter')) : row,
    )
    .join('\n');
}
